package org.gflow.internal.control;

import java.util.List;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.implicit.FieldSize;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.StepParts;

/** Looks for a spectrum that has not decayed by the grid's finest modes. */
public final class Resolution {
  /** The share of a field's amplitude in its tail. A tanh front has this at 1.5 cells per width. */
  private static final double LIMIT = 0.01;

  /** Under noise, a tail counts only if it holds this many times its thermal energy. */
  private static final double ABOVE_THERMAL = 10;

  /** And always, only at this many times the round-off of the field's largest size. */
  private static final double ABOVE_ROUND_OFF = 1e4;

  /** For each field, the largest squared amplitude of a tail in the initial state. */
  public final double[] initialTails;

  private final Accepted now;
  private final Discretization model;
  private final StepParts parts;
  private final Advice advice;
  private final int[] tailStart = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

  public Resolution(Accepted now, StepParts parts, Advice advice) {
    this.now = now;
    this.parts = parts;
    model = now.model;
    this.advice = advice;
    initialTails = new double[model.fields.size()];
    for (int axis = 0; axis < model.space.grid().dimensions(); axis++) {
      Grid.Line line = model.space.grid().axes().get(axis);
      if (line.points() >= 8) {
        tailStart[axis] = (int) (line.points() * (line.wall() ? 0.75 : 0.375)) + 1;
      }
    }
  }

  public void start() {
    for (FieldOperators field : model.fields) {
      Spectrum spectrum = new Spectrum(field);
      initialTails[field.index] = spectrum.tails[spectrum.worstAxis()];
    }
  }

  /** {@code step} is the length of the last increment. What is left of a field that has faded away does not count. */
  public void check(double time, double step, List<FieldSize> sizes) {
    double[] means = now.means();
    for (FieldOperators field : model.fields) {
      Spectrum spectrum = new Spectrum(field);
      int axis = spectrum.worstAxis();
      double tail = spectrum.tails[axis];
      double mean = means[field.index];
      double initial = initialTails[field.index];
      if (Math.sqrt(tail) <= ABOVE_ROUND_OFF * sizes.get(field.index).noise()
          || tail <= LIMIT * LIMIT * spectrum.total
          || tail <= 1e-20 * (mean * mean + initial)) {
        continue;
      }
      // What is left of a rough start still falls about as fast as it has fallen all along.
      double rate = Math.log(spectrum.earlierTails[axis] / tail) / step;
      boolean fading =
          tail <= initial * (1 + 1e-9) && rate * time >= 0.3 * Math.log(initial / tail) - 1e-9;
      if (!fading && !(parts.forcing.hasNoise() && isThermal(field, axis, time))) {
        advice.noteCoarseGrid(field.spec, axis, Math.sqrt(tail / spectrum.total), time);
      }
    }
  }

  /** Noise fills every mode on purpose, until each has (u, E″u) = T. */
  private boolean isThermal(FieldOperators field, int axis, double time) {
    try (Loans loans = new Loans()) {
      List<Lease> tails = model.leaseModes(loans);
      Span tail = tails.get(field.index);
      Tally count = model.space.tally(1);
      model.space.overModes(tile -> {
        tails.forEach(array -> tile.fill(array, 0));
        Span u = now.modes(tile, field);
        tile.visit((mode, position) -> {
          if (Math.abs(mode[axis]) >= tailStart[axis]) {
            tail.data[tail.offset + position] = u.data[u.offset + position];
            count.add(tile, 0, 1);
          }
        });
      });
      double thermal = parts.forcing.highestTemperature(time) * count.sum(0);
      return !(Math.abs(parts.curvature.along(now, tails)) > ABOVE_THERMAL * thermal);
    }
  }

  /** Squared amplitudes: of all modes but the mean, and of each axis's tail now and a step ago. */
  private final class Spectrum {
    final double[] tails = new double[3];
    final double[] earlierTails = new double[3];
    final double total;

    Spectrum(FieldOperators field) {
      Tally tally = model.space.tally(6);
      model.space.overModes(tile -> {
        Span u = now.modes(tile, field);
        Span step = now.lastStep(tile, field);
        double[] sums = new double[6];
        tile.visit((mode, position) -> {
          double value = u.data[u.offset + position];
          double earlier = value - step.data[step.offset + position];
          for (int axis = 0; axis < 3; axis++) {
            if (Math.abs(mode[axis]) >= tailStart[axis]) {
              sums[axis] += value * value;
              sums[3 + axis] += earlier * earlier;
            }
          }
        });
        for (int i = 0; i < sums.length; i++) {
          tally.add(tile, i, sums[i]);
        }
      });
      for (int axis = 0; axis < 3; axis++) {
        tails[axis] = tally.sum(axis);
        earlierTails[axis] = tally.sum(3 + axis);
      }
      total = Math.pow(now.deviation(field), 2);
    }

    int worstAxis() {
      int worst = tails[1] > tails[0] ? 1 : 0;
      return tails[2] > tails[worst] ? 2 : worst;
    }
  }
}
