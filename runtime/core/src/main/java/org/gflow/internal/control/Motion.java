package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Increment;
import org.gflow.internal.step.Attempt;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.Trial;

/**
 * What a trial step does to one field. Sizes are root mean squares over the grid.
 *
 * @param spread the field's size about its mean, after the step
 * @param spreads whether that size is growing steadily
 * @param change the size of the increment
 * @param reverses whether the increment points against the last one
 * @param error the size about its mean of the difference from another increment
 * @param meanError the mean of that difference
 */
record Motion(
    double mean,
    double spread,
    boolean spreads,
    double change,
    boolean reverses,
    double error,
    double meanError) {
  private static final int MEAN = 0, SPREAD = 1, OUTWARD = 2, CHANGE = 3, ONWARD = 4;
  private static final int ERROR = 5, MEAN_ERROR = 6, SLOTS = 7;

  /** The size of the whole field, which sets its round-off. */
  double whole() {
    return Math.hypot(mean, spread);
  }

  Motion with(Integrator.Miss miss) {
    return new Motion(mean, spread, spreads, change, reverses, miss.aboutMean(), miss.ofMean());
  }

  /** The state as it is, with no step to come. */
  static List<Motion> ofState(Accepted now) {
    Arithmetic math = now.model.math;
    Tally tally = now.model.space.tally(SLOTS * now.model.fields.size());
    now.model.overFields((tile, field) -> {
      try (Lease wave = tile.scratch()) {
        tile.copy(now.modes(tile, field), wave);
        tally.add(tile, SLOTS * field.index + MEAN, tile.takeMean(wave));
        tally.add(tile, SLOTS * field.index + SPREAD, math.dot(tile, wave, wave));
        tally.add(
            tile, SLOTS * field.index + OUTWARD, math.dot(tile, wave, now.lastStep(tile, field)));
      }
    });
    List<Motion> motions = new ArrayList<>();
    for (int first = 0; first < SLOTS * now.model.fields.size(); first += SLOTS) {
      boolean spreads = now.hasHistory() && tally.sum(first + OUTWARD) > 0;
      motions.add(new Motion(
          tally.sum(first + MEAN), Math.sqrt(tally.sum(first + SPREAD)), spreads, 0, false, 0, 0));
    }
    return motions;
  }

  /** Measures a finite trial. {@code rival} has another increment for each field, or is empty. */
  static List<Motion> of(Accepted now, Attempt attempt, Trial trial, List<? extends Span> rival) {
    Arithmetic math = now.model.math;
    Increment d = trial.increment();
    Tally tally = now.model.space.tally(SLOTS * now.model.fields.size());
    now.model.overFields((tile, field) -> {
      int first = SLOTS * field.index;
      try (Lease change = tile.scratch();
          Lease sum = tile.scratch()) {
        math.combine(tile, change, 1, d.p(field), trial.verdict().s(), d.q(field));
        tally.add(tile, first + CHANGE, math.dot(tile, change, change));
        tally.add(tile, first + ONWARD, math.dot(tile, change, now.lastStep(tile, field)));
        if (!rival.isEmpty()) {
          math.combine(tile, sum, 1, change, -1, rival.get(field.index));
          tally.add(tile, first + MEAN_ERROR, tile.takeMean(sum));
          tally.add(tile, first + ERROR, math.dot(tile, sum, sum));
        }
        math.combine(tile, sum, 1, change, 1, now.modes(tile, field));
        tally.add(tile, first + MEAN, tile.takeMean(sum));
        tally.add(tile, first + SPREAD, math.dot(tile, sum, sum));
        tally.add(tile, first + OUTWARD, math.dot(tile, sum, change));
      }
    });
    List<Motion> motions = new ArrayList<>();
    for (int first = 0; first < SLOTS * now.model.fields.size(); first += SLOTS) {
      boolean reverses = attempt.w() > 0 && tally.sum(first + ONWARD) < 0;
      motions.add(new Motion(
          tally.sum(first + MEAN),
          Math.sqrt(tally.sum(first + SPREAD)),
          attempt.w() > 0 && !reverses && tally.sum(first + OUTWARD) > 0,
          Math.sqrt(tally.sum(first + CHANGE)),
          reverses,
          Math.sqrt(tally.sum(first + ERROR)),
          Math.abs(tally.sum(first + MEAN_ERROR))));
    }
    return motions;
  }
}
