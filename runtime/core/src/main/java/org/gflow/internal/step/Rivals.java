package org.gflow.internal.step;

import java.util.List;
import java.util.function.Supplier;
import org.gflow.Scheme;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.jspecify.annotations.Nullable;

/** The rougher increments that the multiplier schemes and SAV measure their error by. */
final class Rivals {
  private final Discretization model;
  private final MultiplierStep step;

  Rivals(Discretization model, MultiplierStep step) {
    this.model = model;
    this.step = step;
  }

  /**
   * Takes a step beside an Euler step; or without history, or for Euler itself, beside two half steps.
   *
   * @param halves the scheme of those
   */
  Trial compare(
      Accepted now,
      Attempt attempt,
      Scheme halves,
      Supplier<Trial> own,
      Integrator.Comparison comparison) {
    try (Loans loans = new Loans()) {
      List<Lease> rival = model.leaseModes(loans);
      boolean firstOrder = halves == Scheme.EULER || attempt.w() == 0;
      Trial failed = firstOrder
          ? inHalves(now, halves, attempt, rival)
          : keep(step.attempt(now, Scheme.EULER, attempt), rival, 0);
      if (failed != null) {
        return failed;
      }
      Trial trial = own.get();
      if (trial.verdict().isFinite()) {
        comparison.compare(trial, rival);
      }
      return trial;
    }
  }

  private @Nullable Trial inHalves(
      Accepted now, Scheme scheme, Attempt attempt, List<Lease> rival) {
    Trial first = step.attempt(now, scheme, attempt.half(0));
    if (!first.verdict().isFinite()) {
      return first;
    }
    add(first, rival, 0);
    try (Accepted halfway = now.after(first.increment(), first.verdict().s())) {
      first.close();
      return keep(step.attempt(halfway, scheme, attempt.half(1)), rival, 1);
    }
  }

  /** Stores a trial's increment and closes it; or returns the trial, if it has none. */
  private @Nullable Trial keep(Trial trial, List<Lease> rival, double ofStored) {
    if (!trial.verdict().isFinite()) {
      return trial;
    }
    add(trial, rival, ofStored);
    trial.close();
    return null;
  }

  /** Stores the increment plus a multiple of what was stored. */
  private void add(Trial trial, List<Lease> rival, double ofStored) {
    Increment increment = trial.increment();
    model.overFields((tile, field) -> {
      Span stored = rival.get(field.index);
      Span p = increment.p(field);
      if (ofStored != 0) {
        model.math.combine(tile, stored, 1, p, ofStored, stored);
      }
      model.math.combine(
          tile, stored, 1, ofStored != 0 ? stored : p, trial.verdict().s(), increment.q(field));
    });
  }
}
