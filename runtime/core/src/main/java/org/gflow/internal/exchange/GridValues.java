package org.gflow.internal.exchange;

/**
 * One number for each grid index, read a stretch at a time. Indices follow the axes, with the last
 * one fastest. Several threads may read at once.
 */
public interface GridValues extends AutoCloseable {
  long size();

  /** Copies {@code count} values, from index {@code from} on, to the start of {@code into}. */
  void copy(long from, double[] into, int count);

  /** Gives back what holds the values. They may not be read afterwards. */
  @Override
  default void close() {}

  /** A view of an array. */
  static GridValues of(double[] values) {
    return new GridValues() {
      @Override
      public long size() {
        return values.length;
      }

      @Override
      public void copy(long from, double[] into, int count) {
        System.arraycopy(values, Math.toIntExact(from), into, 0, count);
      }
    };
  }
}
