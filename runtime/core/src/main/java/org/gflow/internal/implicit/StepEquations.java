package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.Shift;
import org.gflow.internal.step.EnergySeries;
import org.gflow.internal.step.Fault;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.Guard;
import org.gflow.internal.step.Slope;
import org.gflow.internal.step.StepParts;
import org.gflow.internal.step.Trial;
import org.gflow.internal.step.Verdict;
import org.jspecify.annotations.Nullable;

/** The equations of all fields in one attempt at a step, and the arrays that they share. */
final class StepEquations implements Loan {
  private static final int MOST_PROJECTIONS = 8;

  /** For each field, the equation that holds it. */
  final List<FieldEquation> equations = new ArrayList<>();

  /** The unknown increments. */
  final List<Lease> x;

  /** Null without constraints. */
  final @Nullable Multipliers multipliers;

  private final StepParts parts;
  private final Discretization model;
  private final Homes homes;
  private final Accepted now;
  private final Increment increment;
  private final JetChannels channels;
  private final KnownTerms knownTerms;
  private final Normals normals;

  /** Each equation once. */
  private final List<FieldEquation> distinct = new ArrayList<>();

  private final Map<FieldBlock, BlockEquation> blocks = new HashMap<>();

  /** What a trial takes over, and what ends with the attempt. */
  private final Loans lasting = new Loans(), passing = new Loans();

  private @Nullable Slope slope;
  private double dissipation;
  private double growthRate;

  /** {@code stencils} are those of the fields that are kept at the points. The caller owns x and the multipliers. */
  StepEquations(
      StepParts parts,
      Homes homes,
      Map<FieldOperators, Stencils> stencils,
      Accepted now,
      List<Lease> x,
      Loads loads,
      List<FieldSize> sizes) {
    this.parts = parts;
    this.homes = homes;
    this.now = now;
    this.x = x;
    model = parts.model;
    increment = lasting.keep(now.newIncrement());
    knownTerms = new KnownTerms(parts, homes, now, x, passing);
    normals = new Normals(parts.constraints, Shift.trial(now, increment, 0));
    multipliers =
        parts.constraints.all.isEmpty() ? null : passing.keep(new Multipliers(normals, loads));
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
    for (FieldBlock block : model.blocks) {
      List<Unknown> modal = block.fields.stream()
          .filter(field -> !homes.isAtPoints(field))
          .map(this::unknown)
          .toList();
      BlockEquation equation = new BlockEquation(block, modal, homes, passing);
      blocks.put(block, equation);
      distinct.add(equation);
    }
    for (FieldOperators field : model.fields) {
      Stencils own = stencils.get(field);
      equations.add(
          own != null
              ? atPoints(field, own, bypasses, sizes.get(field.index))
              : field.block() != null
                  ? blockOf(field)
                  : new ModalEquation(unknown(field), passing));
    }
    equations.stream()
        .filter(equation -> !(equation instanceof BlockEquation))
        .forEach(distinct::add);
  }

  /** Takes the rest of the difference quotients from a writer, and the time at which the step ends. */
  void setKnown(Homes.Writer memory, double time) {
    knownTerms.set(memory, time);
  }

  /** Sets x to a guess, as far as the domain allows that. */
  void guess(Homes.Writer guess) {
    homes.over((tile, field) -> {
      try (Lease target = tile.scratch()) {
        guess.write(tile, field, target);
        tile.fill(x.get(field.index), 0);
        equations.get(field.index).move(tile, x.get(field.index), target);
      }
    });
  }

  /** Takes F′, the mobilities and the forcings at φⁿ + x. False if that is outside the domain. */
  boolean evaluate(double a) {
    distinct.forEach(FieldEquation::spread);
    if (slope != null) {
      slope.close();
    }
    if (multipliers == null) {
      slope = parts.slopes.after(now, increment, channels);
    } else {
      parts.slopes.receive(now, increment, channels);
      slope = parts.slopes.at(now, increment, multipliers.force(), channels);
    }
    if (slope.isDefined()) {
      knownTerms.react(increment, a);
    }
    return slope.isDefined();
  }

