package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ColumnMajor;
import org.gflow.internal.exchange.GridSink;

/** Reads NumPy's formats 1 to 3: floats, integers and booleans, in either order of bytes and axes. */
final class NpyReader {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final List<String> TYPES =
      List.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

  private NpyReader() {}

  static void read(FileChannel in, int[] shape, GridSink into) throws IOException {
    ByteBuffer preamble = Binary.read(in, 0, 12);
    int version = preamble.get(6);
    if (version < 1 || version > 3) {
      throw new IOException("it is in .npy format " + version + ", and gflow reads 1 to 3");
    }
    int start = version == 1 ? 10 : 12;
    int length = version == 1 ? Short.toUnsignedInt(preamble.getShort(8)) : preamble.getInt(8);
    if (length < 0 || length > LONGEST_HEADER) {
      throw new IOException("its .npy header is damaged");
    }
    String header = new String(Binary.read(in, start, length).array(), StandardCharsets.ISO_8859_1);
    String descr = entry(header, "descr", "['\"]?(\\[|[^'\"]*)");
    String type = descr.replaceFirst("^[<>|=]", "");
    if (!TYPES.contains(type)) {
      throw new IOException(
          "it holds " + describe(type) + ", not real numbers; save it with .astype(float)");
    }
    Shapes.require(sizes(entry(header, "shape", "\\(([^)]*)\\)")), shape);
    boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
    int width = type.charAt(1) - '0';
    long position = (long) start + length;
    long size = Shapes.size(shape);
    if (in.size() - position < width * size) {
      throw new IOException("it is cut short: " + (in.size() - position)
          + " bytes of data in place of " + width * size);
    }
    ByteBuffer bytes = Binary.buffer(width * Binary.BATCH)
        .order(descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    ColumnMajor.Transfer numbers = (first, values, offset, count) -> {
      for (int done = 0; done < count; ) {
        Binary.fill(
            in,
            position + width * (first + done),
            bytes.clear().limit(width * Math.min(Binary.BATCH, count - done)));
        while (bytes.hasRemaining()) {
          values[offset + done++] = next(bytes, type);
        }
      }
    };
    if (fortran) {
      new ColumnMajor(shape).read(numbers, into);
      return;
    }
    double[] batch = new double[Binary.BATCH];
    for (long from = 0; from < size; from += batch.length) {
      int count = (int) Math.min(batch.length, size - from);
      if (into.wants(from, count)) {
        numbers.move(from, batch, 0, count);
        into.put(from, batch, 0, count);
      }
    }
  }

  private static double next(ByteBuffer bytes, String type) {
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

  private static String entry(String header, String key, String value) throws IOException {
    Matcher match = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!match.find()) {
      throw new IOException("its .npy header is damaged: it gives no `" + key + "`");
    }
    return match.group(1);
  }

  private static long[] sizes(String tuple) throws IOException {
    try {
      // Python 2 wrote an L after each size.
      return Arrays.stream(tuple.split("[,L\\s]+", -1))
          .filter(size -> !size.isEmpty())
          .mapToLong(Long::parseLong)
          .toArray();
    } catch (NumberFormatException e) {
      throw new IOException("its .npy header is damaged: the shape is not a list of sizes", e);
    }
  }

  private static String describe(String type) {
    return switch (type.isEmpty() ? '?' : type.charAt(0)) {
      case 'c' -> "complex numbers";
      case 'O' -> "Python objects";
      case 'U', 'S' -> "text";
      case '[', 'V' -> "records";
      default -> "values of type `" + type.substring(0, Math.min(8, type.length())) + "`";
    };
  }
}
