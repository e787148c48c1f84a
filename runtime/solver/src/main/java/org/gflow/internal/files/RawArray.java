package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ByteSource;
import org.gflow.internal.binary.ColumnMajor;
import org.gflow.internal.exchange.GridSink;

/**
 * Numbers that follow each other from a position on.
 *
 * @param type one of {@link #TYPES}
 */
record RawArray(String type, ByteOrder order, long position) {
  /** NumPy's codes: float, integer, unsigned or boolean, and the number of bytes. */
  static final List<String> TYPES =
      List.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

  int width() {
    return type.charAt(1) - '0';
  }

  /** The bytes of an array of that shape, or {@code Long.MAX_VALUE} if they are more. */
  long bytes(long[] shape) {
    double bytes = width();
    for (long size : shape) {
      bytes *= (double) size;
    }
    return (long) bytes;
  }

  void read(ByteSource in, int[] shape, AxisOrder axes, GridSink into) throws IOException {
    int width = width();
    ByteBuffer bytes = Binary.buffer(width * Binary.BATCH).order(order);
    ColumnMajor.Transfer numbers = (first, values, offset, count) -> {
      for (int done = 0; done < count; ) {
        in.fill(
            position + width * (first + done),
            bytes.clear().limit(width * Math.min(Binary.BATCH, count - done)));
        while (bytes.hasRemaining()) {
          values[offset + done++] = next(bytes);
        }
      }
    };
    if (axes == AxisOrder.FIRST_FASTEST) {
      ColumnMajor.inSequence(shape).read(numbers, into);
      return;
    }
    long size = Shapes.size(shape);
    double[] batch = new double[Binary.BATCH];
    for (long from = 0; from < size; from += batch.length) {
      int count = (int) Math.min(batch.length, size - from);
      if (into.wants(from, count)) {
        numbers.move(from, batch, 0, count);
        into.put(from, batch, 0, count);
      }
    }
  }

  private double next(ByteBuffer bytes) {
    return switch (type) {
      case "f8" -> bytes.getDouble();
      case "f4" -> bytes.getFloat();
      case "f2" -> half(bytes.getShort());
      case "i8" -> (double) bytes.getLong();
      case "i4" -> bytes.getInt();
      case "i2" -> bytes.getShort();
      case "i1" -> bytes.get();
      case "u8" -> unsigned(bytes.getLong());
      case "u4" -> (double) Integer.toUnsignedLong(bytes.getInt());
      case "u2" -> Short.toUnsignedInt(bytes.getShort());
      default -> Byte.toUnsignedInt(bytes.get());
    };
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  /** IEEE binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    double fraction = bits & 0x3ff;
    double size = switch (exponent) {
      case 0 -> Math.scalb(fraction, -24);
      case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
      default -> Math.scalb(1024 + fraction, exponent - 25);
    };
    return bits < 0 ? -size : size;
  }
}
