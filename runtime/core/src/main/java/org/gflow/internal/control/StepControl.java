package org.gflow.internal.control;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.gflow.RunException;
import org.gflow.Scheme;
import org.gflow.internal.control.ErrorEstimate.Checked;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.implicit.FieldSize;
import org.gflow.internal.model.Digits;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Fault;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.StepParts;
import org.gflow.internal.step.Trial;
import org.gflow.internal.step.Verdict;

/** Chooses each step's length and scheme, and tries again with a shorter one until it may be taken. */
public final class StepControl {
  /** An accepted step. It is {@code resting} if the true flow's energy falls as slowly as asked. */
  public record Taken(Verdict verdict, double h, String kind, boolean resting) {}

  /** The adaptive steps after a rejection until the step may double again. */
  private static final int RECOVERY = 20;

  /** Beyond this ratio of two steps, the earlier one says little about the later. */
  private static final double WIDEST_RATIO = 8;

  /** A run is stuck if this many troubled attempts cover less than {@link #CRAWL} of its length. */
  private static final int PATIENCE = 1000;

  private static final double CRAWL = 1e-8;

  private final Settings settings;
  private final Accepted now;
  private final SchemeChoice schemes;
  private final StepParts parts;
  private final Effort effort;
  private final Advice advice;
  private final Yardsticks yardsticks;
  private final ErrorEstimate estimate;
  private final Causes causes;
  private final Pace pace;
  private final Lag lag;
  private final Clock clock = new Clock();

  /** The step to try next; and the last one, or 0 without history. */
  private double next, last;

  private double lastRise;
  private long accepted;
  private long rejected;
  private int goodInARow;

  private int troubles;
  private double troubledSince;

  public StepControl(Settings settings, Accepted now, StepParts parts, Advice advice) {
    this.settings = settings;
    this.now = now;

    this.advice = advice;
    this.parts = parts;
    effort = new Effort(parts);
    yardsticks = new Yardsticks(now, settings.horizon());
    schemes = new SchemeChoice(settings, now, parts, yardsticks, advice);
    estimate = new ErrorEstimate(now, yardsticks, settings.horizon());
    causes = new Causes(now, parts.singularities, settings);
    pace = new Pace(settings, now.model.space.grid(), causes, advice);
    lag = new Lag(now, yardsticks, settings);
    next = settings.dt();
  }

  /** Looks at the initial state, and returns the scheme that takes the first step. */
  public Integrator start() {
    schemes.first().start(now);
    schemes.prepare(0, 0, 0);
    return schemes.current();
  }

  /** The scheme that the run starts with. */
  public Integrator first() {
    return schemes.first();
  }

  public Scheme scheme() {
    return schemes.scheme();
  }

  public boolean hasLocalFlux() {
    return schemes.hasLocalFlux();
  }

  public List<FieldSize> sizes() {
    return yardsticks.sizes();
  }

  public Effort effort() {
    return effort;
  }

  public double time() {
    return clock.time();
  }

  public long accepted() {
    return accepted;
  }

  public long rejected() {
    return rejected;
  }

  /** The length of the step that the last increment spans, or 0 if that was dropped. */
  public double lastStep() {
    return last;
  }

  public Taken stepToward(double target) {
    Double tolerance = settings.tolerance();
    effort.skip();
    while (true) {
      parts.formulas.setTime(time());
      if (schemes.prepare(accepted, time(), effort.transforms())) {
        last = 0;
      }
      Integrator integrator = schemes.current();
      double h = clock.stepToward(target, Math.min(next, integrator.longestStep(time())));
      if (h > WIDEST_RATIO * last) {
        last = 0;
        now.forgetHistory();
      }
      Attempt attempt = new Attempt(accepted, time(), h, last == 0 ? 0 : h / last, lastRise, h);
      Checked checked = tolerance == null
          ? Checked.unmeasured(integrator.attempt(now, attempt))
          : estimate.attempt(integrator, attempt, tolerance);
      long iterations = effort.count();
      try (Trial trial = checked.trial()) {
        if (tolerance == null
            ? takesFixed(attempt, checked)
            : takes(attempt, checked, tolerance, iterations)) {
          return accept(attempt, trial, target);
        }
        rejected++;
        goodInARow = 0;
        if (next < last / WIDEST_RATIO) {
          last = 0;
        }
        advice.noteRejections(
            rejected,
            accepted,
            tolerance != null,
            schemes.scheme() != Scheme.IMPLICIT,
            () -> causes.of(checked));
      }
    }
  }

  public void save(StateSink sink) throws IOException {
    sink.put("clock", clock.store());
    double[] memory = schemes.first().memory();
    sink.put("control", new double[] {
      next,
      last,
      lastRise,
      (double) accepted,
      (double) rejected,
      goodInARow,
      memory[0],
      troubles,
      troubledSince,
      memory[1],
      memory[2]
    });
    yardsticks.save(sink);
    pace.save(sink);
    lag.save(sink);
    effort.save(sink);
    schemes.save(sink);
  }

  public void restore(StateSource source) throws IOException {
    double[] time = new double[Clock.STORED];
    source.get("clock", time);
    clock.restore(time);
    double[] stored = new double[11];
    source.get("control", stored);
    next = stored[0];
    last = stored[1];
    lastRise = stored[2];
    accepted = (long) stored[3];
    rejected = (long) stored[4];
    goodInARow = (int) stored[5];

    troubles = (int) stored[7];
    troubledSince = stored[8];
    System.arraycopy(
        new double[] {stored[6], stored[9], stored[10]}, 0, schemes.first().memory(), 0, 3);
    // Format 1 had the terms that couple fields in F, and so in this rise.
    if (!source.has(Effort.STORED) && !now.model.blocks.isEmpty()) {
      lastRise = parts.observables.lastRise(now);
    }
    yardsticks.restore(source);
    pace.restore(source, time());
    lag.restore(source);
    effort.restore(source);
    schemes.restore(source);
  }

