package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An expression as a sum of parts with constant weights, through any nesting of such sums. */
final class WeightedParts extends Pass<Map<Expr, Expr>> {
  /** Returns each part's weight. A constant is a weight of the part 1. */
  @Override
  protected Map<Expr, Expr> compute(Expr e) {
    Algebra algebra = e.algebra();
    Map<Expr, Expr> weights = new LinkedHashMap<>();
    if (e.is(Kind.SUM) && !e.isConstant()) {
      for (Expr term : e.operands()) {
        of(term).forEach((part, weight) -> weights.merge(part, weight, Expr::plus));
      }
      return weights;
    }
    List<Expr> constants = new ArrayList<>(e.factors());
    List<Expr> others = new ArrayList<>(e.factors());
    constants.removeIf(factor -> !factor.isConstant());
    others.removeIf(Expr::isConstant);
    Expr outer = algebra.product(constants).times(e.coefficient());
    Expr inner = algebra.product(others);
    if (inner.is(Kind.SUM)) {
      of(inner).forEach((part, weight) -> weights.put(part, weight.times(outer)));
    } else if (inner.is(Kind.CHOICE) && inner.operand(0).isConstant()) {
      Expr zero = algebra.number(0);
      Expr on = inner.operand(0);
      of(inner.operand(1))
          .forEach((part, w) -> weights.put(part, on.choose(w, zero).times(outer)));
      of(inner.operand(2))
          .forEach((part, w) -> weights.merge(part, on.choose(zero, w).times(outer), Expr::plus));
    } else {
      weights.put(inner, outer);
    }
    return weights;
  }
}
