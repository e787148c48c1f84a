package org.gflow.internal.formula;

import java.util.List;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.GridFunction;

/** The value of a series anywhere in the box: a sum over the points with Dirichlet's kernel, and no transform. */
final class PointValues {
  private PointValues() {}

  /** Whether a coordinate lies between the axis's walls, if it has any. */
  static boolean isInside(Grid.Line axis, double at) {
    double slack = 1e-9 * (axis.to() - axis.from());
    return axis.wall() ? at >= axis.from() - slack && at <= axis.to() + slack : Double.isFinite(at);
  }

  static double of(
      Space space, GridWorkspace workspace, GridFunction values, int oddAxes, double[] point) {
    double[][] weights = new double[point.length][];
    for (int axis = 0; axis < point.length; axis++) {
      weights[axis] =
          weights(space.grid().axes().get(axis), point[axis], (oddAxes >> axis & 1) == 1);
    }
    Tally tally = space.tally(1);
    workspace.overTiles(values, List.of(), (tile, span) -> {
      try (Lease product = tile.scratch();
          Lease factor = tile.scratch()) {
        tile.fillAlong(0, weights[0], product);
        for (int axis = 1; axis < weights.length; axis++) {
          tile.fillAlong(axis, weights[axis], factor);
          space.arithmetic().multiply(tile, product, product, factor);
        }
        tally.add(tile, 0, space.arithmetic().dot(tile, product, span));
      }
    });
    return tally.sum(0);
  }

  /** Between walls a series is a periodic one of twice the length, through the values and their mirror images. */
  private static double[] weights(Grid.Line axis, double at, boolean odd) {
    int n = axis.points();
    double place = (at - axis.from()) / axis.spacing() - (axis.wall() ? 0.5 : 0);
    long nearest = Math.round(place);
    double rest = place - (double) nearest;
    double[] weights = new double[n];
    for (int i = 0; i < n; i++) {
      weights[i] = axis.wall()
          ? kernel(nearest - i, rest, 2L * n)
              + (odd ? -1 : 1) * kernel(nearest + i + 1, rest, 2L * n)
          : kernel(nearest - i, rest, n);
    }
    return weights;
  }

  /** sin(πd) / (n sin(πd/n)) at d = cells + rest; with the tangent for an even n, whose Nyquist mode is a cosine. */
  private static double kernel(long cells, double rest, long n) {
    long whole = Math.floorMod(cells + n / 2, n) - n / 2;
    if (whole == 0 && Math.abs(rest) < 1e-100) {
      return 1;
    }
    double angle = Math.PI * ((double) whole + rest) / (double) n;
    double below = n % 2 == 0 ? Math.tan(angle) : Math.sin(angle);
    return (whole % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * rest) / ((double) n * below);
  }
}
