package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Drag;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.Trial;
import org.gflow.internal.step.Verdict;
import org.jspecify.annotations.Nullable;

/** Measures a step's difference from its rival, and what the stabiliser took from both. */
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
      @Nullable FieldOperators dragged) {
    Verdict verdict() {
      return trial.verdict();
    }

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

  private final Accepted now;

  private final Yardsticks yardsticks;
  private final double firstStep;

  ErrorEstimate(Accepted now, Yardsticks yardsticks, double until) {
    this.now = now;

    this.yardsticks = yardsticks;
    firstStep = 1e-6 * until;
  }

  Checked attempt(Integrator integrator, Attempt attempt, double tolerance) {
    Measurement measurement = new Measurement(attempt, tolerance);
    Trial trial = integrator.attempt(now, attempt, measurement);
    Checked found = measurement.found;
    // The step that was measured may have been a stand-in.
    return found == null
        ? Checked.unmeasured(trial)
        : new Checked(trial, found.error, found.aim, found.motions, found.dragged);
  }

  private final class Measurement implements Integrator.Comparison {
    private final Attempt attempt;
    private final double tolerance;
    private @Nullable Checked found;

    Measurement(Attempt attempt, double tolerance) {
      this.attempt = attempt;
      this.tolerance = tolerance;
    }

    @Override
    public void compare(Trial trial, List<? extends Span> rival) {
      found = measure(attempt, trial, Motion.of(now, attempt, trial, rival), tolerance);
    }

    @Override
    public void estimate(Trial trial, List<Integrator.Miss> misses) {
      found = measure(
          attempt, trial, with(Motion.of(now, attempt, trial, List.of()), misses), tolerance);
    }

    @Override
    public double weigh(List<Integrator.Miss> misses) {
      Checked seen = Objects.requireNonNull(found);
      return measure(attempt, seen.trial, with(seen.motions, misses), tolerance).error / tolerance;
    }

    private static List<Motion> with(List<Motion> motions, List<Integrator.Miss> misses) {
      List<Motion> changed = new ArrayList<>();
      for (int f = 0; f < motions.size(); f++) {
        changed.add(motions.get(f).with(misses.get(f)));
      }
      return changed;
    }
  }

  private Checked measure(Attempt attempt, Trial trial, List<Motion> motions, double tolerance) {
    List<Drag.Loss> drags = trial.drag(attempt.h());
    double error = 0;
    double aim = 0;
    FieldOperators dragged = null;
    for (FieldOperators field : now.model.fields) {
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
