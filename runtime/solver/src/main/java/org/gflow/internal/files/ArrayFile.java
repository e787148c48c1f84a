package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import org.gflow.internal.exchange.GridSink;

/** An open input file of any format. A failure's message names the cause, but not the file. */
interface ArrayFile {
  /** The shape for which {@link #read} takes the file's own array, of so many axes. */
  int[] shape(int axes) throws IOException;

  /** Gives {@code into} each value of the file's array of that shape. */
  void read(int[] shape, GridSink into) throws IOException;

  /** The number of axes that are longer than 1. */
  static long rank(long[] sizes) {
    return Arrays.stream(sizes).filter(size -> size != 1).count();
  }

  /** The sizes without those of 1, of which there must be so many. */
  static int[] squeeze(long[] sizes, int axes) throws IOException {
    if (rank(sizes) != axes) {
      throw new IOException("its shape is " + Shapes.text(sizes) + ", but the grid has "
          + (axes == 1 ? "one axis" : axes + " axes"));
    }
    if (Arrays.stream(sizes).anyMatch(size -> size < 1 || size > Integer.MAX_VALUE)
        || Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) > 0x1p53) {
      throw new IOException("its shape is " + Shapes.text(sizes) + ", which no grid can have");
    }
    return Arrays.stream(sizes)
        .filter(size -> size != 1)
        .mapToInt(Math::toIntExact)
        .toArray();
  }
}
