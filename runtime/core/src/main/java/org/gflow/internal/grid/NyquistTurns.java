package org.gflow.internal.grid;

import java.util.Arrays;

/**
 * The modes of one tile that are a Nyquist mode along an odd axis of a channel. Such a mode is its
 * own negative, so i k would make it imaginary. Its basis is turned back by a quarter for each such
 * axis, and a derivative is the real factor k there.
 */
final class NyquistTurns {
  static final NyquistTurns NONE = new NyquistTurns(new int[0], 0);

  /** Four times the place of the real part, plus the number of quarter turns. */
  private final int[] entries;

  private final int half;

  private NyquistTurns(int[] entries, int half) {
    this.entries = entries;
    this.half = half;
  }

  static NyquistTurns of(Layout layout, int tile, int oddAxes) {
    int[] entries = new int[layout.rows * layout.lanes];
    int count = 0;
    int[] mode = new int[3];
    for (int place = 0; place < entries.length; place++) {
      boolean used = layout.findMode(tile, 0, place / layout.lanes, place % layout.lanes, mode);
      int turns = 0;
      for (int axis = 0; used && axis < layout.grid.dimensions(); axis++) {
        turns += layout.grid.axes().get(axis).isNyquist(mode[axis]) ? oddAxes >> axis & 1 : 0;
      }
      if (turns > 0) {
        entries[count++] = 4 * place + turns;
      }
    }
    return count == 0 ? NONE : new NyquistTurns(Arrays.copyOf(entries, count), layout.half);
  }

  /** Multiplies each of the modes by i, or by −i, once for each turn. That is exact. */
  void turn(double[] data, int start, boolean forward) {
    double sign = forward ? 1 : -1;
    for (int entry : entries) {
      int re = start + entry / 4;
      for (int turns = entry % 4; turns > 0; turns--) {
        double real = data[re];
        data[re] = -sign * data[re + half];
        data[re + half] = sign * real;
      }
    }
  }
}
