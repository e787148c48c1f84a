package org.gflow.internal.exchange;

/** Takes one number for each grid index, in stretches of any length and in any order. */
public interface GridSink {
  /** Takes {@code count} values from {@code values[offset]} on, for the indices from {@code first} on. */
  void put(long first, double[] values, int offset, int count);

  /** Fills an array. */
  static GridSink into(double[] array) {
    return (first, values, offset, count) ->
        System.arraycopy(values, offset, array, Math.toIntExact(first), count);
  }
}
