package org.gflow.internal.lattice;

import java.util.Arrays;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Span;

/**
 * The cells of a box in the grid's order, for stencils. Each axis has a ghost cell at either end,
 * which {@link #wrap} fills if the axis is periodic. The face of an axis that belongs to a cell lies
 * on its low side. On several ranks, each has a slab of the planes across axis 0.
 */
public final class Lattice {
  /** Work on one row: the cells along the last axis, from {@code first} on. */
  interface RowWork {
    void run(int row, int first);
  }

  /** The cells that are worth handing to another thread. */
  private static final int CELLS_A_TASK = 4096;

  final int dimensions;

  /** The cells along each axis: of the box, and of this rank's slab. */
  final int[] whole, shape;

  final int[] stride;
  final Partition partition;

  /** The number of rows, and of cells in each. */
  final int rows, length;

  private final Space space;
  private final int size;
  private final int[] rowStarts;

  /** For each axis, the cells at its low end. */
  private final int[][] lowEnds;

  /** One cell for each point of the grid. */
  public Lattice(Space space) {
    this(
        space,
        space.grid().shape(),
        Partition.inPairs(space.ranks(), space.grid().shape()[0]));
  }

  private Lattice(Space space, int[] whole, Partition partition) {
    this.space = space;
    this.whole = whole;
    this.partition = partition;
    shape = whole.clone();
    shape[0] = partition.own.size();
    dimensions = shape.length;
    stride = new int[dimensions];
    int padded = 1;
    int cells = 1;
    for (int axis = dimensions - 1; axis >= 0; axis--) {
      stride[axis] = padded;
      padded = Math.multiplyExact(padded, shape[axis] + 2);
      cells *= shape[axis];
    }
    size = padded;
    length = shape[dimensions - 1];
    rows = cells / length;
    lowEnds = new int[dimensions][];
    for (int axis = 0; axis < dimensions; axis++) {
      lowEnds[axis] = lowEnd(axis, cells == 0 ? 0 : cells / shape[axis]);
    }
    rowStarts = lowEnds[dimensions - 1];
  }

  /** The same box with its cells merged in pairs along the axes marked 1. Each pair stays on its rank. */
  Lattice merged(int[] halved) {
    int[] fewer = whole.clone();
    Arrays.setAll(fewer, axis -> (whole[axis] + halved[axis]) >> halved[axis]);
    return new Lattice(space, fewer, halved[0] == 1 ? partition.halved() : partition);
  }

  /** The same cells, divided so that they can merge again; this lattice itself if they are. */
  Lattice inPairs() {
    Partition even = Partition.inPairs(partition.ranks, whole[0]);
    return even.matches(partition) ? this : new Lattice(space, whole, even);
  }

  /** Copies an array to one of the same cells in another division, unless it is that array. */
  void move(double[] cells, Lattice to, double[] into) {
    if (!equals(to)) {
      partition.move(cells, stride[0], to.partition, into);
    }
  }

  /** The sum over the box of one value for each row. Its order is the same on any number of ranks. */
  double sum(double[] byRow) {
    if (dimensions == 1) {
      return byRow[0];
    }
    double[] byPlane = new double[shape[0]];
    for (int row = 0; row < rows; row++) {
      byPlane[position(row, 0)] += byRow[row];
    }
    return partition.sum(byPlane);
  }

  /** Zeros. */
  public double[] newArray() {
    return new double[size];
  }

  /** Zeros for the faces of each axis. */
  double[][] newFaces() {
    return new double[dimensions][size];
  }

  /** Copies an array of points in, and wraps it. */
  public void load(Span points, double[] cells) {
    space.readLines(
        points,
        (worker, line, values) -> System.arraycopy(values, 0, cells, startOfLine(line), length));
    wrap(cells);
  }

  public void store(double[] cells, Span points) {
    space.fillLines(
        points,
        (worker, line, values) -> System.arraycopy(cells, startOfLine(line), values, 0, length));
  }

  /** The spacing of the grid's own points. */
  double spacing(int axis) {
    return space.grid().axes().get(axis).spacing();
  }

  /** Whether the two ends of an axis are neighbours. */
  boolean isJoined(int axis) {
    return !space.grid().axes().get(axis).wall() && whole[axis] > 1;
  }

  /** A row's position along one of the axes before the last. */
  int position(int row, int axis) {
    return axis == dimensions - 2 ? row % shape[axis] : row / shape[1];
  }

  int rowStart(int row) {
    return rowStarts[row];
  }

  void overRows(RowWork work) {
    int each = Math.max(1, CELLS_A_TASK / length);
    space.inParallel((rows + each - 1) / each, (worker, task) -> {
      for (int row = task * each; row < Math.min(rows, (task + 1) * each); row++) {
        work.run(row, rowStarts[row]);
      }
    });
  }

  /** Fills the ghosts of the periodic axes. */
  void wrap(double[] cells) {
    for (int axis = 0; axis < dimensions; axis++) {
      if (axis == 0 && partition.isSplit()) {
        partition.fillGhosts(cells, stride[0], isJoined(0));
      } else if (isJoined(axis)) {
        int step = stride[axis];
        int across = shape[axis] * step;
        for (int low : lowEnds[axis]) {
          cells[low - step] = cells[low + across - step];
          cells[low + across] = cells[low];
        }
      }
    }
  }

  /** Gives the faces at both ends of an axis one value: that of the joint, or zero at a wall. */
  void finishEnds(int axis, double[] faces) {
    boolean joined = isJoined(axis);
    if (axis == 0 && partition.isSplit()) {
      if (!joined && partition.ranks.isFirst()) {
        Arrays.fill(faces, stride[0], 2 * stride[0], 0);
      }
      partition.fillGhosts(faces, stride[0], true);
      return;
    }
    for (int low : lowEnds[axis]) {
      faces[low] = joined ? faces[low] : 0;
      faces[low + shape[axis] * stride[axis]] = faces[low];
    }
  }

  /** Where a line of the grid starts. */
  private int startOfLine(long line) {
    return rowStarts[
        (int) (line - (long) partition.own.first() * (dimensions == 3 ? shape[1] : 1))];
  }

  private int[] lowEnd(int axis, int count) {
    int[] cells = new int[count];
    for (int i = 0; i < count; i++) {
      int rest = i;
      for (int other = dimensions - 1; other >= 0; other--) {
        int extent = other == axis ? 1 : shape[other];
        cells[i] += (1 + rest % extent) * stride[other];
        rest /= extent;
      }
    }
    return cells;
  }
}