  /** Makes the preconditioners at the x that was evaluated. */
  void linearize(double a, double[] units) {
    try (Stiffness stiffness = new Stiffness(homes, now, increment, mobility())) {
      distinct.forEach(equation -> equation.linearize(stiffness, mobility(), a, units));
      growthRate = stiffness.growthRate(mobility());
    }
    if (multipliers != null) {
      multipliers.linearize(field -> blockOf(field).response(field));
      evaluate(a);
    }
  }

  /** Writes the corrections of that x. */
  void correct(double a, List<Lease> r) {
    dissipation = 0;
    for (FieldEquation equation : distinct) {
      dissipation += model.volume * equation.correct(mobility(), a, r);
    }
  }

  /** (Gμ, μ) at the x that was last corrected. */
  double dissipation() {
    return Math.max(0, dissipation);
  }

  /** No disturbance of the x that was last linearized grows faster, as far as F″ and L tell. */
  double growthRate() {
    return growthRate;
  }

  /** Makes x the increment, and has the guard judge it. */
  Verdict conclude(double a) {
    EnergySeries series;
    if (multipliers == null) {
      distinct.forEach(equation -> equation.conclude(a));
      series = parts.series.receive(now, increment, channels, null);
    } else if (place(a)) {
      series = parts.series.about(now, increment, 0);
    } else {
      return Verdict.failed(Fault.UNMET);
    }
    Guard.Quadratic quadratic = parts.observables.quadratic(now, increment, dissipation());
    return parts.guard.confirm(
        now, increment, parts.guard.judge(now, increment, "implicit", 0, series, quadratic));
  }

  /** Makes x an increment at the points that meets the constraints. False if there is none. */
  boolean place(double a) {
    distinct.forEach(equation -> equation.conclude(a));
    parts.slopes.receive(now, increment, channels);
    if (multipliers == null) {
      return true;
    }
    try (Projection projection = projection(true)) {
      return projection.run(MOST_PROJECTIONS, this::shift);
    }
  }

  /** {@code byFlow} keeps still what the last mobility does not move. */
  Projection projection(boolean byFlow) {
    return new Projection(parts, homes, normals, byFlow ? mobility() : null);
  }

  /** Adds to x, and brings its jets to the points. */
  void shift(List<Lease> move) {
    homes.over((tile, field) -> {
      try (Lease target = tile.scratch()) {
        model.math.combine(tile, target, 1, x.get(field.index), 1, move.get(field.index));
        equations.get(field.index).move(tile, x.get(field.index), target);
      }
    });
    distinct.forEach(FieldEquation::spread);
    parts.slopes.receive(now, increment, channels);
  }

  /** Moves the state by an x that is kept as modes and has its jets, outside any step. */
  void accept() {
    model.overFields((tile, field) -> tile.copy(x.get(field.index), increment.p(field)));
    now.accept(increment, 0);
    now.forgetHistory();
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

  private Unknown unknown(FieldOperators field) {
    return new Unknown(
        now, field, x.get(field.index), knownTerms.known.get(field.index), increment, channels);
  }

  private PointEquation atPoints(
      FieldOperators field,
      Stencils stencils,
      Map<Integer, JetChannels.Bypass> bypasses,
      FieldSize size) {
    JetOperator identity = field.identity();
    JetChannels.Bypass bypass =
        identity == null || !identity.spec.inEnergy() ? null : bypasses.get(identity.index);
    return new PointEquation(
        unknown(field),
        bypass == null ? null : bypass.slope(),
        stencils,
        size.scale() > 1e-8 * size.whole() ? size.scale() : size.whole(),
        other -> (PointEquation) equations.get(other),
        passing);
  }

  private BlockEquation blockOf(FieldOperators field) {
    return Objects.requireNonNull(blocks.get(field.block()));
  }

  private FrozenMobility mobility() {
    return Objects.requireNonNull(slope).mobility();
  }
}
