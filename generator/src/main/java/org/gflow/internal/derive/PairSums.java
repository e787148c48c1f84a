package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Factors sums over the pairs of many fields. With one weight, Σ a_i a_j is ((Σa)² − Σa²)/2, which
 * is linear in their number; with a weight for each pair it is Σ_j a_j (Σ_i c_ij a_i).
 */
final class PairSums extends Pass<Expr> {
  /** With fewer, the pairs themselves are as cheap. */
  private static final int FEWEST_MEMBERS = 6;

  private final WeightedParts weightedParts = new WeightedParts();

  @Override
  protected Expr compute(Expr e) {
    if (!e.hasField()) {
      return e;
    }
    Expr factored = e.is(Kind.SUM) ? factor(e) : null;
    return factored != null ? factored : e.with(of(e.operands()));
  }

  private @Nullable Expr factor(Expr sum) {
    Map<Expr, Expr> weights = new LinkedHashMap<>();
    weightedParts.of(sum).forEach((part, weight) -> spread(part, weight, weights));
    // A weight of zero would not switch off a term that is NaN, as its `if` does.
    if (Expr.nodes(weights.values()).stream().anyMatch(node -> node.is(Kind.CHOICE))) {
      return null;
    }
    Map<Expr, List<Expr>> pairsByWeight = new LinkedHashMap<>();
    for (Expr pair : pairs(weights.keySet())) {
      pairsByWeight
          .computeIfAbsent(weights.get(pair), weight -> new ArrayList<>())
          .add(pair);
    }
    List<Expr> terms = new ArrayList<>();
    pairsByWeight.forEach((weight, pairs) -> takeComplete(weight, pairs(pairs), weights, terms));
    takeRows(weights, terms);
    if (terms.isEmpty()) {
      return null;
    }
    weights.forEach((part, weight) -> terms.add(of(part).times(weight)));
    return sum.algebra().sum(terms);
  }

  /** Multiplies out uⁿ (vⁿ + wⁿ + …), which is another way of writing a row of pairs. */
  private void spread(Expr part, Expr weight, Map<Expr, Expr> weights) {
    List<Expr> factors = part.factors();
    for (int i = 0; i < 2 && factors.size() == 2; i++) {
      Expr single = factors.get(i);
      Map<Expr, Expr> row = weightedParts.of(factors.get(1 - i));
      boolean alike = Stream.concat(Stream.of(single), row.keySet().stream())
          .allMatch(a -> a.base().is(Kind.JET) && a.exponent() == single.exponent());
      if (alike) {
        row.forEach((other, c) -> weights.merge(single.times(other), weight.times(c), Expr::plus));
        return;
      }
    }
    weights.merge(part, weight, Expr::plus);
  }

  /** The products of two factors that each have enough partners. */
  private static List<Expr> pairs(Collection<Expr> parts) {
    List<Expr> pairs = parts.stream().filter(part -> part.factors().size() == 2).toList();
    Map<Expr, Integer> partners = new HashMap<>();
    pairs.forEach(pair -> pair.factors().forEach(a -> partners.merge(a, 1, Integer::sum)));
    partners.values().removeIf(count -> count < FEWEST_MEMBERS - 1);
    return pairs.stream()
        .filter(pair -> partners.keySet().containsAll(pair.factors()))
        .toList();
  }

  private static void takeComplete(
      Expr weight, List<Expr> pairs, Map<Expr, Expr> weights, List<Expr> terms) {
    List<Expr> members =
        pairs.stream().flatMap(pair -> pair.factors().stream()).distinct().toList();
    int n = members.size();
    if (n >= FEWEST_MEMBERS && 2 * pairs.size() == n * (n - 1)) {
      Algebra algebra = weight.algebra();
      pairs.forEach(weights::remove);
      Expr squares = algebra.sum(members.stream().map(a -> a.pow(2)).toList());
      terms.add(algebra.sum(members).pow(2).minus(squares).times(weight).times(0.5));
    }
  }

  private static void takeRows(Map<Expr, Expr> weights, List<Expr> terms) {
    Map<Expr, List<Expr>> rows = new LinkedHashMap<>();
    for (Expr pair : pairs(weights.keySet())) {
      Expr entry = pair.operand(0).times(Objects.requireNonNull(weights.remove(pair)));
      rows.computeIfAbsent(pair.operand(1), a -> new ArrayList<>()).add(entry);
    }
    rows.forEach((a, row) -> terms.add(a.times(a.algebra().sum(row))));
  }
}
