package org.gflow.internal.derive;

import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/**
 * What a function in F or in a mobility asks of its argument.
 *
 * @param active the condition under which no {@code if} switches the function off
 */
public record Limit(Bound bound, Expr argument, Expr active, Range range) {
  /** What the argument must be; the names are those of the runtime. */
  public enum Bound {
    POSITIVE,
    NOT_NEGATIVE,
    NOT_ZERO,
    WITHIN_ONE,
    /** As {@link #NOT_NEGATIVE}, for the margin that is left to the ends of a table. */
    IN_TABLE
  }

  /** The argument, or a value within every bound where the function is switched off. */
  public Expr guardedArgument() {
    return active.choose(argument, argument.algebra().number(0.5));
  }

  /** The condition that the limit is kept. */
  public Expr holds() {
    Expr a = guardedArgument();
    Algebra algebra = a.algebra();
    return switch (bound) {
      case POSITIVE -> algebra.number(0).below(a);
      case NOT_NEGATIVE, IN_TABLE -> algebra.call(Kind.LESS_OR_EQUAL, algebra.number(0), a);
      case NOT_ZERO -> algebra.number(0).below(a.under(Builtin.ABS));
      case WITHIN_ONE -> algebra.call(Kind.LESS_OR_EQUAL, a.under(Builtin.ABS), algebra.number(1));
    };
  }
}
