package org.gflow.internal.derive;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.check.CheckedModel;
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
  private final List<Flow> flows;
  private final List<CrossFlow> crossFlows;
  private final List<CheckedModel.WallEnergy> walls;
  private final Translator formulas;
  private final Adjoints adjoints;
  private final Substitution atExact = new Substitution(Kind.JET, this::exactJet);

  /** From the energy density without the walls', and the exact solutions and the flows by field. */
  Manufactured(
      Operators operators,
      Expr density,
      Map<Integer, Expr> exact,
      List<Flow> flows,
      List<CrossFlow> crossFlows,
      List<CheckedModel.WallEnergy> walls,
      Translator formulas) {
    this.algebra = density.algebra();
    this.operators = operators;
    this.density = density;
    this.exact = exact;
    this.flows = flows;
    this.crossFlows = crossFlows;
    this.walls = walls;
    this.formulas = formulas;
    adjoints = new Adjoints(density, this::transposed);
  }

  /** What was {@code written} stays, less its value at the exact solution. An instant field has μ = f. */
  Expr forcing(int field, boolean instant, Expr written, Sourced<Expr> solution) {
    Range range = solution.range();
    try {
      Expr own = written.hasField() ? written : algebra.number(0);
      Expr drift = instant ? potential(field) : drift(field);
      Expr known = atExact.of(drift.minus(new Substitution(Kind.RATE, this::exactRate)
          .of(new Substitution(Kind.MU, mu -> potential(mu.field())).of(own))));
      if (known.hasField()) {
        return operators.refuse(
            range,
            "this field is coupled to one that has no `exact` solution",
            "give every field in its equation an `exact` line");
      }
      return own.plus(new Factoring()
          .of(instant ? known : Derivative.inTime().of(solution.value()).plus(known)));
    } catch (Derivative.NotDifferentiable e) {
      return operators.refuse(
          range,
          "`maximum`, `minimum` and a moving `at` have no derivative in time",
          "write the exact solution without them");
    }
  }

  private Expr exactRate(Expr rate) {
    Expr solution = exact.get(rate.field());
    return solution == null ? rate : Derivative.inTime().of(solution);
  }

  /** μ. A wall adds what the exact solution lacks of its natural condition, in the way that the wall's energy acts. */
  private Expr potential(int field) {
    Expr mu = adjoints.potential(field);
    Expr value = algebra.jet(field, Action.IDENTITY);
    Set<List<Object>> counted = new HashSet<>();
    for (CheckedModel.WallEnergy energy : walls) {
      CheckedModel.Wall wall = energy.wall();
      CheckedModel.Axis axis = operators.axes().get(wall.axis());
      Expr at = formulas.of(wall.at().term());
      Expr lack = Derivative.byJet(value).of(formulas.of(energy.density().term()));
      if (!lack.is(0) && counted.add(List.of(wall.axis(), at))) {
        Expr outward = formulas
            .of(axis.from())
            .plus(formulas.of(axis.to()))
            .below(at.times(2))
            .choose(algebra.number(1), algebra.number(-1));
        lack = lack.plus(outward.times(
            adjoints.slope(algebra.jet(field, Action.IDENTITY.along(wall.axis(), 1)))));
      }
      Expr there = new Substitution(Kind.COORDINATE, x -> x.axis() == wall.axis() ? at : x)
          .of(atExact.of(lack));
      Expr spread = formulas
          .of(wall.beside())
          .choose(there.over(formulas.of(wall.spacing())), algebra.number(0));
      mu = mu.plus(multiply(formulas.of(wall.symbol()), 0, spread));
    }
    return mu;
  }

  /** Gμ. */
  private Expr drift(int field) {
    Expr total = drift(field, flows.get(field));
    for (CrossFlow cross : crossFlows) {
      if (cross.first() == field || cross.second() == field) {
        total = total.plus(drift(cross.first() + cross.second() - field, cross.flow()));
      }
    }
    return total;
  }

  /** One entry of G, on a field's μ. */
  private Expr drift(int field, Flow flow) {
    List<Expr> jets = adjoints.jetsOf(field);
    Expr mu = potential(field);
    Expr total = flow.local().times(mu);
    for (Flow.Timed timed : flow.timed()) {
      total = total.plus(timed.coefficient().times(multiply(timed.symbol(), 0, mu)));
    }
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
  private Expr transposed(Expr jet, Expr slope) {
    Action action = jet.action();
    int odd = algebra.oddAxesOfField(jet);
    Expr derived = differentiate(
        slope, action.oddAxes() ^ odd, action, kinksOfSlope(jet, action.totalOrder()));
    return multiply(action.multiplier(), odd, derived).times(action.totalOrder() % 2 == 0 ? 1 : -1);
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
    Expr solution =
        jet.isInner() ? atExact.of(algebra.inner(jet).operand()) : exact.get(jet.field());
    if (solution == null) {
      return jet;
    }
    int own = algebra.oddAxesOfField(jet);
    Action action = jet.action();
    Expr kinks = Kinks.in(solution, action.totalOrder(), this::isKnown);
    int odd = (action.oddAxes() ^ own) & operators.walls();
    return multiply(action.multiplier(), odd, differentiate(solution, own, action, kinks));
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
