package org.gflow.internal.settings;

import java.util.ArrayList;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Axis;
import org.gflow.internal.model.Digits;

/** Fixes a model's axes, with the user's sizes in place of the model's. */
public final class GridResolver {
  private GridResolver() {}

  public static Grid resolve(List<Axis> axes, List<Integer> sizes) {
    if (sizes.size() > 1 && sizes.size() != axes.size()) {
      throw new ModelException("error: `points` gives " + sizes.size()
          + " sizes, but the model has " + axes.size() + (axes.size() == 1 ? " axis" : " axes")
          + "\n  hint: give one size for all axes, or one for each");
    }
    List<Grid.Line> lines = new ArrayList<>();
    for (Axis axis : axes) {
      if (!(Double.isFinite(axis.to() - axis.from()) && axis.to() > axis.from())) {
        throw axis.place()
            .mistake(
                "the axis `" + axis.name() + "` runs from " + Digits.brief(axis.from()) + " to "
                    + Digits.brief(axis.to()),
                "its bounds must be finite, and the second above the first");
      }
      int points =
          sizes.isEmpty() ? written(axis) : sizes.get(sizes.size() == 1 ? 0 : lines.size());
      if (points < 2) {
        throw new ModelException("error: `points` must be at least 2, but is " + points);
      }
      lines.add(new Grid.Line(axis.name(), axis.from(), axis.to(), points, axis.wall()));
    }
    return new Grid(lines);
  }

  /** Refuses more ranks than the grid has slabs. */
  public static void requireRoomFor(Grid grid, int ranks) {
    int most = grid.dimensions() == 1 ? 1 : Integer.MAX_VALUE;
    for (int points : grid.shape()) {
      most = Math.min(most, points);
    }
    if (ranks > most) {
      throw new ModelException(
          "error: " + ranks + " ranks are too many for this grid, which has room for " + most
              + "\n  hint: "
              + (grid.dimensions() == 1
                  ? "a grid of one dimension is not split; run it without --mpi"
                  : "each rank needs a point of the shortest axis; use fewer ranks with more --threads each"));
    }
  }

  private static int written(Axis axis) {
    double whole = Math.rint(axis.points());
    String has = "the axis `" + axis.name() + "` has " + Digits.brief(axis.points()) + " points";
    if (!(whole >= 2 && Math.abs(whole - axis.points()) <= 1e-12 * whole)) {
      throw axis.place().mistake(has, "`points` is a whole number from 2 up");
    }
    if (whole > Integer.MAX_VALUE) {
      throw axis.place()
          .mistake(has + ", more than an array in memory can hold", "use fewer points");
    }
    return (int) whole;
  }
}
