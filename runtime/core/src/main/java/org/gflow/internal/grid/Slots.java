package org.gflow.internal.grid;

import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Share;

/**
 * A channel of a grid that is split into slabs. A slot holds what one unit of points has for one rank's modes. In three
 * dimensions that is one piece, {@code [block][second][2W]}. In two it is a square for each block.
 *
 * <p>On the side of the modes, the slots lie in the order of their units. On the side of the points, the slot
 * for a peer lies where that peer's slot will arrive, so ranks swap them in place. A rank with more units than
 * its peer keeps the last slot in a spare place at the end.
 */
public final class Slots {
  /** A slot is so many pieces of one length, at a stride. */
  public final int pieces, pieceLength, pieceStride;

  final int blockStride, length;

  private final boolean cube;
  private final int width;
  private final int planeBlockStride;

  /** For each rank its first unit, and the end of the last. */
  private final int[] pointCuts, modeCuts;

  Slots(
      int dimensions,
      int width,
      int blocks,
      int planeBlockStride,
      int pointUnits,
      int modeUnits,
      int ranks) {
    this.width = width;
    this.planeBlockStride = planeBlockStride;
    cube = dimensions == 3;
    pointCuts = cuts(pointUnits, ranks);
    modeCuts = cuts(modeUnits, ranks);
    int places = pointUnits + (pointUnits % ranks == 0 ? 0 : ranks);
    int most = modeCuts[1];
    // Odd multiples of a row keep the strides from sharing cache sets.
    pieces = cube ? 1 : most;
    pieceLength = Math.multiplyExact(cube ? blocks * most | 1 : width, width);
    pieceStride = Math.multiplyExact(places, pieceLength) + width;
    blockStride = cube ? most * width : pieceStride;
    length = Math.multiplyExact(pieces, pieceStride);
  }

  /** The number of a rank's units of points. */
  public int units(int rank) {
    return pointCuts[rank + 1] - pointCuts[rank];
  }

  /** Where the slot starts that goes to a peer from one of this rank's units, or comes from one of the peer's. */
  public int start(int peer, int unit) {
    return pieceLength
        * (unit < units(peer) ? pointCuts[peer] + unit : pointCuts[pointCuts.length - 1] + peer);
  }

  /** Copies one block between a unit's plane and its slots. */
  void move(Span plane, int block, int unit, Span channel, boolean toChannel) {
    int ranks = modeCuts.length - 1;
    int there = plane.offset + block * planeBlockStride;
    if (!cube) {
      int peer = Share.owner(modeCuts[ranks], block, ranks);
      copy(
          plane,
          there,
          channel,
          start(peer, unit) + (block - modeCuts[peer]) * blockStride,
          pieceLength,
          toChannel);
      return;
    }
    for (int peer = 0; peer < ranks; peer++) {
      copy(
          plane,
          there + modeCuts[peer] * width,
          channel,
          start(peer, unit) + block * blockStride,
          (modeCuts[peer + 1] - modeCuts[peer]) * width,
          toChannel);
    }
  }

  private static void copy(
      Span plane, int there, Span channel, int slot, int count, boolean toChannel) {
    if (toChannel) {
      System.arraycopy(plane.data, there, channel.data, channel.offset + slot, count);
    } else {
      System.arraycopy(channel.data, channel.offset + slot, plane.data, there, count);
    }
  }

  private static int[] cuts(int units, int ranks) {
    int[] cuts = new int[ranks + 1];
    for (int rank = 0; rank < ranks; rank++) {
      cuts[rank + 1] = Share.of(units, rank, ranks).end();
    }
    return cuts;
  }
}
