package org.gflow.internal.control;

import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;

/** Looks for an initial state that jumps across a periodic edge by far more than anywhere inside. */
final class EdgeJumps {
  private static final int STRETCH = 4096;

  private EdgeJumps() {}

  /** The size of such a jump along an axis, or 0. */
  static double along(Grid grid, int axis, GridValues values) {
    Grid.Line line = grid.axes().get(axis);
    if (line.wall() || line.points() < 8) {
      return 0;
    }
    long stride = grid.stride(axis);
    long span = stride * (line.points() - 1);
    double[] here = new double[(int) Math.min(STRETCH, span)];
    double[] there = new double[here.length];
    double across = 0;
    double size = 0;
    for (long start = 0; start < values.size(); start += span + stride) {
      across = Math.max(across, largestGap(values, start, stride, span, here, there));
      size = Math.max(size, Math.abs(here[0]));
    }
    // A smooth or a random state soon shows a step inside that is as large, and is not read
    // further.
    double inside = 0;
    for (long start = 0; start < values.size() && across > 3 * inside; start += span + stride) {
      for (long done = 0; done < span && across > 3 * inside; done += STRETCH) {
        inside = Math.max(
            inside,
            largestGap(values, start + done, Math.min(STRETCH, span - done), stride, here, there));
      }
    }
    return across > 3 * inside && across > 1e-10 * size ? across : 0;
  }

  /** The largest difference between a stretch of values and those a distance farther on. */
  private static double largestGap(
      GridValues values, long first, long count, long distance, double[] here, double[] there) {
    double largest = 0;
    for (long done = 0; done < count; done += here.length) {
      int length = (int) Math.min(here.length, count - done);
      values.copy(first + done, here, length);
      values.copy(first + done + distance, there, length);
      for (int i = 0; i < length; i++) {
        largest = Math.max(largest, Math.abs(there[i] - here[i]));
      }
    }
    return largest;
  }
}
