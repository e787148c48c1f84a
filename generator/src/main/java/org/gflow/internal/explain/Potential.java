package org.gflow.internal.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Adjoints;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Factoring;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.LinearTerm;

/** The two parts of μ = Lφ + F′, with their operators left unexpanded for the reader. */
final class Potential {
  private final Derivation derivation;
  private final Algebra algebra;
  private final Printer printer;
  private final Adjoints adjoints;
  private final Factoring factoring = new Factoring();

  Potential(Derivation derivation, Printer printer) {
    this.derivation = derivation;
    algebra = derivation.algebra();
    this.printer = printer;
    adjoints = new Adjoints(derivation.bulk(), (jet, slope) -> transposed(jet.action(), slope));
  }

  /** Lφ. */
  Expr linear(int field) {
    List<Expr> terms = new ArrayList<>();
    for (LinearTerm term : derivation.equations().get(field).linear().value()) {
      Expr acted = algebra.jet(field, term.action());
      for (int i = 0; i < term.laplacians(); i++) {
        acted = printer.under("laplacian", acted);
      }
      terms.add(term.coefficient().times(acted));
    }
    derivation.links().stream()
        .filter(link -> link.row() == field)
        .forEach(
            link -> terms.add(link.coefficient().times(algebra.jet(link.column(), link.action()))));
    return algebra.sum(terms);
  }

  /** F′ = Σ Dᵀ ∂F/∂(Dφ). */
  Expr bulk(int field) {
    Map<Action, Expr> slopes = new LinkedHashMap<>();
    for (Expr jet : derivation.jets()) {
      if (jet.field() == field) {
        slopes.put(jet.action(), factoring.of(adjoints.slope(jet)));
      }
    }
    List<Expr> terms = new ArrayList<>(List.of(takeDivergence(field, slopes)));
    slopes.forEach((action, slope) -> terms.add(transposed(action, slope)));
    return algebra.sum(terms);
  }

  private Expr transposed(Action action, Expr slope) {
    Expr acted = algebra.isMean(action) ? slope.under(Kind.MEAN) : algebra.apply(action, 0, slope);
    return acted.times(action.totalOrder() % 2 == 0 ? 1 : -1);
  }

  /** Removes the first derivatives and returns −div(A grad φ), if they all share one A. */
  private Expr takeDivergence(int field, Map<Action, Expr> slopes) {
    Set<Expr> weights = new HashSet<>();
    List<Action> gradient = new ArrayList<>();
    for (int axis = 0; axis < algebra.dimensions(); axis++) {
      Action once = Action.IDENTITY.along(axis, 1);
      gradient.add(once);
      weights.add(slopes.getOrDefault(once, algebra.number(0)).over(algebra.jet(field, once)));
    }
    Expr weight = weights.iterator().next();
    if (algebra.dimensions() == 1 || weights.size() > 1 || weight.is(0)) {
      return algebra.number(0);
    }
    gradient.forEach(slopes::remove);
    Expr flux = printer
        .under("grad", algebra.jet(field, Action.IDENTITY))
        .times(weight.withoutCoefficient());
    return printer.under("div", flux).times(-weight.coefficient());
  }
}
