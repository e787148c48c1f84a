package org.gflow.internal.control;

import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Schemes;

/** Looks for a spectrum that has not decayed by the grid's finest modes. */
public final class Resolution {
  /** The share of a field's amplitude in its tail. A tanh front has this at 1.5 cells per width. */
  private static final double LIMIT = 0.01;

  /** Under noise, a tail counts only if it holds this many times its thermal energy. */
  private static final double ABOVE_THERMAL = 10;

  /** For each field, the largest squared amplitude of a tail in the initial state. */
  public final double[] initialTails;

  private final State state;
  private final Schemes schemes;
  private final Advice advice;
  private final int[] tailStart = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

  public Resolution(State state, Schemes schemes, Advice advice) {
    this.schemes = schemes;
    this.state = state;
    this.advice = advice;
    initialTails = new double[state.fields.size()];
    for (int axis = 0; axis < state.space.grid().dimensions(); axis++) {
      Grid.Line line = state.space.grid().axes().get(axis);
      if (line.points() >= 8) {
        tailStart[axis] = (int) (line.points() * (line.wall() ? 0.75 : 0.375)) + 1;
      }
    }
  }

  public void start() {
    for (FieldState field : state.fields) {
      Spectrum spectrum = new Spectrum(field);
      initialTails[field.index] = spectrum.tails[spectrum.worstAxis()];
    }
  }

  /** {@code step} is the length of the last increment. */
  public void check(double time, double step) {
    state.settle();
    for (FieldState field : state.fields) {
      Spectrum spectrum = new Spectrum(field);
      int axis = spectrum.worstAxis();
      double tail = spectrum.tails[axis];
      double mean = state.mean(field);
      double initial = initialTails[field.index];
      if (tail <= LIMIT * LIMIT * spectrum.total || tail <= 1e-20 * (mean * mean + initial)) {
        continue;
      }
      // What is left of a rough start still falls about as fast as it has fallen all along.
      double rate = Math.log(spectrum.earlierTails[axis] / tail) / step;
      boolean fading =
          tail <= initial * (1 + 1e-9) && rate * time >= 0.3 * Math.log(initial / tail) - 1e-9;
      if (!fading && !(schemes.hasNoise() && isThermal(field, axis))) {
        advice.noteCoarseGrid(field.spec, axis, Math.sqrt(tail / spectrum.total), time);
      }
    }
  }

  /** Noise fills every mode on purpose, until each has (u, E″u) = T. */
  private boolean isThermal(FieldState field, int axis) {
    state.overFields((tile, each) -> tile.fill(each.modes.q, 0));
    Span now = field.modes.now;
    Span tail = field.modes.q;
    long[] count = {0};
    state.space.visitModes((mode, position) -> {
      if (Math.abs(mode[axis]) >= tailStart[axis]) {
        tail.data[tail.offset + position] = now.data[now.offset + position];
        count[0]++;
      }
    });
    double energy = schemes.curvature.alongQ() * state.volume;
    state.space.overModes(tile -> tile.fill(tail, 0));
    return !(Math.abs(energy) > ABOVE_THERMAL * schemes.temperature() * (double) count[0]);
  }

  /** Squared amplitudes: of all modes but the mean, and of each axis's tail now and a step ago. */
  private final class Spectrum {
    final double[] tails = new double[3];
    final double[] earlierTails = new double[3];
    double total;

    Spectrum(FieldState field) {
      Span now = field.modes.now;
      Span previous = field.modes.previous;
      state.space.visitModes((mode, position) -> {
        double value = now.data[now.offset + position];
        double earlier = value - previous.data[previous.offset + position];
        total += position == 0 ? 0 : value * value;
        for (int axis = 0; axis < 3; axis++) {
          if (Math.abs(mode[axis]) >= tailStart[axis]) {
            tails[axis] += value * value;
            earlierTails[axis] += earlier * earlier;
          }
        }
      });
    }

    int worstAxis() {
      int worst = tails[1] > tails[0] ? 1 : 0;
      return tails[2] > tails[worst] ? 2 : worst;
    }
  }
}
