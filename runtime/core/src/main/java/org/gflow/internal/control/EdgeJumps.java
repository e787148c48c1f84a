package org.gflow.internal.control;

import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;

/** Looks for an initial state that jumps across a periodic edge by far more than anywhere inside. */
final class EdgeJumps {
  private final GridValues values;
  private final Ranks ranks;

  /** How far apart neighbours along the axis lie, and the two ends of a line. */
  private final long stride, span;

  /** The largest value that has been seen. */
  private double size;

  private EdgeJumps(Grid grid, int axis, GridValues values, Ranks ranks) {
    this.values = values;
    this.ranks = ranks;
    stride = grid.stride(axis);
    span = stride * (grid.axes().get(axis).points() - 1);
  }

  /** The size of such a jump along an axis, or 0. */
  static double along(Grid grid, int axis, GridValues values, Ranks ranks) {
    Grid.Line line = grid.axes().get(axis);
    return line.wall() || line.points() < 8 ? 0 : new EdgeJumps(grid, axis, values, ranks).find();
  }

  private double find() {
    double across = largestGap(span, Double.POSITIVE_INFINITY);
    // A smooth or a random state soon shows a step inside that is as large, and is not read
    // further.
    return across > 1e-10 * ranks.largest(size) && across > 3 * largestGap(stride, across / 3)
        ? across
        : 0;
  }

  /** The largest difference between two points of a line that lie a distance apart; or the first that is enough. */
  private double largestGap(long distance, double enough) {
    long period = span + stride;
    long pairs = period - distance;
    Batches batches = new Batches(values.size() / period * pairs, ranks);
    long[] indices = new long[batches.length(0)];
    double[] here = new double[indices.length];
    double[] there = new double[indices.length];
    double largest = 0;
    for (int round = 0; round < batches.rounds && largest < enough; round++) {
      int count = batches.length(round);
      long start = batches.start(round) / pairs * period;
      long pair = batches.start(round) % pairs;
      for (int i = 0; i < count; i++) {
        indices[i] = start + pair;
        if (++pair == pairs) {
          pair = 0;
          start += period;
        }
      }
      values.pick(indices, here, count);
      for (int i = 0; i < count; i++) {
        indices[i] += distance;
      }
      values.pick(indices, there, count);
      for (int i = 0; i < count; i++) {
        largest = Math.max(largest, Math.abs(there[i] - here[i]));
        size = Math.max(size, Math.abs(here[i]));
      }
      largest = ranks.largest(largest);
    }
    return largest;
  }
}
