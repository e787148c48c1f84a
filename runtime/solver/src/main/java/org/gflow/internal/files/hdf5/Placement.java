package org.gflow.internal.files.hdf5;

import java.util.Arrays;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridSink;

/** Gives boxes of a dataset's numbers to a sink, each number with its index. */
final class Placement {
  /** Loads the batch with numbers of a box, from an index in that box on. */
  private interface Loader {
    void load(long source, int count);
  }

  private final NumberType type;
  private final long[] shape;
  private final long[] strides;
  private final GridSink into;
  private final double[] batch;

  Placement(NumberType type, long[] shape, AxisOrder order, GridSink into) {
    this.type = type;
    this.shape = shape;
    this.into = into;
    strides = order.strides(shape);
    batch = new double[(int) Math.min(DataBytes.WINDOW / type.bytes(), shape[shape.length - 1])];
  }

  void putAll(DataBytes block) {
    put(block, new long[shape.length], shape);
  }

  /** Copies a box whose last axis is fastest. What lies beyond the dataset's edge is left out. */
  void put(DataBytes block, long[] corner, long[] box) {
    place(
        corner,
        box,
        (source, count) ->
            type.read(block.at(source * type.bytes(), count * type.bytes()), count, batch));
  }

  /** Whether the sink may want any of a box. */
  boolean wants(long[] corner, long[] box) {
    long first = 0;
    long count = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      first += corner[axis] * strides[axis];
      count += (Math.min(box[axis], shape[axis] - corner[axis]) - 1) * strides[axis];
    }
    return into.wants(first, count);
  }

  void fillAll(double value) {
    fill(value, new long[shape.length], shape);
  }

  void fill(double value, long[] corner, long[] box) {
    place(corner, box, (source, count) -> Arrays.fill(batch, 0, count, value));
  }

  /** Goes through the box by its lines along the last axis. */
  private void place(long[] corner, long[] box, Loader loader) {
    int last = shape.length - 1;
    long[] lines = new long[shape.length];
    Arrays.setAll(lines, axis -> Math.min(box[axis], shape[axis] - corner[axis]));
    long length = lines[last];
    lines[last] = 1;
    long[] index = new long[shape.length];
    do {
      long source = 0;
      long target = 0;
      for (int axis = 0; axis <= last; axis++) {
        source = source * box[axis] + index[axis];
        target += (corner[axis] + index[axis]) * strides[axis];
      }
      for (long done = 0; done < length; done += batch.length) {
        int count = (int) Math.min(batch.length, length - done);
        long first = target + done * strides[last];
        if (into.wants(first, 1 + (count - 1) * strides[last])) {
          loader.load(source + done, count);
          deliver(first, count, strides[last]);
        }
      }
    } while (advance(index, lines));
  }

  private void deliver(long first, int count, long stride) {
    if (stride == 1) {
      into.put(first, batch, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into.put(first + i * stride, batch, i, 1);
    }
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
