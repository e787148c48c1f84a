package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.ByteSource;
import org.gflow.internal.exchange.GridSink;
import org.jspecify.annotations.Nullable;

/** Reads NumPy's formats 1 to 3: floats, integers and booleans, in either order of bytes and axes. */
final class NpyReader implements ArrayFile {
  static final String SIGNATURE = "\u0093NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;

  private final ByteSource in;
  private final long length;
  private final RawArray data;
  private final long[] sizes;
  private final AxisOrder axes;

  /** Reads the header of a file of {@code length} bytes. */
  NpyReader(ByteSource in, long length) throws IOException {
    this.in = in;
    this.length = length;
    int version = in.read(0, 8).get(6);
    if (version < 1 || version > 3) {
      throw new IOException("it is in .npy format " + version + ", and gflow reads 1 to 3");
    }
    ByteBuffer field = in.read(8, version == 1 ? 2 : 4);
    int start = 8 + field.limit();
    int count = version == 1 ? Short.toUnsignedInt(field.getShort()) : field.getInt();
    if (count < 0 || count > LONGEST_HEADER) {
      throw new IOException("its .npy header is damaged");
    }
    String header = new String(in.read(start, count).array(), StandardCharsets.ISO_8859_1);
    String descr = entry(header, "descr", "['\"]?(\\[|[^'\"]*)");
    data = new RawArray(
        descr.replaceFirst("^[<>|=]", ""),
        descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        (long) start + count);
    sizes = parseSizes(entry(header, "shape", "\\(([^)]*)\\)"));
    axes = entry(header, "fortran_order", "(True|False)").equals("True")
        ? AxisOrder.FIRST_FASTEST
        : AxisOrder.LAST_FASTEST;
  }

  long[] sizes() {
    return sizes.clone();
  }

  boolean holdsBooleans() {
    return data.type().equals("b1");
  }

  /** What it holds, if not real numbers. */
  @Nullable
  String otherContent() {
    return RawArray.TYPES.contains(data.type()) ? null : describe(data.type());
  }

  @Override
  public int[] shape(int axisCount) throws IOException {
    requireNumbers();
    requireWhole();
    return ArrayFile.squeeze(sizes, axisCount);
  }

  @Override
  public void read(int[] shape, GridSink into) throws IOException {
    requireNumbers();
    Shapes.require(sizes, shape);
    requireWhole();
    data.read(in, shape, axes, into);
  }

  private void requireNumbers() throws IOException {
    if (otherContent() != null) {
      throw new IOException(
          "it holds " + otherContent() + ", not real numbers; save it with .astype(float)");
    }
  }

  private void requireWhole() throws IOException {
    if (length - data.position() < data.bytes(sizes)) {
      throw new IOException("it is cut short: " + (length - data.position())
          + " bytes of data in place of " + data.bytes(sizes));
    }
  }

  private static String entry(String header, String key, String value) throws IOException {
    Matcher match = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!match.find()) {
      throw new IOException("its .npy header is damaged: it gives no `" + key + "`");
    }
    return match.group(1);
  }

  private static long[] parseSizes(String tuple) throws IOException {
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
