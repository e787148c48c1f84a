package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.step.EnergySeries;
import org.gflow.internal.step.Forcing;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.Guard;
import org.gflow.internal.step.Slope;
import org.gflow.internal.step.StepParts;
import org.gflow.internal.step.Trial;
import org.gflow.internal.step.Verdict;
import org.jspecify.annotations.Nullable;

/** The equations of all fields in one attempt at a step, and the arrays that they share. */
final class StepEquations implements Loan {
  final List<FieldEquation> equations = new ArrayList<>();

  /** The unknown increments, and the rest of their difference quotients. */
  final List<Lease> x, known;

  private final StepParts parts;
  private final Discretization model;
  private final Homes homes;
  private final Accepted now;
  private final Increment increment;
  private final JetChannels channels;

  /** What a trial takes over, and what ends with the attempt. */
  private final Loans lasting = new Loans(), passing = new Loans();

  private @Nullable Slope slope;
  private double dissipation;
  private double growthRate;

  /** {@code stencils} are those of the fields that are kept at the points. The caller owns x. */
  StepEquations(
      StepParts parts,
      Homes homes,
      Map<FieldOperators, Stencils> stencils,
      Accepted now,
      List<Lease> x,
      List<FieldSize> sizes) {
    this.parts = parts;
    this.homes = homes;
    this.now = now;
    this.x = x;
    model = parts.model;
    increment = lasting.keep(now.newIncrement());
    known = homes.lease(passing);
    Map<Integer, JetChannels.Bypass> bypasses = new HashMap<>();
    for (FieldOperators field : model.fields) {
      JetOperator identity = field.identity();
      if (identity != null && homes.isAtPoints(field)) {
        bypasses.put(
            identity.index,
            new JetChannels.Bypass(x.get(field.index), passing.keep(now.leasePoints())));
      }
    }
    channels = passing.keep(new JetChannels(model, bypasses));
    for (FieldOperators field : model.fields) {
      Unknown unknown =
          new Unknown(now, field, x.get(field.index), known.get(field.index), increment, channels);
      Stencils own = stencils.get(field);
      JetOperator identity = field.identity();
      JetChannels.Bypass bypass =
          identity == null || !identity.spec.inEnergy() ? null : bypasses.get(identity.index);
      FieldSize size = sizes.get(field.index);
      equations.add(
          own == null
              ? new ModalEquation(unknown, passing)
              : new PointEquation(
                  unknown,
                  bypass == null ? null : bypass.slope(),
                  own,
                  size.scale() > 1e-8 * size.whole() ? size.scale() : size.whole(),
                  passing));
    }
  }

  /** Sets {@code known} to what the writer gives, less the forcing at a time. */
  void setKnown(Homes.Writer memory, double time) {
    try (Forcing.Values forcing = parts.forcing.at(now, time)) {
      homes.over((tile, field) -> {
        Span own = known.get(field.index);
        memory.write(tile, field, own);
        Span f = forcing.of(field);
        if (f != null && !homes.isAtPoints(field)) {
          model.math.combine(tile, own, 1, own, -1, f);
        }
      });
    }
    for (FieldOperators field : model.fields) {
      Located<Formula> formula = field.spec.forcing();
      if (formula != null && homes.isAtPoints(field)) {
        Span own = known.get(field.index);
        try (GridWorkspace workspace = parts.formulas.at(now, time)) {
          workspace.overTiles(
              formula.value().evaluate(workspace),
              List.of(),
              (tile, f) -> model.math.combine(tile, own, 1, own, -1, f));
        }
      }
    }
  }

  /** Sets x to a guess, as far as the domain allows that. */
  void guess(Homes.Writer guess) {
    homes.over((tile, field) -> {
      try (Lease target = tile.scratch()) {
        guess.write(tile, field, target);
        tile.fill(x.get(field.index), 0);
        equations.get(field.index).move(tile, target);
      }
    });
  }

  /** Takes F′ and the mobilities at φⁿ + x. False if that is outside the domain. */
  boolean evaluate() {
    equations.forEach(FieldEquation::spread);
    if (slope != null) {
      slope.close();
    }
    slope = parts.slopes.after(now, increment, channels);
    return slope.isDefined();
  }

  /** Makes the preconditioners at the x that was evaluated. */
  void linearize(double a, double[] units) {
    try (Stiffness stiffness = new Stiffness(homes, now, increment, mobility())) {
      for (int f = 0; f < units.length; f++) {
        equations.get(f).linearize(stiffness, mobility(), a, units[f]);
      }
      growthRate = stiffness.growthRate(mobility());
    }
  }

  /** Writes the corrections of that x. */
  void correct(double a, List<Lease> r) {
    dissipation = 0;
    for (int f = 0; f < r.size(); f++) {
      dissipation += model.volume * equations.get(f).correct(mobility(), a, r.get(f));
    }
  }

  /** (Gμ, μ) at the x that was last corrected. */
  double dissipation() {
    return Math.max(0, dissipation);
  }

  /** No disturbance of the x that was last linearized grows faster. */
  double growthRate() {
    return growthRate;
  }

  /** Makes x the increment, and has the guard judge it. */
  Verdict conclude(double a) {
    equations.forEach(equation -> equation.conclude(a));
    Tally tally = model.space.tally(2);
    model.overFields((tile, field) -> {
      try (Lease product = tile.scratch()) {
        Span u = now.modes(tile, field);
        Span d = increment.p(field);
        model.math.multiply(tile, product, field.linear, u);
        tally.add(tile, 0, model.math.dot(tile, product, u) / 2);
        tally.add(tile, 1, model.math.dot(tile, product, d));
        model.math.multiply(tile, product, field.linear, d);
        tally.add(tile, 1, model.math.dot(tile, product, d) / 2);
      }
    });
    EnergySeries series = parts.series.receive(now, increment, channels, null);
    Guard.Quadratic quadratic = new Guard.Quadratic(
        tally.sum(0) * model.volume, tally.sum(1) * model.volume, dissipation());
    return parts.guard.confirm(
        now, increment, parts.guard.judge(now, increment, "implicit", 0, series, quadratic));
  }

  /** Hands the increment over. */
  Trial trial(Verdict verdict) {
    FrozenMobility mobility = slope == null ? null : lasting.keep(slope).mobility();
    slope = null;
    return new Trial(verdict, increment, mobility, viewer -> {}, lasting.handOver());
  }

  @Override
  public void close() {
    if (slope != null) {
      slope.close();
    }
    passing.close();
    lasting.close();
  }

  private FrozenMobility mobility() {
    return Objects.requireNonNull(slope).mobility();
  }
}
