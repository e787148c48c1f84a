package org.gflow.internal.control;

import java.io.IOException;
import java.util.Arrays;
import org.gflow.Flux;
import org.gflow.Scheme;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.implicit.ImplicitScheme;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/**
 * The scheme in force. A run that names none starts with {@code cn}, changes to {@code implicit} once {@code cn} is the
 * wrong tool, and goes back if {@code implicit} cannot go on. Only counts decide that, and no clock.
 */
final class SchemeChoice {
  private static final String STORED = "scheme choice";

  /** The steps of {@code cn} at most. They double each time that the run goes back to it. */
  private static final int MOST_STEPS = 2000;

  /** The transforms for each jet in an adaptive step of {@code cn} with a constant mobility. */
  private static final int PLAIN_TRANSFORMS = 6;

  /** After this share of the work of those steps, their pace says how long the run will be. */
  private static final double SETTLED = 0.1;

  /** A run that still needs this share of that work is sooner done by {@code implicit}. */
  private static final double WORTH_A_CHANGE = 0.5;

  /** Beyond this range of a mobility, the linear solves of {@code cn} cost more than a whole implicit step. */
  private static final double WIDE = 3;

  /** Signs of trouble are counted over so many attempts. */
  private static final int WINDOW = 50;

  /** The attempts in a window that the stabiliser must set, or the steps that must fail. */
  private static final int DRAGGED = 10, FAILED = 3;

  private static final int IS_IMPLICIT = 0, SINCE = 1, RETURNS = 2, OTHER_PACE = 3, LAST_FAILED = 4;
  private static final int WINDOW_TIME = 5,
      WINDOW_WORK = 6,
      ATTEMPTS = 7,
      DRAGS = 8,
      FAILURES = 9,
      KINKS = 10;

  private final Settings settings;
  private final Accepted now;
  private final StepParts parts;
  private final Advice advice;
  private final Integrator first;
  private final ImplicitScheme implicit;

  /** All that a checkpoint keeps, by the indices above. A pace is the time covered for each transform. */
  private final double[] counts = new double[KINKS + 1];

  SchemeChoice(
      Settings settings, Accepted now, StepParts parts, Yardsticks yardsticks, Advice advice) {
    this.settings = settings;
    this.now = now;
    this.parts = parts;
    this.advice = advice;
    first = Integrators.of(settings.scheme(), settings, parts, yardsticks, advice);
    implicit = (ImplicitScheme)
        (first instanceof ImplicitScheme
            ? first
            : Integrators.of(Scheme.IMPLICIT, settings, parts, yardsticks, advice));
    counts[IS_IMPLICIT] = first instanceof ImplicitScheme ? 1 : 0;
  }

  /** The scheme that the run started with. */
  Integrator first() {
    return first;
  }

  Integrator current() {
    return isImplicit() ? implicit : first;
  }

  Scheme scheme() {
    return isImplicit() ? Scheme.IMPLICIT : settings.scheme();
  }

  boolean hasLocalFlux() {
    return implicit.hasLocalFlux();
  }

  /**
   * Changes the scheme or the flux if that is due before an attempt, and then returns true.
   *
   * @param work the transforms of the run so far
   */
  boolean prepare(long accepted, double time, long work) {
    String reason = !mayChange()
        ? reasonToClose()
        : isImplicit() ? reasonToGoBack(time, work) : reasonToLeave(accepted, time, work);
    if (reason != null) {
      change(accepted, time, work, reason);
    } else if (counts[ATTEMPTS] >= WINDOW) {
      beginWindow(time, work);
    }
    boolean moved = current().prepare(now, time);
    return moved || reason != null;
  }

  /** Counts an attempt. A row of failures is one, since it only looks for the right length. */
  void count(ErrorEstimate.Checked checked, Causes causes) {
    if (!mayChange()) {
      return;
    }
    boolean failed = checked.verdict().fault() != null;
    counts[ATTEMPTS]++;
    counts[DRAGS] += checked.dragged() != null ? 1 : 0;
    if (failed && counts[LAST_FAILED] == 0) {
      counts[FAILURES]++;
      counts[KINKS] += isImplicit() && causes.of(checked).kind() == Cause.Kind.KINK ? 1 : 0;
    }
    counts[LAST_FAILED] = failed ? 1 : 0;
  }

