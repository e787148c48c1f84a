package org.gflow.internal.model;

/**
 * A place where F or a mobility is not smooth. {@link Loops#distance} gives a number that is zero
 * there, and whose sign tells the two sides apart.
 *
 * @param term the call, power, quotient or condition
 */
public record Singularity(Nature nature, Place term) {
  /** What lies there. */
  public enum Nature {
    /** The edge of a domain that is linear in the jets. The distance is positive inside. */
    EDGE,
    /** The edge of a domain that may go on behind a gap. */
    CURVED_EDGE,
    /** The zero of a denominator, or the like. F may yet be finite there, as sin(u)/u is. */
    POLE,
    /** A jump in F′, perhaps. */
    KINK,
    /** The tip of a cone, such as |grad u|. The distance is never negative. */
    TIP
  }
}
