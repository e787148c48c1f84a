package org.gflow.internal.slab;

import java.nio.DoubleBuffer;
import org.gflow.internal.grid.Slots;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;

/** The all-to-all between the slabs of points and those of modes. It works in place, a few units at a time, so its buffers stay small and in cache. */
final class Transposes {
  /** The values that a rank sends in one round, unless one unit has more. */
  private static final int ROUND = 1 << 16;

  private final Ranks ranks;
  private final Slots slots;
  private final int slotLength;
  private final int unitsARound;
  private final int[] ofPoints, ofModes;

  Transposes(Ranks ranks, Slots slots) {
    this.ranks = ranks;
    this.slots = slots;
    slotLength = slots.pieces * slots.pieceLength;
    unitsARound = Math.max(1, ROUND / (ranks.count() - 1) / slotLength);
    ofPoints = new int[ranks.count()];
    ofModes = new int[ranks.count()];
  }

  /** A rank's slots for itself are in their place already. */
  void swap(Span channel, boolean toModes) {
    for (int unit = 0; unit < slots.units(0); unit += unitsARound) {
      int first = unit;
      for (int peer = 0; peer < ranks.count(); peer++) {
        ofPoints[peer] = peer == ranks.rank() ? 0 : lengthInRound(ranks.rank(), first);
        ofModes[peer] = peer == ranks.rank() ? 0 : lengthInRound(peer, first);
      }
      ranks.exchange(
          toModes ? ofPoints : ofModes,
          (peer, values) -> move(channel, peer, first, values, true),
          toModes ? ofModes : ofPoints,
          (peer, values) -> move(channel, peer, first, values, false));
    }
  }

  private int lengthInRound(int rank, int first) {
    return slotLength * Math.max(0, Math.min(unitsARound, slots.units(rank) - first));
  }

  private void move(Span channel, int peer, int first, DoubleBuffer values, boolean out) {
    for (int unit = first; values.hasRemaining(); unit++) {
      int start = channel.offset + slots.start(peer, unit);
      for (int piece = 0; piece < slots.pieces; piece++, start += slots.pieceStride) {
        if (out) {
          values.put(channel.data, start, slots.pieceLength);
        } else {
          values.get(channel.data, start, slots.pieceLength);
        }
      }
    }
  }
}
