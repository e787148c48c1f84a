package org.gflow.internal.step;

import java.util.List;
import java.util.function.BiFunction;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;

/** A multiplier step up to the choice of s in d = p + s q. Where nested jets or constraints bend that line, it is exact at one s at a time. */
final class Solved {
  final Accepted now;
  final Attempt attempt;
  final LinearStep step;
  final Stabilization stabilization;
  final Increment increment;

  /** How far from the last centre the increment is exact to round-off. */
  final double straight;

  private final StepParts parts;
  private final LinearSolve solve;
  private final double fieldSize;
  private ModeSums sums;

  /** About s = 0, or for a bent line about its centre. */
  private EnergySeries series;

  private boolean met = true;

  /** Takes in the jets that the solve has spread. */
  Solved(
      StepParts parts,
      Accepted now,
      Attempt attempt,
      LinearStep step,
      Stabilization stabilization,
      LinearSolve solve,
      JetChannels ofP,
      JetChannels ofQ) {
    this.parts = parts;
    this.now = now;
    this.attempt = attempt;
    this.step = step;
    this.stabilization = stabilization;
    this.solve = solve;
    increment = solve.increment;
    Discretization model = parts.model;
    if (model.hasDensities()) {
      increment.receive(ofP, ofQ, List.of(), tile -> {});
      fieldSize = size((tile, field) -> now.modes(tile, field));
      met = solve.settleAt(0, true, fieldSize);
      straight = HeldIncrement.STRAIGHT * fieldSize / size((tile, field) -> increment.q(field));
      series = parts.series.about(now, increment, 0);
    } else {
      fieldSize = Double.NaN;
      straight = Double.POSITIVE_INFINITY;
      series = parts.series.receive(now, increment, ofP, ofQ);
    }
    sums = solve.sums();
  }

  ModeSums sums() {
    return sums;
  }

  /** Whether the constraints hold at the last centre. */
  boolean isMet() {
    return met;
  }

  /** The series about s = 0. */
  EnergySeries atUnit() {
    return series.centre == 0 ? series : about(0);
  }

  EnergySeries about(double s) {
    if (!parts.model.hasDensities()) {
      return parts.series.about(now, increment, s);
    }
    met = solve.settleAt(s, false, fieldSize);
    sums = solve.sums();
    series = parts.series.about(now, increment, s);
    return series;
  }

  Guard.Quadratic quadratic(double s) {
    return new Guard.Quadratic(sums.energy(), sums.change(s), sums.loss(s));
  }

  private double size(BiFunction<Modes, FieldOperators, Span> modes) {
    return Math.sqrt(parts.model.sumOverFields((tile, field) ->
        parts.model.math.dot(tile, modes.apply(tile, field), modes.apply(tile, field))));
  }
}
