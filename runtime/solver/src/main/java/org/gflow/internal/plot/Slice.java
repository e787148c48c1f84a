package org.gflow.internal.plot;

import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.grid.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A plane through a field, with no more cells than its picture has pixels.
 *
 * @param cells rows from the bottom up, each from left to right
 */
record Slice(
    String caption, Grid.Line across, Grid.Line up, int width, int height, List<double[]> cells) {
  /** A domain that is longer than this many times its width is stretched. */
  private static final int THINNEST = 6;

  /** The plane of two axes, through the middle of a third if there is one. Without values it is all 0. */
  static Slice of(
      Grid grid, @Nullable GridValues values, AxisOrder order, int first, int second, int pixels) {
    long[] strides = order.strides(shape(grid));
    Grid.Line across = grid.axes().get(first);
    Grid.Line up = grid.axes().get(second);
    String caption = "";
    long origin = 0;
    if (grid.dimensions() == 3) {
      int third = 3 - first - second;
      Grid.Line normal = grid.axes().get(third);
      origin = normal.points() / 2 * strides[third];
      caption = normal.name() + " = " + Numbers.rounded(normal.coordinate(normal.points() / 2), 4);
    }
    double aspect = (across.to() - across.from()) / (up.to() - up.from());
    int width = (int) Math.round(pixels * Math.max(1.0 / THINNEST, Math.min(1, aspect)));
    int height = (int) Math.round(pixels * Math.max(1.0 / THINNEST, Math.min(1, 1 / aspect)));
    int[] columns = bounds(across.points(), width);
    int[] rows = bounds(up.points(), height);
    double[][] cells = values == null
        ? new double[rows.length - 1][columns.length - 1]
        : new Plane(values, origin, strides[first], strides[second]).averages(columns, rows);
    return new Slice(caption, across, up, width, height, List.of(cells));
  }

  /** Paints the plane inside a box of its own width and height. */
  void paint(Canvas canvas, Box box, Scale colours) {
    byte[] pixels = new byte[width];
    for (int row = 0; row < cells.size(); row++) {
      double[] values = cells.get(row);
      for (int column = 0; column < values.length; column++) {
        byte level = Canvas.level(colours.fraction(values[column]));
        for (int x = column * width / values.length, end = (column + 1) * width / values.length;
            x < end;
            x++) {
          pixels[x] = level;
        }
      }
      int from = row * height / cells.size();
      int to = (row + 1) * height / cells.size();
      canvas.rows(box.left() + 1, box.bottom() - to, pixels, to - from);
    }
  }

  /** The first grid point of each cell, and the end of the last. */
  private static int[] bounds(int points, int pixels) {
    int cells = Math.min(points, pixels);
    int[] bounds = new int[cells + 1];
    for (int cell = 0; cell <= cells; cell++) {
      bounds[cell] = (int) ((long) cell * points / cells);
    }
    return bounds;
  }

  private static long[] shape(Grid grid) {
    long[] shape = new long[grid.dimensions()];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = grid.axes().get(axis).points();
    }
    return shape;
  }
}
