package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.StringJoiner;

/** Compares the shape of a file's array with that of the grid. */
final class Shapes {
  private Shapes() {}

  static long[] of(int[] shape) {
    long[] sizes = new long[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      sizes[axis] = shape[axis];
    }
    return sizes;
  }

  static long size(int[] shape) {
    long size = 1;
    for (int points : shape) {
      size *= points;
    }
    return size;
  }

  /** Axes of length 1 do not count: MATLAB and spreadsheets have no arrays of one dimension. */
  static boolean fits(long[] found, int[] grid) {
    return Arrays.equals(Arrays.stream(found).filter(size -> size != 1).toArray(), of(grid));
  }

  static void require(long[] found, int[] grid) throws IOException {
    if (!fits(found, grid)) {
      throw new IOException(mismatch(found, grid));
    }
  }

  static long[] reversed(long[] shape) {
    long[] reversed = new long[shape.length];
    Arrays.setAll(reversed, axis -> shape[shape.length - 1 - axis]);
    return reversed;
  }

  static String mismatch(long[] found, int[] grid) {
    return "its shape is " + text(found) + ", but the grid's is " + text(of(grid))
        + (fits(reversed(found), grid)
            ? "; transpose it, so that its first index follows the first axis"
            : "");
  }

  /** As --points takes it. */
  static String text(long[] shape) {
    StringJoiner text = new StringJoiner("x").setEmptyValue("a single number");
    for (long size : shape) {
      text.add(Long.toString(size));
    }
    return text.toString();
  }
}
