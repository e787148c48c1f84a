package org.gflow.internal.plot;

import org.gflow.internal.exchange.GridValues;

/**
 * A plane of grid points: (i, j) has the index {@code origin + i * right + j * above}. It is read a
 * box at a time, in lines along the shorter stride.
 */
record Plane(GridValues values, long origin, long right, long above) {
  /** About the longest line of a box. */
  private static final int LINE = 1 << 13;

  /**
   * The mean of the points in each cell, by row and column. A cell adds up its points in one order,
   * whatever the strides, so a picture that is drawn from a file has the bits of one from the run.
   *
   * @param columns the first i of each column, and the end of the last; likewise the rows and j
   */
  double[][] averages(int[] columns, int[] rows) {
    double[][] cells = new double[rows.length - 1][columns.length - 1];
    boolean upward = above < right;
    int[] bands = upward ? columns : rows;
    int[] along = upward ? rows : columns;
    int group = Math.min(along.length - 1, Math.max(1, LINE / widest(along)));
    double[][] box = new double[widest(bands)][group * widest(along)];
    for (int band = 0; band + 1 < bands.length; band++) {
      int lines = bands[band + 1] - bands[band];
      for (int first = 0; first + 1 < along.length; first += group) {
        int end = Math.min(first + group, along.length - 1);
        for (int line = 0; line < lines; line++) {
          long start = origin + (bands[band] + line) * Math.max(right, above);
          read(start, along[first], along[end], box[line]);
        }
        for (int cell = first; cell < end; cell++) {
          int from = along[cell] - along[first];
          int length = along[cell + 1] - along[cell];
          if (upward) {
            cells[cell][band] = meanOfColumns(box, lines, from, length);
          } else {
            cells[band][cell] = meanOfRows(box, lines, from, length);
          }
        }
      }
    }
    return cells;
  }

  /** Copies some points of the line that begins at an index. */
  private void read(long start, int from, int to, double[] into) {
    long stride = Math.min(right, above);
    if (stride == 1) {
      values.copy(start + from, into, to - from);
      return;
    }
    long[] indices = new long[to - from];
    for (int i = from; i < to; i++) {
      indices[i - from] = start + i * stride;
    }
    values.pick(indices, into, indices.length);
  }

  private static double meanOfColumns(double[][] box, int width, int from, int depth) {
    double share = 1.0 / depth / width;
    double mean = 0;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < depth; j++) {
        mean += share * box[i][from + j];
      }
    }
    return mean;
  }

  private static double meanOfRows(double[][] box, int depth, int from, int width) {
    double share = 1.0 / depth / width;
    double mean = 0;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < depth; j++) {
        mean += share * box[j][from + i];
      }
    }
    return mean;
  }

  private static int widest(int[] bounds) {
    int widest = 1;
    for (int cell = 0; cell + 1 < bounds.length; cell++) {
      widest = Math.max(widest, bounds[cell + 1] - bounds[cell]);
    }
    return widest;
  }
}
