package org.gflow.internal.derive;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** The values of expressions at one made-up point, for checks that algebra cannot make. A condition is 1 or 0. */
final class Sample extends Pass<Double> {
  private final ToDoubleFunction<Expr> given;

  /** {@code given} has the values of the leaves, and of what acts on the whole grid. */
  Sample(ToDoubleFunction<Expr> given) {
    this.given = given;
  }

  /** A number in [0, 1) that looks random, and depends only on the expression and the trial. */
  static double scatter(Expr e, int trial) {
    double phase = (e.id() + 1) * (trial * Math.sqrt(2) + Math.sqrt(3)) + trial * Math.sqrt(5);
    return phase - Math.floor(phase);
  }

  @Override
  protected Double compute(Expr e) {
    if (e.is(Kind.NUMBER)) {
      return e.value();
    }
    if (e.operands().isEmpty() || e.is(Kind.APPLY) || e.kind().isReduction()) {
      return given.applyAsDouble(e);
    }
    List<Double> operands = of(e.operands());
    double a = operands.get(0);
    double b = operands.get(operands.size() - 1);
    return switch (e.kind()) {
      case SUM -> operands.stream().reduce(0.0, Double::sum);
      case PRODUCT -> operands.stream().reduce(e.value(), (x, y) -> x * y);
      case POWER -> StrictMath.pow(a, b);
      case CALL -> e.function().at(a, b);
      case CHOICE -> operands.get(a != 0 ? 1 : 2);
      case LESS -> truth(a < b);
      case LESS_OR_EQUAL -> truth(a <= b);
      case EQUAL -> truth(a == b);
      case AND -> a * b;
      case OR -> Math.max(a, b);
      case NOT -> 1 - a;
      default -> a;
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
