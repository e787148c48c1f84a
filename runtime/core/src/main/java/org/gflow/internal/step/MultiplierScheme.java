package org.gflow.internal.step;

import org.gflow.Scheme;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;

/** {@code euler}, {@code cn} and {@code bdf2}. */
public final class MultiplierScheme implements Integrator {
  /** Crank-Nicolson begins with so many Euler steps of half its length, where it would ring. */
  private static final int DAMPED_STEPS = 4;

  private final Settings settings;
  private final StepParts parts;
  private final MultiplierStep step;
  private final Rivals rivals;

  /** The damped steps that are left. */
  private final double[] memory = new double[3];

  public MultiplierScheme(Settings settings, StepParts parts) {
    this.settings = settings;
    this.parts = parts;
    step = new MultiplierStep(parts);
    rivals = new Rivals(parts.model, step);
  }

  @Override
  public void start(Accepted now) {
    boolean rings = settings.scheme() == Scheme.CN && parts.observables.rings(now, settings.dt());
    memory[0] = rings ? DAMPED_STEPS : 0;
  }

  @Override
  public double longestStep(double time) {
    return isDamping() ? settings.dt() / 2 : Double.POSITIVE_INFINITY;
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt) {
    return step.attempt(now, scheme(), attempt);
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt, Comparison comparison) {
    // BDF2 spreads each kick over several steps, so it differs from Euler however short they are.
    boolean standIn = scheme() == Scheme.BDF2 && attempt.w() > 0 && parts.forcing.hasNoise();
    Scheme measured = standIn ? Scheme.CN : scheme();
    Trial trial = rivals.compare(
        now, attempt, scheme(), () -> step.attempt(now, measured, attempt), comparison);
    if (!standIn || !trial.verdict().isFinite()) {
      return trial;
    }
    trial.close();
    return attempt(now, attempt);
  }

  @Override
  public String accept(Verdict verdict, double time) {
    step.accept();
    if (!isDamping()) {
      return verdict.kind();
    }
    memory[0]--;
    return "damped";
  }

  @Override
  public double[] memory() {
    return memory;
  }

  private boolean isDamping() {
    return memory[0] > 0;
  }

  private Scheme scheme() {
    return isDamping() ? Scheme.EULER : settings.scheme();
  }
}
