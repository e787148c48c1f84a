package org.gflow.internal.grid;

import org.gflow.internal.ranks.Share;
import org.jspecify.annotations.Nullable;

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
 *
 * <p>On several ranks, each holds a share of the planes of points, and a share of the positions along the
 * second axis among the modes. In two dimensions those are tiles and blocks. Tiles are numbered within their
 * rank, and {@link Slots} describes the channels.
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

  /** Those of the plane that the first axis is transformed into. */
  final int planeStride, blockStride;

  final int rank, ranks;

  /** What the ranks divide among them, of the points and of the modes; and this rank's parts. */
  final int pointUnits, modeUnits;

  final Share pointShare, modeShare;

  /** The points in each of those units, but for a narrow last tile. */
  final int unitPoints;

  /** Null on one rank, where a channel is all the planes. */
  final @Nullable Slots slots;

  final int rows;
  final int modeTiles;

  /** The length of either half of a tile of modes. */
  final int half;

  final int tableLength;

  /** For each ordered axis and each position along it, the position in the grid. */
  final int[][] gridPosition = {{0}, {0}, {0}};

  private final int[] shape;

  Layout(Grid grid, int lanes, int rank, int ranks) {
    this.rank = rank;
    this.ranks = ranks;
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
    pointUnits = order.length == 3 ? size[2] : tilesPerPlane;
    modeUnits = order.length == 1 ? 1 : order.length == 2 ? blocks : size[1];
    pointShare = Share.of(pointUnits, rank, ranks);
    modeShare = Share.of(modeUnits, rank, ranks);
    unitPoints = Math.multiplyExact(size[0], order.length == 3 ? size[1] : width);
    // The extra rows keep strides away from powers of two, which share cache sets.
    blockStride =
        Math.multiplyExact((order.length == 2 && ranks > 1 ? 1 : tilesPerPlane) * width + 1, width);
    planeStride = Math.multiplyExact(blocks, blockStride) + (blocks % 2 == 0 ? width : 0);
    rows = order.length == 1 ? blocks : size[order.length - 1];
    modeTiles = Math.multiplyExact(order.length == 3 ? blocks : 1, modeShare.size());
    half = (rows % 16 == 0 ? rows + 1 : rows) * lanes;
    tableLength = allWalls ? 2 * half : half;
    slots = ranks == 1
        ? null
        : new Slots(order.length, width, blocks, blockStride, pointUnits, modeUnits, ranks);
  }

  /** The length of this rank's arrays of points. */
  int points() {
    long end = Math.min(grid.size(), (long) pointShare.end() * unitPoints);
    return Math.toIntExact(Math.max(0, end - (long) pointShare.first() * unitPoints));
  }

  int tilesPerUnit() {
    return order.length == 3 ? tilesPerPlane : 1;
  }

  /** Whether points reach a channel through a plane of the thread's own. */
  boolean hasOwnPlanes() {
    return order.length == 3 || slots != null;
  }

  int channelLength() {
    return slots != null ? slots.length : Math.multiplyExact(size[2], planeStride);
  }

  /** Where the rows of a tile of modes start in a channel. */
  int channelOffset(int tile) {
    int stride = slots != null ? slots.blockStride : blockStride;
    return order.length == 3
        ? block(tile, 0) * stride + tile % modeShare.size() * width
        : tile * stride;
  }

  int channelStride() {
    return order.length == 1
        ? blockStride
        : order.length == 2 ? width : slots != null ? slots.pieceLength : planeStride;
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
      mode[order[1]] = signed(1, modeShare.first() + tile % modeShare.size());
    }
    return allWalls ? first < size[0] : 2 * first <= size[0];
  }

  /** The {@link Address} of a mode that is stored, from its numbers taken from 0 up. */
  long modeAddress(int[] mode, boolean imaginary) {
    int first = mode[order[0]];
    int block = first / (allWalls ? width : lanes);
    int part = allWalls ? first % width / lanes : imaginary ? 1 : 0;
    int unit = order.length == 1 ? 0 : order.length == 2 ? block : mode[order[1]];
    int owner = ranks == 1 ? 0 : Share.owner(modeUnits, unit, ranks);
    Share share = owner == rank ? modeShare : Share.of(modeUnits, owner, ranks);
    int tile = (order.length == 3 ? block * share.size() : 0) + unit - share.first();
    int row = order.length == 1 ? block : mode[order[order.length - 1]];
    return Address.of(owner, (2 * tile + part) * half + row * lanes + first % lanes);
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
    return order.length == 1
        ? row
        : order.length == 2 ? modeShare.first() + tile : tile / modeShare.size();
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
