package org.gflow.internal.derive;

import org.gflow.internal.function.Builtin;

/** What an expression's form alone says of its sign. */
public enum Sign {
  POSITIVE,
  NOT_NEGATIVE,
  UNKNOWN;

  private static final int DEEPEST = 6;

  public static Sign of(Expr e) {
    return of(e, DEEPEST);
  }

  private static Sign of(Expr e, int depth) {
    if (depth == 0) {
      return UNKNOWN;
    }
    return switch (e.kind()) {
      case NUMBER -> e.value() > 0 ? POSITIVE : e.value() == 0 ? NOT_NEGATIVE : UNKNOWN;
      case CALL ->
        e.function().traits().isPositive() ? POSITIVE : e.is(Builtin.ABS) ? NOT_NEGATIVE : UNKNOWN;
      case POWER -> ofPower(e, of(e.operand(0), depth - 1));
      case PRODUCT -> e.value() > 0 ? ofAll(e, depth) : UNKNOWN;
      case SUM -> ofAll(e, depth);
      default -> UNKNOWN;
    };
  }

  private static Sign ofPower(Expr e, Sign base) {
    boolean evenOrRoot = e.operand(1).is(Kind.NUMBER) && Math.abs(e.exponent() % 2) != 1;
    return base == UNKNOWN && evenOrRoot ? NOT_NEGATIVE : base;
  }

  private static Sign ofAll(Expr e, int depth) {
    int positive = 0;
    for (Expr operand : e.operands()) {
      Sign sign = of(operand, depth - 1);
      if (sign == UNKNOWN) {
        return UNKNOWN;
      }
      positive += sign == POSITIVE ? 1 : 0;
    }
    return positive >= (e.is(Kind.SUM) ? 1 : e.operands().size()) ? POSITIVE : NOT_NEGATIVE;
  }
}
