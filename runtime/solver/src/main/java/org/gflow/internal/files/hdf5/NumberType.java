package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** How a datatype stores a real number: an integer or a binary float, of any width and order. */
final class NumberType {
  // The classes of datatypes.
  private static final int INTEGER = 0;
  private static final int FLOAT = 1;
  private static final int TIME = 2;
  static final int STRING = 3;
  private static final int BIT_FIELD = 4;
  private static final int COMPOUND = 6;
  private static final int REFERENCE = 7;
  private static final int ENUMERATION = 8;
  private static final int VARIABLE_LENGTH = 9;
  private static final int ARRAY = 10;
  private static final int COMPLEX = 11;

  /** A run of bits, counted from the least significant. */
  private record Bits(int start, int count) {}

  /** {@code implied} tells whether the mantissa has a leading 1 that is not stored. */
  private record Floating(int sign, Bits exponent, Bits mantissa, int bias, boolean implied) {}

  private static final Floating DOUBLE =
      new Floating(63, new Bits(52, 11), new Bits(0, 52), 1023, true);
  private static final Floating SINGLE =
      new Floating(31, new Bits(23, 8), new Bits(0, 23), 127, true);

  private final int bytes;
  private final ByteOrder order;
  private final boolean signed;
  private final Bits precision;
  private final @Nullable Floating floating;
  private final boolean isDouble;
  private final boolean isSingle;

  private NumberType(ByteBuffer type) {
    int flags = type.get(1);
    bytes = type.getInt(4);
    order = (flags & 1) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    signed = kind(type) == INTEGER && (flags & 8) != 0;
    precision = new Bits(type.getChar(8), type.getChar(10));
    floating = kind(type) != FLOAT
        ? null
        : new Floating(
            type.get(2) & 255,
            new Bits(type.get(12) & 255, type.get(13) & 255),
            new Bits(type.get(14) & 255, type.get(15) & 255),
            type.getInt(16),
            (flags >> 4 & 3) == 2);
    isDouble = bytes == Double.BYTES && DOUBLE.equals(floating);
    isSingle = bytes == Float.BYTES && SINGLE.equals(floating);
    Storage.require(
        holds(precision)
            && (floating == null
                || (holds(new Bits(floating.sign(), 1))
                    && holds(floating.exponent())
                    && holds(floating.mantissa()))),
        "a number's bits lie outside its bytes");
  }

  /** The numbers of a datatype message, or null if it is of another kind. */
  static @Nullable NumberType of(ByteBuffer type) {
    int bytes = type.getInt(4);
    return switch (kind(type)) {
      case INTEGER, BIT_FIELD -> bytes <= 8 ? new NumberType(type) : null;
      case FLOAT ->
        bytes <= 16 && !isVax(type) && (type.get(13) & 255) < 31 ? new NumberType(type) : null;
      case ENUMERATION -> of(type.slice(8, type.limit() - 8).order(type.order()));
      default -> null;
    };
  }

  /** Whether the values are names for numbers, as booleans are. */
  static boolean isSymbolic(ByteBuffer type) {
    return kind(type) == ENUMERATION || kind(type) == BIT_FIELD;
  }

  /** What a datatype that is no real number holds, in the plural. */
  static String describe(ByteBuffer type) {
    return switch (kind(type)) {
      case INTEGER, BIT_FIELD, FLOAT ->
        isVax(type) ? "VAX floats" : "numbers of " + type.getInt(4) + " bytes";
      case TIME -> "times";
      case STRING -> "text";
      case COMPOUND ->
        type.getChar(1) == 2 && Storage.text(type.duplicate().position(8)).matches("(?i)r|re|real")
            ? "complex numbers"
            : "records";
      case REFERENCE -> "references";
      case VARIABLE_LENGTH -> (type.get(1) & 15) == 1 ? "text" : "lists of varying length";
      case ARRAY -> "elements that are arrays";
      case COMPLEX -> "complex numbers";
      default -> "opaque values";
    };
  }

  private static int kind(ByteBuffer type) {
    return type.get(0) & 15;
  }

  private static boolean isVax(ByteBuffer type) {
    return (type.get(1) & 64) != 0;
  }

  private boolean holds(Bits bits) {
    return bits.count() > 0 && bits.start() + bits.count() <= 8L * bytes;
  }

  int bytes() {
    return bytes;
  }

  /** Converts so many numbers from the buffer's position. */
  void read(ByteBuffer from, int count, double[] into) {
    from.order(order);
    for (int i = 0, at = from.position(); i < count; i++, at += bytes) {
      into[i] = isDouble ? from.getDouble(at) : isSingle ? from.getFloat(at) : convert(from, at);
    }
  }

  private double convert(ByteBuffer from, int at) {
    if (floating != null) {
      double size = size(floating, from, at);
      return bits(from, at, floating.sign(), 1) == 0 ? size : -size;
    }
    long value = bits(from, at, precision.start(), precision.count());
    int spare = Long.SIZE - precision.count();
    return signed ? (double) (value << spare >> spare) : unsigned(value);
  }

  private double size(Floating format, ByteBuffer from, int at) {
    int exponent =
        (int) bits(from, at, format.exponent().start(), format.exponent().count());
    // The leading bits of the mantissa, and a last 1 if any other is set, so that it rounds once.
    int kept = Math.min(format.mantissa().count(), 62);
    int dropped = format.mantissa().count() - kept;
    long mantissa = bits(from, at, format.mantissa().start() + dropped, kept);
    if (dropped > 0 && bits(from, at, format.mantissa().start(), Math.min(dropped, 64)) != 0) {
      mantissa |= 1;
    }
    int fraction = format.implied() ? kept : kept - 1;
    if (exponent == (1 << format.exponent().count()) - 1) {
      return (mantissa & ((1L << fraction) - 1)) == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    if (format.implied() && exponent > 0) {
      mantissa |= 1L << kept;
    }
    return Math.scalb((double) mantissa, Math.max(exponent, 1) - format.bias() - fraction);
  }

  /** Up to 64 bits of the number at a position. */
  private long bits(ByteBuffer from, int at, int start, int count) {
    long value = 0;
    for (int index = start / 8; 8 * index < start + count; index++) {
      long next = from.get(at + (order == ByteOrder.BIG_ENDIAN ? bytes - 1 - index : index)) & 255;
      int shift = 8 * index - start;
      value |= shift < 0 ? next >> -shift : next << shift;
    }
    return value & -1L >>> (Long.SIZE - count);
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }
}
