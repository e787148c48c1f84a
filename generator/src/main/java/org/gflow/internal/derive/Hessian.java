package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.function.Builtin;

/** The rows of the weighted bound on F's Hessian: w_j F_jj + Σ_{i≠j} w_i |F_ji|. */
public final class Hessian {
  /** In shorter rows, sharing partial sums with the other rows saves nothing. */
  private static final int LONG_ROW = 5;

  private final Algebra algebra;
  private final List<Expr> weights;
  private final Expr[][] entries;

  /** From F's jets, its derivative for each, and each one's weight. */
  public Hessian(Algebra algebra, List<Expr> jets, List<Expr> slopes, List<Expr> weights) {
    this.algebra = algebra;
    this.weights = weights;
    entries = new Expr[jets.size()][jets.size()];
    Factoring factoring = new Factoring();
    for (int i = 0; i < jets.size(); i++) {
      Derivative derivative = Derivative.byJet(jets.get(i));
      for (int j = i; j < jets.size(); j++) {
        entries[i][j] = factoring.of(derivative.of(slopes.get(j)));
        entries[j][i] = entries[i][j];
      }
    }
  }

  public Expr row(int j) {
    return diagonal(j).times(weights.get(j)).plus(coupling(j));
  }

  /** F_jj. */
  public Expr diagonal(int j) {
    return entries[j][j];
  }

  /** Σ_{i≠j} w_i |F_ji|. */
  public Expr coupling(int j) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < weights.size(); i++) {
      terms.add(i == j ? algebra.number(0) : size(entries[j][i]).times(weights.get(i)));
    }
    return add(terms);
  }

  /** |ab| as |a| |b|, so that the entries of a dense Hessian share their factors. */
  private Expr size(Expr entry) {
    List<Expr> sizes = new ArrayList<>();
    for (Expr factor : entry.factors()) {
      sizes.add(Sign.of(factor) == Sign.UNKNOWN ? factor.under(Builtin.ABS) : factor);
    }
    return algebra.product(sizes).times(Math.abs(entry.coefficient()));
  }

  /**
   * Where many fields are coupled alike, row j is a_j times the sum of all b_i but its own. Summed
   * along one fixed tree, the rows then share nearly all their additions.
   */
  private Expr add(List<Expr> terms) {
    Map<Expr, Integer> counts = new LinkedHashMap<>();
    terms.forEach(term -> term.factors().forEach(factor -> counts.merge(factor, 1, Integer::sum)));
    counts.values().removeIf(count -> count < LONG_ROW || 2 * count < terms.size());
    if (counts.isEmpty()) {
      return algebra.sum(terms);
    }
    List<Expr> alike = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr term : terms) {
      List<Expr> factors = new ArrayList<>(term.factors());
      boolean fits = factors.containsAll(counts.keySet());
      factors.removeAll(counts.keySet());
      alike.add(algebra.product(factors).times(fits ? term.coefficient() : 0));
      others.add(term.times(fits ? 0 : 1));
    }
    return algebra.product(counts.keySet()).times(tree(alike)).plus(algebra.sum(others));
  }

  private static Expr tree(List<Expr> terms) {
    int half = terms.size() / 2;
    if (half == 0) {
      return terms.get(0);
    }
    Expr sum = tree(terms.subList(0, half)).plus(tree(terms.subList(half, terms.size())));
    return sum.is(Kind.SUM) ? sum.under(Kind.HOLD) : sum;
  }
}
