package org.gflow.internal.files.hdf5;

import java.util.Arrays;

/** Puts boxes of a dataset's numbers in their places in one array. */
final class Placement {
  /** Takes a line of a box along the last axis, by its first index in the box and in the array. */
  private interface Line {
    void visit(long source, int target, int count, int stride);
  }

  private final NumberType type;
  private final long[] shape;
  private final int[] strides;
  private final double[] into;

  Placement(NumberType type, long[] shape, boolean reversed, double[] into) {
    this.type = type;
    this.shape = shape;
    this.into = into;
    strides = new int[shape.length];
    int stride = 1;
    for (int i = 0; i < shape.length; i++) {
      int axis = reversed ? i : shape.length - 1 - i;
      strides[axis] = stride;
      stride *= (int) shape[axis];
    }
  }

  void putAll(Block block) {
    put(block, new long[shape.length], shape);
  }

  /** Copies a box whose last axis is fastest. What lies beyond the dataset's edge is left out. */
  void put(Block block, long[] corner, long[] box) {
    int batch = Block.WINDOW / type.bytes();
    forEachLine(corner, box, (source, target, count, stride) -> {
      for (int done = 0; done < count; ) {
        int now = Math.min(batch, count - done);
        type.read(
            block.at((source + done) * type.bytes(), now * type.bytes()),
            now,
            into,
            target + done * stride,
            stride);
        done += now;
      }
    });
  }

  void fill(double value, long[] corner, long[] box) {
    forEachLine(corner, box, (source, target, count, stride) -> {
      for (int i = 0; i < count; i++) {
        into[target + i * stride] = value;
      }
    });
  }

  private void forEachLine(long[] corner, long[] box, Line line) {
    int last = shape.length - 1;
    long[] lines = new long[shape.length];
    Arrays.setAll(lines, axis -> Math.min(box[axis], shape[axis] - corner[axis]));
    int count = (int) lines[last];
    lines[last] = 1;
    long[] index = new long[shape.length];
    do {
      long source = 0;
      int target = 0;
      for (int axis = 0; axis <= last; axis++) {
        source = source * box[axis] + index[axis];
        target += (int) (corner[axis] + index[axis]) * strides[axis];
      }
      line.visit(source, target, count, strides[last]);
    } while (advance(index, lines));
  }

  /** Steps to the next index below the limits, last axis fastest. False after the last one. */
  static boolean advance(long[] index, long[] limits) {
    for (int axis = index.length - 1; axis >= 0; axis--) {
      if (++index[axis] < limits[axis]) {
        return true;
      }
      index[axis] = 0;
    }
    return false;
  }
}
