package org.gflow.internal.control;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.gflow.internal.control.Cause.Kind;
import org.gflow.internal.control.ErrorEstimate.Checked;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Digits;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Watches for a run that something holds to a crawl. It counts attempts in windows of equal work,
 * so that no clock decides anything. A run that is merely long has no such cause, and is left alone.
 */
@SuppressWarnings("EnumOrdinal") // Checkpoints store the kinds by position.
final class Pace {
  /** The attempts in a window. On a large grid, ten Krylov iterations count as one more. */
  private static final int WINDOW = 300;

  private static final double LARGE = 4096;
  private static final int FEWEST_STEPS = 20;

  /** One attempt in so many is searched for a kink. */
  private static final int KINK_SAMPLING = 12;

  /** A cause must hold for this many windows in a row. */
  private static final int PATIENCE = 3;

  /** With this many steps to go, a held run warns; and with that many, or Krylov iterations, it stops. */
  private static final double TO_WARN = 1e4, TO_STOP = 1e8;

  /** A state that changes by less than this share a step is held, and not just on a long way. */
  private static final double SLOW = 1e-5;

  /** With {@code steady}, {@code until} is only a bound: look this many times as far as t, and at least as far as the first step that was tried. */
  private static final double LOOKAHEAD = 100;

  private static final int START = 0,
      ATTEMPTS = 1,
      STEPS = 2,
      ITERATIONS = 3,
      PROGRESS = 4,
      OVERDUE = 5;
  private static final int HELD_BY = 6, WINDOWS = 7, FIRST_STEP = 8, LAST_STEP = 9, VOTES = 10;

  private final Settings settings;
  private final Causes causes;
  private final Advice advice;
  private final double iterationWork;

  /** All that a checkpoint keeps, by the indices above. The votes are by {@link Cause.Kind}. */
  private final double[] counts = new double[VOTES + Kind.values().length];

  Pace(Settings settings, Grid grid, Causes causes, Advice advice) {
    iterationWork = Math.min(1, (double) grid.size() / LARGE) / 10;
    this.settings = settings;
    this.causes = causes;
    this.advice = advice;
  }

  /**
   * Counts an attempt, while its increment is still at hand.
   *
   * @param progress the share by which it moves the state on, if it is taken
   * @throws RunException if the run would never end
   */
  void count(Attempt attempt, Checked checked, boolean taken, double progress, long iterations) {
    counts[ATTEMPTS]++;
    counts[ITERATIONS] += (double) iterations;
    counts[STEPS] += taken ? 1 : 0;
    counts[PROGRESS] += taken ? progress : 0;
    boolean searched = (counts[ATTEMPTS] % KINK_SAMPLING == 0 || isDue())
        && checked.verdict().isFinite()
        && left(attempt.time()) > TO_WARN * attempt.h();
    Cause kink = searched ? causes.ofChatter(checked.trial()) : null;
    Kind vote = kink != null ? Kind.KINK : vote(checked);
    counts[VOTES + vote.ordinal()]++;
    if (!isDue()) {
      return;
    }
    // The message is made from an attempt that shows the cause, so the window waits for one.
    Kind holder = holder();
    if (holder == vote || holder == Kind.UNKNOWN || ++counts[OVERDUE] > FEWEST_STEPS) {
      Supplier<Cause> cause = () -> kink != null ? kink : causes.of(checked);
      judge(attempt.time(), holder, holder == vote ? cause : null);
      Arrays.fill(counts, ATTEMPTS, HELD_BY, 0);
      Arrays.fill(counts, VOTES, counts.length, 0);
      counts[START] = attempt.time();
    }
  }

  void save(StateSink sink) throws IOException {
    sink.put("pace", counts);
  }

  void restore(StateSource source, double time) throws IOException {
    counts[START] = time;
    source.getIfPresent("pace", counts);
  }

  private boolean isDue() {
    return counts[ATTEMPTS] + counts[ITERATIONS] * iterationWork >= WINDOW
        && counts[STEPS] >= FEWEST_STEPS;
  }

  private static Kind vote(Checked checked) {
    Fault fault = checked.verdict().fault();
    if (fault == Fault.OUTSIDE || fault == Fault.POLE) {
      return Kind.EDGE;
    }
    if (fault == Fault.UNSOLVED || fault == Fault.UNCONVERGED) {
      return Kind.MOBILITY;
    }
    return checked.dragged() != null ? Kind.STABILIZER : Kind.UNKNOWN;
  }

  /** After a refusal the step regrows slowly, so a few refusals in a window are enough to set it. */
  private Kind holder() {
    if (share(Kind.KINK) * KINK_SAMPLING >= 0.2) {
      return Kind.KINK;
    }
    if (counts[PROGRESS] > SLOW * counts[STEPS]) {
      return Kind.UNKNOWN;
    }
    return share(Kind.EDGE) >= 0.03
        ? Kind.EDGE
        : share(Kind.MOBILITY) >= 0.03
            ? Kind.MOBILITY
            : share(Kind.STABILIZER) >= 0.2 ? Kind.STABILIZER : Kind.UNKNOWN;
  }

  private double share(Kind kind) {
    return counts[VOTES + kind.ordinal()] / counts[ATTEMPTS];
  }

  private void judge(double time, Kind holder, @Nullable Supplier<Cause> cause) {
    double step = (time - counts[START]) / counts[STEPS];
    // A run whose step keeps doubling is finding its own way out.
    boolean persists = holder.ordinal() == counts[HELD_BY] && step <= 2 * counts[FIRST_STEP];
    counts[HELD_BY] = holder.ordinal();
    counts[WINDOWS] = persists ? counts[WINDOWS] + 1 : 1;
    counts[FIRST_STEP] = persists ? counts[FIRST_STEP] : step;
    double steps = left(time) / step;
    double cost = 1 + counts[ITERATIONS] / counts[STEPS];
    boolean endless = cost * left(time) > TO_STOP * Math.max(step, counts[LAST_STEP]);
    counts[LAST_STEP] = step;
    if (holder == Kind.UNKNOWN || cause == null || counts[WINDOWS] < PATIENCE || steps < TO_WARN) {
      return;
    }
    String symptom =
        "the step is held to about " + Digits.rough(step) + ", a pace of " + Digits.rough(steps)
            + " more steps" + (cost > 2 ? " of " + Digits.rough(cost) + " iterations each" : "");
    if (endless) {
      throw StepControl.stop(time, cause.get().after(symptom));
    }
    advice.noteCrawl(time, () -> cause.get().after(symptom));
  }

  private double left(double time) {
    double left = settings.horizon() - time;
    return settings.steady() == null
        ? left
        : Math.min(left, Math.max(LOOKAHEAD * time, settings.dt()));
  }
}
