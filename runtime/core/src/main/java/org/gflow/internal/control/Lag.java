package org.gflow.internal.control;

import java.io.IOException;
import java.util.List;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Drag;
import org.gflow.internal.step.Trial;
import org.jspecify.annotations.Nullable;

/** Adds up how far the stabiliser holds back a run with fixed steps, from a sample of those. */
final class Lag {
  /** The first so many steps are measured, and then one in so many. */
  private static final int SAMPLING = 16;

  /** A step is held back if it loses this share of what it moves. */
  private static final double HELD = 0.5;

  /** The loss is much if it is this share of the field's size, or so many times its whole way. */
  private static final double OF_SIZE = 0.1, OF_WAY = 5;

  /** A rough start may lag for a few steps and catch up. The loss must last this many, or half the run. */
  private static final int LASTING = 10;

  private final double lasting;
  private final Accepted now;
  private final Yardsticks yardsticks;

  /** For each field, the distance lost, the distance gone, and the steps that lost some. */
  private final double[] totals;

  Lag(Accepted now, Yardsticks yardsticks, Settings settings) {
    lasting = Math.min(LASTING, settings.horizon() / settings.dt() / 2);
    this.now = now;
    this.yardsticks = yardsticks;

    totals = new double[3 * now.model.fields.size()];
  }

  /** Counts a step that is about to be taken. Returns a field that has lost much, or null. */
  @Nullable
  FieldOperators count(Attempt attempt, Trial trial) {
    int weight = attempt.index() < SAMPLING ? 1 : attempt.index() % SAMPLING == 0 ? SAMPLING : 0;
    List<Drag.Loss> losses = weight == 0 ? List.of() : trial.drag(attempt.h());
    if (isNone(losses)) {
      return null;
    }
    List<Motion> motions = Motion.of(now, attempt, trial, List.of());
    yardsticks.record(motions, attempt.h());
    FieldOperators held = null;
    for (FieldOperators field : now.model.fields) {
      int f = field.index;
      Motion motion = motions.get(f);
      // Only a loss that goes on is a lag: one step alone may have overshot.
      boolean lags = attempt.w() > 0
          && !motion.reverses()
          && losses.get(f).lag() > HELD * motion.change()
          && losses.get(f).size() > attempt.h() * yardsticks.restingRate(f, motion);
      totals[3 * f] += lags ? weight * losses.get(f).size() : 0;
      totals[3 * f + 1] += weight * motion.change();
      totals[3 * f + 2] += lags ? weight : 0;
      double much = Math.min(OF_SIZE * yardsticks.largest(f, motion), OF_WAY * totals[3 * f + 1]);
      held = held == null && totals[3 * f] > much && totals[3 * f + 2] >= lasting ? field : held;
    }
    return held;
  }

  /** How many times faster than this step the true flow is; 1 if nothing holds it back. */
  double slowdown(Attempt attempt, Trial trial) {
    List<Drag.Loss> losses = trial.drag(attempt.h());
    if (isNone(losses)) {
      return 1;
    }
    List<Motion> motions = Motion.of(now, attempt, trial, List.of());
    double lost = 0;
    double change = Double.MIN_NORMAL;
    for (int f = 0; f < motions.size(); f++) {
      Motion motion = motions.get(f);
      double lag = losses.get(f).lag();
      boolean lags = !motion.reverses() && lag > attempt.h() * yardsticks.restingRate(f, motion);
      lost = Math.hypot(lost, lags ? lag : 0);
      change = Math.hypot(change, motion.change());
    }
    return 1 + lost / change;
  }

  void save(StateSink sink) throws IOException {
    sink.put("lag", totals);
  }

  void restore(StateSource source) throws IOException {
    source.getIfPresent("lag", totals);
  }

  private static boolean isNone(List<Drag.Loss> losses) {
    for (Drag.Loss loss : losses) {
      if (loss.size() > 0) {
        return false;
      }
    }
    return true;
  }
}
