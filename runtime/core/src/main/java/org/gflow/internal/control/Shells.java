package org.gflow.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Span;

/** Sorts a grid's modes into shells of |k|, as wide as the least wave number, or as the multiple of it that keeps them few. */
public final class Shells {
  private static final int MOST = 4096;

  /** A mode on the border of two shells belongs to the outer one, however its |k| was rounded. */
  private static final double HALF = 0.5 + 1e-9;

  /** The share of a field's mean under which its pattern is round-off. */
  private static final double ROUND_OFF = 1e-14;

  private final Space space;
  private final double width;
  private final int count;

  /** Each axis's first wave number, in widths. */
  private final double[] unit = new double[3];

  /** The number of modes in each shell, once it is known. */
  private double[] sizes = {};

  public Shells(Space space) {
    this.space = space;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Grid.Line line : space.grid().axes()) {
      least = Math.min(least, line.waveNumber(1));
      most = StrictMath.hypot(
          most, line.waveNumber(line.wall() ? line.points() - 1 : line.points() / 2));
    }
    width = least * Math.max(1, Math.ceil(most / least / MOST - 1e-9));
    count = (int) (most / width) + 2;
    for (int axis = 0; axis < space.grid().dimensions(); axis++) {
      unit[axis] = space.grid().axes().get(axis).waveNumber(1) / width;
    }
  }

  /** One pass over the modes, without a transform. Every rank must take part. */
  public PowerSpectrum spectrum(Function<Modes, Span> modes) {
    boolean counting = sizes.length == 0;
    int moment = count, mean = count + 1, firstSize = count + 2;
    OrderlessSums[] parts = new OrderlessSums[space.workers()];
    for (int worker = 0; worker < parts.length; worker++) {
      parts[worker] = new OrderlessSums(firstSize + (counting ? count : 0));
    }
    space.overModes(tile -> {
      OrderlessSums own = parts[tile.worker];
      Span u = modes.apply(tile);
      double[] weighted = new double[1];
      tile.visit((mode, position) -> {
        double power = u.data[u.offset + position] * u.data[u.offset + position];
        double x = mode[0] * unit[0], y = mode[1] * unit[1], z = mode[2] * unit[2];
        double k = Math.sqrt(x * x + y * y + z * z);
        boolean isMean = (mode[0] | mode[1] | mode[2]) == 0;
        own.add(isMean ? mean : (int) (k + HALF), power);
        weighted[0] += k * power;
        if (counting && !isMean) {
          own.add(firstSize + (int) (k + HALF), 1);
        }
      });
      own.add(moment, weighted[0]);
    });
    for (int worker = 1; worker < parts.length; worker++) {
      parts[0].addAll(parts[worker]);
    }
    double[] sums = parts[0].totals(space.ranks());
    if (counting) {
      sizes = Arrays.copyOfRange(sums, firstSize, sums.length);
    }
    List<PowerSpectrum.Shell> shells = new ArrayList<>();
    double variance = 0;
    for (int shell = 0; shell < count; shell++) {
      if (sizes[shell] > 0) {
        shells.add(new PowerSpectrum.Shell(shell * width, (long) sizes[shell], sums[shell]));
        variance += sums[shell];
      }
    }
    boolean uniform = variance <= ROUND_OFF * ROUND_OFF * sums[mean];
    return new PowerSpectrum(
        shells, variance, uniform ? Double.NaN : width * (sums[moment] / variance));
  }
}
