package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Drag;
import org.gflow.internal.step.Schemes;
import org.gflow.internal.step.Trial;
import org.jspecify.annotations.Nullable;

/** Takes a step twice, and measures the difference; and what the stabiliser took from both. */
final class ErrorEstimate {
  /**
   * A step and its error.
   *
   * @param error the largest over the fields, on the scale of the tolerance; NaN if there is none
   * @param aim the same without leeway for the drag, to choose the next step by
   * @param dragged the field whose drag sets the aim, or null if the difference does
   */
  record Checked(
      Trial trial,
      double error,
      double aim,
      List<Motion> motions,
      @Nullable FieldState dragged) {
    static Checked unmeasured(Trial trial) {
      return new Checked(trial, Double.NaN, Double.NaN, List.of(), null);
    }
  }

  /**
   * Drag adds up over the steps, so it is held to a share of the motion: this times √tolerance. The
   * two steps differ by about √tolerance of the motion.
   */
  private static final double OF_MOTION = 0.1;

  /** The next step aims at that, but only so many times as much rejects this one. */
  private static final double LEEWAY = 4;

  /** Or it may add up to this many tolerances, each time that t grows e-fold. */
  private static final double OF_SIZE = 3;

  private final State state;
  private final Schemes schemes;
  private final Yardsticks yardsticks;
  private final Motion.Meter meter;
  private final double firstStep;
  private final List<Span> other = new ArrayList<>();

  ErrorEstimate(State state, Schemes schemes, Yardsticks yardsticks, double until) {
    this.state = state;
    this.schemes = schemes;
    this.yardsticks = yardsticks;
    meter = new Motion.Meter(state);
    firstStep = 1e-6 * until;
  }

  Checked attempt(Attempt attempt, double tolerance) {
    while (other.size() < state.fields.size()) {
      other.add(state.space.modes());
    }
    if (attempt.scheme() == Scheme.ETDRK4) {
      return compared(attempt, schemes.attemptExponential(attempt, other), tolerance);
    }
    boolean firstOrder = attempt.scheme() == Scheme.EULER || attempt.w() == 0;
    Trial rough = firstOrder ? inHalves(attempt) : kept(attempt.with(Scheme.EULER), 0);
    if (!rough.hasIncrement()) {
      return Checked.unmeasured(rough);
    }
    if (!firstOrder && attempt.scheme() == Scheme.BDF2 && schemes.hasNoise()) {
      // BDF2 spreads each kick over several steps, so it differs from Euler however short they are.
      Checked cn = compared(attempt, schemes.attempt(attempt.with(Scheme.CN)), tolerance);
      return new Checked(
          schemes.attempt(attempt), cn.error(), cn.aim(), cn.motions(), cn.dragged());
    }
    return compared(attempt, schemes.attempt(attempt), tolerance);
  }

  private Trial inHalves(Attempt whole) {
    Attempt attempt = whole.scheme() == Scheme.SAV ? whole.with(Scheme.CN) : whole;
    Trial first = kept(attempt.half(0), 0);
    if (!first.hasIncrement()) {
      return first;
    }
    state.lookAhead(first.s());
    try {
      return kept(attempt.half(1), 1);
    } finally {
      state.comeBack();
    }
  }

  /** Tries a step, and stores its increment plus a multiple of what was stored. */
  private Trial kept(Attempt attempt, double ofStored) {
    Trial trial = schemes.attempt(attempt);
    if (trial.hasIncrement()) {
      state.overFields((tile, field) -> {
        Span stored = other.get(field.index);
        state.math.combine(
            tile, stored, 1, field.modes.p, ofStored, ofStored == 0 ? field.modes.p : stored);
        state.math.combine(tile, stored, 1, stored, trial.s(), field.modes.q);
      });
    }
    return trial;
  }

  private Checked compared(Attempt attempt, Trial trial, double tolerance) {
    if (!trial.hasIncrement()) {
      return Checked.unmeasured(trial);
    }
    List<Motion> motions = meter.measure(attempt, trial.s(), other);
    List<Drag.Loss> drags = schemes.drag(attempt);
    double error = 0;
    double aim = 0;
    FieldState dragged = null;
    for (FieldState field : state.fields) {
      // However short a step is, its relative error need not be small where a forcing sets in.
      if (field.spec.forcing() != null
          && yardsticks.isBlank(field.index)
          && attempt.h() <= firstStep) {
        continue;
      }
      double difference = difference(field.index, motions, tolerance);
      double drag =
          tolerance * drag(field.index, motions, drags.get(field.index), attempt, tolerance);
      if (!(Math.max(difference, drag) <= aim)) {
        dragged = drag > difference ? field : null;
      }
      aim = Math.max(aim, Math.max(difference, drag));
      error = Math.max(error, Math.max(difference, drag / LEEWAY));
    }
    return new Checked(trial, error, aim, motions, dragged);
  }

  private double difference(int field, List<Motion> motions, double tolerance) {
    Motion motion = motions.get(field);
    double floor = Math.max(Yardsticks.roundOff(motion) / tolerance, Double.MIN_NORMAL);
    return Math.hypot(
        motion.error() / Math.max(yardsticks.ofSpread(field, motions), floor),
        motion.meanError() / Math.max(yardsticks.ofMean(field, motions), floor));
  }

  /** The drag over what is allowed. In ringing it cancels from step to step, and does not count. */
  private double drag(
      int field, List<Motion> motions, Drag.Loss loss, Attempt attempt, double tolerance) {
    Motion motion = motions.get(field);
    if (loss.size() == 0 || motion.reverses()) {
      return 0;
    }
    double rate = Math.max(
        yardsticks.restingRate(field, motion),
        OF_SIZE * tolerance * yardsticks.ofSpread(field, motions) / (attempt.time() + attempt.h()));
    double allowed =
        Math.max(OF_MOTION * Math.sqrt(tolerance) * motion.change(), Double.MIN_NORMAL);
    return Math.min(
        loss.lag() / allowed, loss.size() / Math.max(rate * attempt.h(), Double.MIN_NORMAL));
  }
}
