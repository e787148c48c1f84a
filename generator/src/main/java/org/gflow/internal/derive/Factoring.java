package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes common factors out of sums, the most common first: 2ab + 4ac + d is 2a(b + 2c) + d. */
public final class Factoring extends Pass<Expr> {
  private final Horner horner = new Horner();
  private final Set<Expr> kept;

  public Factoring() {
    this(Set.of());
  }

  /** Leaves the given expressions as they are, since they are computed anyway. */
  public Factoring(Set<Expr> kept) {
    this.kept = kept;
  }

  @Override
  protected Expr compute(Expr e) {
    if (kept.contains(e)) {
      return e;
    }
    Expr rebuilt = e.with(of(e.operands()));
    return rebuilt.is(Kind.SUM) ? factor(rebuilt) : rebuilt;
  }

  private Expr factor(Expr sum) {
    Expr nested = horner.shorter(sum);
    if (nested != null) {
      return nested;
    }
    Algebra algebra = sum.algebra();
    double content = content(sum.terms());
    List<Expr> left = new ArrayList<>();
    for (Expr term : sum.terms()) {
      left.add(term.withoutCoefficient().times(term.coefficient() / content));
    }
    List<Expr> groups = new ArrayList<>();
    for (Expr base = commonest(left); base != null; base = commonest(left)) {
      List<Expr> group = new ArrayList<>();
      List<Expr> others = new ArrayList<>();
      for (Expr term : left) {
        (powers(term).containsKey(base) ? group : others).add(term);
      }
      groups.add(pullOut(group));
      left = others;
    }
    groups.addAll(left);
    return algebra.sum(groups).times(content);
  }

  private Expr pullOut(List<Expr> group) {
    Algebra algebra = group.get(0).algebra();
    Map<Expr, Double> common = powers(group.get(0));
    for (Expr term : group) {
      Map<Expr, Double> powers = powers(term);
      common.keySet().retainAll(powers.keySet());
      common.replaceAll((base, n) -> Math.min(n, powers.getOrDefault(base, n)));
    }
    List<Expr> inside = new ArrayList<>();
    for (Expr term : group) {
      Map<Expr, Double> powers = powers(term);
      common.forEach((base, n) -> powers.merge(base, -n, Double::sum));
      inside.add(multiply(algebra, powers).times(term.coefficient()));
    }
    return multiply(algebra, common).times(factor(algebra.sum(inside)));
  }

  /**
   * The smallest coefficient if the others are whole multiples of it, or else 1. The constant term
   * does not compete, since (4u − 1)/4 costs more than u − 1/4.
   */
  private static double content(List<Expr> terms) {
    double smallest = Double.POSITIVE_INFINITY;
    for (Expr term : terms) {
      if (!term.is(Kind.NUMBER) || terms.size() == 1) {
        smallest = Math.min(smallest, Math.abs(term.coefficient()));
      }
    }
    for (Expr term : terms) {
      double ratio = Math.abs(term.coefficient()) / smallest;
      if (ratio != Math.rint(ratio) || ratio > 64) {
        return 1;
      }
    }
    return smallest;
  }

  private static @Nullable Expr commonest(List<Expr> terms) {
    Map<Expr, Integer> counts = new HashMap<>();
    Expr best = null;
    int most = 1;
    for (Expr term : terms) {
      term.algebra().budget().spend(0);
      for (Expr base : powers(term).keySet()) {
        int count = counts.merge(base, 1, Integer::sum);
        if (count > most) {
          most = count;
          best = base;
        }
      }
    }
    return best;
  }

  /** A term's factors and how often each occurs. Roots and reciprocals are not taken apart. */
  private static Map<Expr, Double> powers(Expr term) {
    Map<Expr, Double> powers = new LinkedHashMap<>();
    for (Expr factor : term.factors()) {
      boolean repeated = factor.exponent() > 1 && factor.operand(1).isWhole();
      powers.merge(
          repeated ? factor.base() : factor, repeated ? factor.exponent() : 1, Double::sum);
    }
    return powers;
  }

  private static Expr multiply(Algebra algebra, Map<Expr, Double> powers) {
    List<Expr> factors = new ArrayList<>();
    powers.forEach((base, n) -> factors.add(base.pow(n)));
    return algebra.product(factors);
  }
}
