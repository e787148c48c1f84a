package org.gflow.internal.derive;

import java.util.List;
import org.gflow.internal.function.Builtin;

/**
 * The slopes of functions that are not smooth everywhere. Symja sees such a function as an unknown
 * one, and the partial derivatives in its answer are filled in from here.
 */
final class Conventions {
  /** Below this, the reciprocal of a squared length may overflow. */
  private static final double TINY = 1e-300;

  private Conventions() {}

  /** Whether it lists its own slopes, has a kink or a tip, or may have one for some exponent. */
  static boolean govern(Expr e) {
    if (e.is(Kind.POWER)) {
      return !e.operand(1).is(Kind.NUMBER) || isCone(e);
    }
    return e.is(Builtin.ABS)
        || e.is(Builtin.ATAN2)
        || isExtreme(e)
        || !listedSlopes(e).isEmpty();
  }

  private static List<String> listedSlopes(Expr e) {
    return e.is(Kind.CALL) ? e.function().traits().slopes() : List.of();
  }

  static boolean isExtreme(Expr e) {
    return e.is(Builtin.MIN) || e.is(Builtin.MAX);
  }

  private static boolean isCone(Expr e) {
    boolean steep = !e.operand(1).is(Kind.NUMBER) || (e.exponent() > 0 && e.exponent() < 1);
    return steep && Sign.of(e.operand(0)) == Sign.NOT_NEGATIVE;
  }

  /** At the tip of a cone such as |grad u|, and where an angle is undefined, the slope is 0. */
  static Expr slope(Expr e, int operand) {
    Expr a = e.operand(0);
    if (e.is(Builtin.ABS)) {
      return sign(a);
    }
    if (!listedSlopes(e).isEmpty()) {
      FormReader reader = new FormReader(e.algebra(), form -> switch (form.head()) {
        case "a" -> a;
        case "b" -> e.operand(1);
        default -> null;
      });
      return reader.read(FullForm.parse(listedSlopes(e).get(operand)));
    }
    Expr zero = e.algebra().number(0);
    Expr slope = Derivative.inOperand(e, operand, e.operand(operand));
    if (e.is(Builtin.ATAN2)) {
      return zero.plus(TINY).below(a.pow(2).plus(e.operand(1).pow(2))).choose(slope, zero);
    }
    return isCone(e) ? zero.below(a).choose(slope, zero) : slope;
  }

  /** {@code min} or {@code max}, as an {@code if}. */
  static Expr asChoice(Expr e) {
    Expr a = e.operand(0);
    Expr b = e.operand(1);
    return (e.is(Builtin.MIN) ? a.below(b) : b.below(a)).choose(a, b);
  }

  static Expr sign(Expr a) {
    Expr zero = a.algebra().number(0);
    return zero.below(a).choose(zero.plus(1), a.below(zero).choose(zero.plus(-1), zero));
  }
}