  /** Changes to the other scheme where this one has no step left to try. False if that is not to be had. */
  boolean escape(long accepted, double time, long work) {
    if (!mayChange() || (!isImplicit() && counts[RETURNS] > 0)) {
      return false;
    }
    change(accepted, time, work, isImplicit() ? "implicit finds no step" : "cn finds no step");
    return true;
  }

  void save(StateSink sink) throws IOException {
    sink.put(STORED, counts);
    implicit.save(sink);
  }

  void restore(StateSource source) throws IOException {
    source.getIfPresent(STORED, counts);
    implicit.restore(source);
  }

  private boolean isImplicit() {
    return counts[IS_IMPLICIT] != 0;
  }

  private boolean mayChange() {
    return settings.isSchemeOpen() && !implicit.hasLocalFlux();
  }

  private @Nullable String reasonToLeave(long accepted, double time, long work) {
    if (isLong(accepted, time, work)) {
      return "this is a long run";
    }
    // What implicit could not get past is still there after going back, and only a local flux is
    // worth it.
    boolean returned = counts[RETURNS] > 0;
    double[] ranges = parts.mobilities.ranges(now);
    for (FieldOperators field : parts.model.fields) {
      boolean turnsLocal =
          field.spec.mobility().conserved() != Mobility.NONE && settings.flux() == Flux.AUTO;
      if (returned
          ? turnsLocal && ranges[field.index] > ImplicitScheme.WIDE
          : ranges[field.index] > WIDE) {
        return "the mobility of `" + field.spec.name() + "` varies strongly";
      }
    }
    if (returned) {
      return counts[ATTEMPTS] >= WINDOW && pace(time, work) < counts[OTHER_PACE] / 2
          ? "cn is slower still"
          : null;
    }
    return counts[DRAGS] >= DRAGGED
        ? "the stabiliser holds cn back"
        : counts[FAILURES] >= FAILED ? "steps of cn keep failing" : null;
  }

  /** Whether cn has had its steps, or is set to need many more transforms. */
  private boolean isLong(long accepted, double time, long work) {
    double steps = (double) accepted - counts[SINCE];
    if (counts[RETURNS] > 0) {
      return steps >= Math.scalb((double) MOST_STEPS, (int) counts[RETURNS]);
    }
    double budget = (double) MOST_STEPS * PLAIN_TRANSFORMS * Math.max(1, parts.model.jets.size());
    boolean foreseen = (double) work >= SETTLED * budget
        && counts[ATTEMPTS] >= WINDOW
        && settings.horizon() - time > WORTH_A_CHANGE * budget * pace(time, work);
    return steps >= MOST_STEPS || foreseen;
  }

  /** A resumed run may have been given its first scheme by name, or less memory. */
  private @Nullable String reasonToClose() {
    return scheme() != settings.scheme() && !hasLocalFlux()
        ? "the resumed run is held to it"
        : null;
  }

  private @Nullable String reasonToGoBack(double time, long work) {
    if (counts[KINKS] >= FAILED) {
      return "implicit cannot pass a kink";
    }
    boolean slower = counts[RETURNS] == 0
        && counts[ATTEMPTS] >= WINDOW
        && counts[FAILURES] >= FAILED
        && pace(time, work) < counts[OTHER_PACE];
    return slower ? "steps of implicit keep failing" : null;
  }

  private void change(long accepted, double time, long work, String reason) {
    // A pace that ended at a kink, or in no step at all, is not one to return to.
    counts[OTHER_PACE] =
        isImplicit() && (counts[KINKS] > 0 || counts[ATTEMPTS] < WINDOW) ? 0 : pace(time, work);
    if (isImplicit()) {
      counts[RETURNS]++;
      implicit.release();
    }
    counts[IS_IMPLICIT] = 1 - counts[IS_IMPLICIT];
    counts[SINCE] = (double) accepted;
    beginWindow(time, work);
    advice.tell("At t = " + Digits.brief(time) + " the scheme changes "
        + (isImplicit() ? "to implicit" : "back to cn") + ", as " + reason + ".");
  }

  /** In the present window. */
  private double pace(double time, long work) {
    return (double) work > counts[WINDOW_WORK]
        ? (time - counts[WINDOW_TIME]) / ((double) work - counts[WINDOW_WORK])
        : 0;
  }

  private void beginWindow(double time, long work) {
    Arrays.fill(counts, ATTEMPTS, counts.length, 0);
    counts[WINDOW_TIME] = time;
    counts[WINDOW_WORK] = (double) work;
  }
}
