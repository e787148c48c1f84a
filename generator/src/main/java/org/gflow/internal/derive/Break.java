package org.gflow.internal.derive;

import org.gflow.internal.syntax.Range;

/**
 * A place where F or a mobility is not smooth: where {@code distance} is zero.
 *
 * @param distance a function of the jets. Its sign tells the two sides apart, if there are two
 */
public record Break(Nature nature, Expr distance, Range range) {
  /** What lies there; the names are those of the runtime. */
  public enum Nature {
    /** The edge of a domain that is linear in the jets, so that no step can jump a gap in it. */
    EDGE,
    /** The edge of a domain that may go on behind a gap. */
    CURVED_EDGE,
    /** The zero of a denominator, or the like. F may yet be finite there, as sin(u)/u is. */
    POLE,
    /** A jump in F′, perhaps. */
    KINK,
    /** The tip of a cone, such as |grad u|. Its distance is never negative. */
    TIP
  }
}
