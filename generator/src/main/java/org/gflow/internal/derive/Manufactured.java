package org.gflow.internal.derive;

import java.util.List;
import java.util.Map;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * The forcing f = φ_t + Gμ that makes given formulas an exact solution. Its derivatives are by the
 * chain rule, except at grid points that lie on {@link Kinks}, where they are spectral.
 */
final class Manufactured {
  private final Algebra algebra;
  private final Operators operators;
  private final Expr density;
  private final Map<Integer, Expr> exact;

  /** From the whole energy density, and the exact solutions by field. */
  Manufactured(Operators operators, Expr density, Map<Integer, Expr> exact) {
    this.algebra = density.algebra();
    this.operators = operators;
    this.density = density;
    this.exact = exact;
  }

  Expr forcing(int field, Flow flow, Sourced<Expr> solution) {
    Range range = solution.range();
    Expr drift = new Substitution(Kind.JET, this::exactJet).of(drift(field, flow));
    if (drift.hasField()) {
      return operators.refuse(
          range,
          "this field is coupled to one that has no `exact` solution",
          "give every field in its equation an `exact` line");
    }
    try {
      return new Factoring().of(Derivative.inTime().of(solution.value()).plus(drift));
    } catch (Derivative.NotDifferentiable e) {
      return operators.refuse(
          range,
          "`maximum` and `minimum` over the grid have no derivative in time",
          "write the exact solution without them");
    }
  }

  /** Gμ. */
  private Expr drift(int field, Flow flow) {
    List<Expr> jets = Expr.nodes(List.of(density)).stream()
        .filter(node -> node.is(Kind.JET) && node.field() == field)
        .toList();
    Expr mu = algebra.sum(jets.stream().map(this::potential).toList());
    Expr total = flow.local().times(mu);
    total = total.plus(flow.zeroMean().times(mu.minus(mu.under(Kind.MEAN))));
    total = total.plus(multiply(flow.fourier(), 0, mu));
    if (flow.conserved().is(0)) {
      return total;
    }
    Expr kinks = Kinks.in(flow.conserved(), 1, this::isKnown);
    for (Expr jet : jets) {
      kinks = algebra.call(Kind.OR, kinksOfSlope(jet, jet.action().totalOrder() + 2), kinks);
    }
    for (int axis = 0; axis < algebra.dimensions(); axis++) {
      Action once = Action.IDENTITY.along(axis, 1);
      Expr flux = flow.conserved().times(differentiate(mu, 0, once, kinks));
      total = total.minus(differentiate(flux, once.oddAxes(), once, kinks));
    }
    return total;
  }

  /** One jet's part of μ: Dᵀ ∂f/∂(Dφ). */
  private Expr potential(Expr jet) {
    Action action = jet.action();
    Expr slope = Derivative.byJet(jet).of(density);
    Expr derived =
        differentiate(slope, action.oddAxes(), action, kinksOfSlope(jet, action.totalOrder()));
    return multiply(action.multiplier(), 0, derived).times(action.totalOrder() % 2 == 0 ? 1 : -1);
  }

  /** The kinks that show when ∂f/∂(Dφ) is differentiated to the given order. */
  private Expr kinksOfSlope(Expr jet, int order) {
    Expr terms = algebra.sum(density.terms().stream().filter(jet::sharesJetWith).toList());
    return Kinks.in(terms, order + 1, this::isKnown);
  }

  /** Whether every field in it has an exact solution. */
  private boolean isKnown(Expr e) {
    return Expr.nodes(List.of(e)).stream()
        .allMatch(node -> !node.is(Kind.JET) || exact.containsKey(node.field()));
  }

  private Expr exactJet(Expr jet) {
    Expr solution = exact.get(jet.field());
    if (solution == null) {
      return jet;
    }
    Action action = jet.action();
    Expr kinks = Kinks.in(solution, action.totalOrder(), this::isKnown);
    int odd = action.oddAxes() & operators.walls();
    return multiply(action.multiplier(), odd, differentiate(solution, 0, action, kinks));
  }

  /** The derivatives of an action, on an operand that is odd across the given axes. */
  private Expr differentiate(Expr operand, int oddAxes, Action action, Expr kinks) {
    Expr spectral = algebra.apply(action.with(null), oddAxes & operators.walls(), operand);
    return kinks.choose(spectral, operators.differentiate(operand, action));
  }

  private Expr multiply(@Nullable Expr symbol, int oddAxes, Expr operand) {
    if (symbol == null || !symbol.hasWave()) {
      return symbol == null ? operand : operand.times(symbol);
    }
    return symbol.equals(algebra.meanSymbol())
        ? operand.under(Kind.MEAN)
        : algebra.apply(Action.IDENTITY.with(symbol), oddAxes, operand);
  }
}
