package org.gflow.internal.grid;

/**
 * Where each point and each mode lies, for transforms that take one grid line in each of W lanes.
 *
 * <p>The axes are transformed in the order first, second, third. The first is periodic if any is.
 *
 * <ul>
 *   <li>Points: a tile is 2W lines along the first axis, as {@code [first][2W]}. They are neighbours
 *       along the second. The last tile of a plane may be narrower.
 *   <li>Channels: {@code [third][block][second][2W]}. A block is the real and imaginary parts of W
 *       modes of the first axis, or 2W cosine modes.
 *   <li>Modes: a tile is one block along the last axis, as {@code [2][row][W]}. In one dimension
 *       its rows are the blocks.
 * </ul>
 */
final class Layout {
  final Grid grid;
  final int lanes;
  final int width;

  /** The axes of the grid in the order of their transforms. */
  final int[] order;

  /** Their sizes, with 1 for a missing axis. */
  final int[] size = {1, 1, 1};

  final boolean allWalls;
  final int blocks;
  final int tilesPerPlane;
  final int planeStride;
  final int blockStride;
  final int rows;
  final int modeTiles;

  /** The length of either half of a tile of modes. */
  final int half;

  final int tableLength;

  /** For each ordered axis and each position along it, the position in the grid. */
  final int[][] gridPosition = {{0}, {0}, {0}};

  private final int[] shape;

  Layout(Grid grid, int lanes) {
    this.grid = grid;
    this.lanes = lanes;
    width = 2 * lanes;
    shape = grid.shape();
    order = order(grid);
    for (int i = 0; i < order.length; i++) {
      size[i] = shape[order[i]];
      gridPosition[i] = gridPositions(grid.axes().get(order[i]));
    }
    allWalls = grid.axes().get(order[0]).wall();
    blocks = allWalls ? ceiling(size[0], width) : ceiling(size[0] / 2 + 1, lanes);
    tilesPerPlane = ceiling(size[1], width);
    // The extra rows keep strides away from powers of two, which share cache sets.
    blockStride = Math.multiplyExact(tilesPerPlane * width + 1, width);
    planeStride = Math.multiplyExact(blocks, blockStride) + (blocks % 2 == 0 ? width : 0);
    rows = order.length == 1 ? blocks : size[order.length - 1];
    modeTiles = order.length == 1 ? 1 : order.length == 2 ? blocks : blocks * size[1];
    half = (rows % 16 == 0 ? rows + 1 : rows) * lanes;
    tableLength = allWalls ? 2 * half : half;
  }

  /** Where the rows of a tile of modes start in a channel. */
  int channelOffset(int tile) {
    return order.length == 3
        ? block(tile, 0) * blockStride + tile % size[1] * width
        : tile * blockStride;
  }

  int channelStride() {
    return order.length == 1 ? blockStride : order.length == 2 ? width : planeStride;
  }

  /** Whether a tile has a mode of the first axis that is its own negative, or unused lanes. */
  boolean isEdge(int tile) {
    return block(tile, 0) == 0 || block(tile, 0) == blocks - 1;
  }

  /** Finds the signed mode numbers of a place in a tile, or returns false if it is padding. */
  boolean findMode(int tile, int part, int row, int lane, int[] mode) {
    int block = block(tile, row);
    int first = allWalls ? block * width + part * lanes + lane : block * lanes + lane;
    mode[order[0]] = first;
    if (order.length > 1) {
      mode[order[order.length - 1]] = signed(order.length - 1, row);
    }
    if (order.length == 3) {
      mode[order[1]] = signed(1, tile % size[1]);
    }
    return allWalls ? first < size[0] : 2 * first <= size[0];
  }

  /** Where a mode lies that is stored, from its numbers taken from 0 up. */
  int modePosition(int[] mode, boolean imaginary) {
    int first = mode[order[0]];
    int block = first / (allWalls ? width : lanes);
    int part = allWalls ? first % width / lanes : imaginary ? 1 : 0;
    int tile = order.length == 1 ? 0 : order.length == 2 ? block : block * size[1] + mode[order[1]];
    int row = order.length == 1 ? block : mode[order[order.length - 1]];
    return (2 * tile + part) * half + row * lanes + first % lanes;
  }

  /** Visits the coefficients of a tile, without padding and repeats. */
  void visit(int tile, Modes.Visitor visitor) {
    int[] mode = new int[3];
    for (int part = 0; part < 2; part++) {
      for (int place = 0; place < rows * lanes; place++) {
        if (findMode(tile, part, place / lanes, place % lanes, mode) && !isRedundant(mode, part)) {
          visitor.visit(mode, (2 * tile + part) * half + place);
        }
      }
    }
  }

  /** The index in the whole grid that stands for a mode, or for its negative. */
  private long modeIndex(int[] mode, boolean negative) {
    long index = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      int m = negative && !grid.axes().get(axis).wall() ? -mode[axis] : mode[axis];
      index = index * shape[axis] + (m < 0 ? m + shape[axis] : m);
    }
    return index;
  }

  /** Whether a real transform's value at this place is zero, or a repeat of another. */
  boolean isRedundant(int[] mode, int part) {
    int first = mode[order[0]];
    if (allWalls || (first != 0 && 2 * first != size[0])) {
      return false;
    }
    long excess = modeIndex(mode, false) - modeIndex(mode, true);
    return excess > 0 || (excess == 0 && part == 1);
  }

  private int block(int tile, int row) {
    return order.length == 1 ? row : order.length == 2 ? tile : tile / size[1];
  }

  private int signed(int ordered, int position) {
    boolean wall = grid.axes().get(order[ordered]).wall();
    return wall || 2 * position <= size[ordered] ? position : position - size[ordered];
  }

  /** Periodic axes first; then long ones, which waste the fewest lanes; then the later ones. */
  private static int[] order(Grid grid) {
    int[] order = new int[grid.dimensions()];
    int taken = 0;
    for (int i = 0; i < order.length; i++) {
      long best = -1;
      for (int axis = 0; axis < order.length; axis++) {
        Grid.Line line = grid.axes().get(axis);
        long merit = line.points() + (i == 0 && !line.wall() ? 1L << 32 : 0);
        if ((taken >> axis & 1) == 0 && merit >= best) {
          best = merit;
          order[i] = axis;
        }
      }
      taken |= 1 << order[i];
    }
    return order;
  }

  /** Between walls, the even points come first and then the odd ones backward. */
  private static int[] gridPositions(Grid.Line line) {
    int n = line.points();
    int[] index = new int[n];
    for (int i = 0; i < n; i++) {
      index[i] = !line.wall() ? i : 2 * i < n ? 2 * i : 2 * (n - i) - 1;
    }
    return index;
  }

  private static int ceiling(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
