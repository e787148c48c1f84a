package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Attempt;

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
  /** The size of the whole field, which sets its round-off. */
  double whole() {
    return Math.hypot(mean, spread);
  }

  /** Measures trial steps. */
  static final class Meter {
    private static final int MEAN = 0, SPREAD = 1, OUTWARD = 2, CHANGE = 3, ONWARD = 4;
    private static final int ERROR = 5, MEAN_ERROR = 6, SLOTS = 7;

    private final State state;
    private final Tally tally;

    Meter(State state) {
      this.state = state;
      tally = state.space.tally(SLOTS * state.fields.size());
    }

    /** For the increment p + s q. {@code other} has an increment for each field, or is empty. */
    List<Motion> measure(Attempt attempt, double s, List<Span> other) {
      Arithmetic math = state.math;
      tally.clear();
      state.overFields((tile, field) -> {
        int first = SLOTS * field.index;
        Span increment = tile.scratch(0);
        Span sum = tile.scratch(1);
        math.combine(tile, increment, 1, field.modes.p, s, field.modes.q);
        tally.add(tile, first + CHANGE, math.dot(tile, increment, increment));
        tally.add(tile, first + ONWARD, math.dot(tile, increment, field.modes.previous));
        if (!other.isEmpty()) {
          math.combine(tile, sum, 1, increment, -1, other.get(field.index));
          tally.add(tile, first + MEAN_ERROR, tile.takeMean(sum));
          tally.add(tile, first + ERROR, math.dot(tile, sum, sum));
        }
        math.combine(tile, sum, 1, increment, 1, field.modes.now);
        tally.add(tile, first + MEAN, tile.takeMean(sum));
        tally.add(tile, first + SPREAD, math.dot(tile, sum, sum));
        tally.add(tile, first + OUTWARD, math.dot(tile, sum, increment));
      });
      List<Motion> motions = new ArrayList<>();
      for (int first = 0; first < SLOTS * state.fields.size(); first += SLOTS) {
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
}
