package org.gflow.internal.derive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** The slopes of an energy density in its jets, with what reaches them through its {@link Inner} expressions. */
public final class Adjoints {
  private final Expr density;
  private final List<Expr> jets;
  private final List<Inner> inners;
  private final BinaryOperator<Expr> transposed;
  private final Map<Inner, Expr> adjoints = new HashMap<>();

  /** {@code transposed} takes a jet Dφ and a slope to Dᵀ of that slope. */
  public Adjoints(Expr density, BinaryOperator<Expr> transposed) {
    this.density = density;
    this.transposed = transposed;
    jets = List.copyOf(Inner.jetsIn(List.of(density)));
    inners = Inner.in(List.of(density));
  }

  /** Those of a field, or of an inner expression. */
  public List<Expr> jetsOf(int field) {
    return jets.stream().filter(jet -> jet.field() == field).toList();
  }

  public Expr slope(Expr jet) {
    Derivative derivative = Derivative.byJet(jet);
    Expr slope = derivative.of(density);
    for (Inner inner : inners) {
      if (jet.sharesJetWith(inner.operand())) {
        slope = slope.plus(adjoint(inner).times(derivative.of(inner.operand())));
      }
    }
    return slope;
  }

  /** The variational derivative. */
  public Expr potential(int field) {
    return density
        .algebra()
        .sum(
            jetsOf(field).stream().map(jet -> transposed.apply(jet, slope(jet))).toList());
  }

  private Expr adjoint(Inner inner) {
    Expr adjoint = adjoints.get(inner);
    if (adjoint == null) {
      adjoint = potential(inner.field());
      adjoints.put(inner, adjoint);
    }
    return adjoint;
  }
}
