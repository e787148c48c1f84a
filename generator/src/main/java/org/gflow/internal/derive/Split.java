package org.gflow.internal.derive;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.vocabulary.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * Splits an energy density into ½(Lφ, φ) and F. A term goes to L if the expanded density would have
 * it, so grouping does not matter; but only products that hold such a term are multiplied out.
 */
final class Split extends Pass<Expr> {
  /** Beyond so many coupled fields, a matrix for each mode costs more than it saves. */
  private static final int LARGEST_BLOCK = 8;

  private final Graded.Grader grader = new Graded.Grader();
  private final int walls;
  private final Map<List<Expr>, Expr> quadratic = new LinkedHashMap<>();
  private final Expr bulk;

  /** The fields whose quadratic terms with others stay in F. */
  private final Set<Integer> apart = new HashSet<>();

  Split(Expr density, int walls) {
    this.walls = walls;
    for (Expr term : density.terms()) {
      if (term.hasOperator()) {
        grader.of(term).low().forEach((jets, c) -> quadratic.merge(jets, c, Expr::plus));
      }
    }
    quadratic.keySet().removeIf(monomial -> !isLinear(monomial));
    for (Set<Integer> block : Blocks.of(quadratic.keySet().stream()
        .map(pair -> List.of(pair.get(0).field(), pair.get(1).field()))
        .toList())) {
      apart.addAll(block.size() > LARGEST_BLOCK ? block : Set.of());
    }
    quadratic.keySet().removeIf(monomial -> !isLinear(monomial));
    bulk = of(density);
  }

  /** F. */
  Expr bulk() {
    return bulk;
  }

  /** L for one field: c (Aφ)(Bφ) gives 2c times the real part of conj(A) B. */
  List<LinearTerm> linear(int field) {
    Map<Action, Expr> coefficients = new LinkedHashMap<>();
    quadratic.forEach((jets, coefficient) -> {
      Action a = jets.get(0).action();
      Action b = jets.get(1).action();
      if (jets.get(0).field() == field
          && jets.get(1).field() == field
          && (a.totalOrder() + b.totalOrder()) % 2 == 0) {
        Action both = new Action(a.x() + b.x(), a.y() + b.y(), a.z() + b.z(), multiplier(a, b));
        int sign = a.totalOrder() % 2 == 0 ? 1 : -1;
        coefficients.merge(both, coefficient.times(2 * sign), Expr::plus);
      }
    });
    return LinearTerm.gather(coefficients);
  }

  /** The entries of L between fields: c (Aφ)(Bψ) adds c AᵀBψ to the μ of φ, and c BᵀAφ to that of ψ. */
  List<Link> links() {
    Map<List<Object>, Link> links = new LinkedHashMap<>();
    quadratic.forEach((jets, coefficient) -> {
      for (int side = 0; side < 2 && jets.get(0).field() != jets.get(1).field(); side++) {
        Action a = jets.get(side).action();
        Action b = jets.get(1 - side).action();
        Action both = b.after(a).with(multiplier(a, b));
        Link link = new Link(
            Link.Role.ENERGY,
            jets.get(side).field(),
            jets.get(1 - side).field(),
            both,
            coefficient.times(a.totalOrder() % 2 == 0 ? 1 : -1));
        links.merge(
            List.of(link.row(), link.column(), both),
            link,
            (old, more) -> new Link(
                old.role(),
                old.row(),
                old.column(),
                both,
                old.coefficient().plus(more.coefficient())));
      }
    });
    return links.values().stream().filter(link -> !link.coefficient().is(0)).toList();
  }

  private static @Nullable Expr multiplier(Action a, Action b) {
    Expr first = a.multiplier();
    Expr second = b.multiplier();
    if (first == null || second == null) {
      return first == null ? second : first;
    }
    return first.equals(second) && first.algebra().isMean(a) ? first : first.times(second);
  }

  private boolean isLinear(List<Expr> monomial) {
    if (monomial.size() != 2) {
      return false;
    }
    Expr a = monomial.get(0);
    Expr b = monomial.get(1);
    return !a.isInner()
        && !b.isInner()
        && (a.field() == b.field() || !apart.contains(a.field()))
        && (a.hasOperator() || b.hasOperator())
        && ((a.action().oddAxes() ^ b.action().oddAxes()) & walls) == 0;
  }

  /** The expression without the terms of L. */
  @Override
  protected Expr compute(Expr e) {
    if (!e.hasOperator()) {
      return e;
    }
    if (e.is(Kind.SUM)) {
      return e.with(of(e.operands()));
    }
    Graded graded = grader.of(e);
    if (graded.low().keySet().stream().noneMatch(this::isLinear)) {
      return e;
    }
    boolean scaled =
        e.is(Kind.PRODUCT) && e.operands().stream().filter(f -> !f.isConstant()).count() == 1;
    if (scaled || e.is(Kind.CHOICE)) {
      return e.with(of(e.operands()));
    }
    return graded.part(monomial -> !isLinear(monomial)).plus(graded.rest());
  }
}
