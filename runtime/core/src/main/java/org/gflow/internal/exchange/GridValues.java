package org.gflow.internal.exchange;

/**
 * One number for each grid index, read a stretch at a time. Indices follow the axes, with the last
 * one fastest. If the grid is split, every rank must make each call, for whichever
 * indices it wants, or none.
 */
public interface GridValues extends AutoCloseable {
  long size();

  /** Copies {@code count} values, from index {@code from} on, to the start of {@code into}. */
  void copy(long from, double[] into, int count);

  /** Copies the values at the first {@code count} of some indices. */
  default void pick(long[] indices, double[] into, int count) {
    double[] run = new double[Math.min(count, 1024)];
    for (int done = 0; done < count; ) {
      int length = 1;
      while (length < run.length
          && done + length < count
          && indices[done + length] == indices[done] + length) {
        length++;
      }
      copy(indices[done], run, length);
      System.arraycopy(run, 0, into, done, length);
      done += length;
    }
  }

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
