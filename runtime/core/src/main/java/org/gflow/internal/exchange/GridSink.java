package org.gflow.internal.exchange;

import org.gflow.internal.ranks.Ranks;

/** Takes one number for each grid index, in stretches of any length and in any order. */
public interface GridSink {
  /** Takes {@code count} values from {@code values[offset]} on, for the indices from {@code first} on. */
  void put(long first, double[] values, int offset, int count);

  /** Whether any of a stretch is this rank's to put. What is not may be left out. */
  default boolean wants(long first, long count) {
    return true;
  }

  /** The ranks that fill it together. */
  default Ranks ranks() {
    return Ranks.ALONE;
  }

  /** Must follow the last stretch, before the ranks do anything else together. */
  default void finish() {}

  /** Fills an array. */
  static GridSink into(double[] array) {
    return (first, values, offset, count) ->
        System.arraycopy(values, offset, array, Math.toIntExact(first), count);
  }
}