  public static RunException stop(double time, String reason) {
    return new RunException("the run cannot go on at t = " + Digits.brief(time) + ": " + reason);
  }

  private boolean takesFixed(Attempt attempt, Checked checked) {
    Trial trial = checked.trial();
    Fault fault = checked.verdict().fault();
    if (fault != null) {
      halve(attempt.h(), fault, checked);
      return false;
    }
    FieldOperators held = advice.hasWarnedOfLag() ? null : lag.count(attempt, trial);
    if (held != null) {
      advice.noteLag(time() + attempt.h(), causes.drag(trial, held));
    }
    if (++goodInARow >= 2) {
      next = Math.min(settings.dt(), 2 * next);
      goodInARow = 0;
    }
    return true;
  }

  private boolean takes(Attempt attempt, Checked checked, double tolerance, long iterations) {
    Integrator integrator = schemes.current();
    double h = attempt.h();
    Fault fault = checked.verdict().fault();
    boolean sound = fault == null && Double.isFinite(checked.error());
    double ratio = tolerance / checked.error();
    boolean taken = sound && (ratio >= 1 || Math.min(h, next) <= shortest());
    if (taken && ratio < 1 && schemes.scheme() != Scheme.IMPLICIT && escapes()) {
      return false;
    }
    schemes.count(checked, causes);
    pace.count(attempt, checked, taken, progress(checked.motions()), iterations);
    if (!sound) {
      halve(h, fault != null ? fault : Fault.NOT_FINITE, checked);
      return false;
    }
    double factor = settings.safety() * integrator.stepFactor(tolerance / checked.aim());
    if (!taken) {
      // With a safety of 1, the retries would close in on the tolerance from above without end.
      next = Math.max(shortest(), h * Math.min(factor, 0.95));
      return false;
    }
    if (ratio < 1) {
      advice.noteShortestStep(time(), checked.error(), () -> causes.of(checked));
      noteTrouble("the error stays above `tolerance` even at `dt_min`", () -> causes.of(checked));
    }
    // A step that was cut short to land on a save time does not hold the next one back.
    double longest = Math.max(integrator.mostGrowth(growth()) * h, next);
    next = Math.max(shortest(), Math.min(Math.min(h * factor, longest), settings.dtMax()));
    yardsticks.record(checked.motions(), h);
    return true;
  }

  /** {@code dt_min}, or the least step that still moves the time. */
  private double shortest() {
    return Math.max(settings.dtMin(), 4 * Math.ulp(time()));
  }

  /** The largest share by which a step moves a field on. Ringing leads nowhere. */
  private double progress(List<Motion> motions) {
    double progress = 0;
    for (int f = 0; f < motions.size(); f++) {
      Motion motion = motions.get(f);
      if (!motion.reverses() && motion.change() > Yardsticks.roundOff(motion)) {
        progress = Math.max(progress, motion.change() / yardsticks.ofMean(f, motions));
      }
    }
    return progress;
  }

  /**
   * How much the step may grow: twofold, but from 1% up after a rejection. The error jumps where the
   * stabiliser sets in, and a step that grew at once would cross that edge again and again.
   */
  private double growth() {
    goodInARow = Math.min(goodInARow + 1, RECOVERY);
    return rejected == 0 ? 2 : 1 + StrictMath.pow(0.01, 1 - (double) goodInARow / RECOVERY);
  }

  private void halve(double h, Fault fault, Checked checked) {
    if (h / 2 < shortest()) {
      if (escapes()) {
        return;
      }
      throw stop(
          time(),
          causes
              .of(checked)
              .after(fault.reason() + ", even with a step of " + Digits.brief(h) + " (`dt_min` is "
                  + Digits.brief(settings.dtMin()) + ")"));
    }
    noteTrouble(
        fault.reason() + " unless the step is under " + Digits.brief(h)
            + ", and so the run would never end",
        () -> causes.of(checked));
    next = h / 2;
  }

  /** Starts afresh with the other scheme, if the run may change it. */
  private boolean escapes() {
    if (!schemes.escape(accepted, time(), effort.transforms())) {
      return false;
    }
    next = Math.max(settings.dt(), last);
    last = 0;
    return true;
  }

  private void noteTrouble(String symptom, Supplier<Cause> cause) {
    if (++troubles < PATIENCE) {
      return;
    }
    if (time() - troubledSince < CRAWL * settings.horizon()) {
      throw stop(time(), cause.get().after(symptom));
    }
    troubles = 0;
    troubledSince = time();
  }

  /** A step that the stabiliser holds back also lowers the energy slowly, but is not at rest. */
  private boolean isResting(Attempt attempt, Trial trial) {
    Double rate = settings.steady();
    double allowed =
        rate == null ? -1 : rate * attempt.h() * Math.abs(trial.verdict().energy());
    double fall = Math.abs(trial.verdict().change());
    return fall <= allowed && fall * lag.slowdown(attempt, trial) <= allowed;
  }

  private Taken accept(Attempt attempt, Trial trial, double target) {
    double h = attempt.h();
    boolean resting = isResting(attempt, trial);
    Verdict verdict = trial.verdict();
    now.accept(trial.increment(), verdict.s());
    clock.advance(target, h);
    accepted++;
    last = h;
    lastRise = verdict.rise();
    return new Taken(verdict, h, schemes.current().accept(verdict, time()), resting);
  }
}
