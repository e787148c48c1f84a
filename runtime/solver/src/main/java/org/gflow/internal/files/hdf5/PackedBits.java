package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Undoes the two filters that keep only some bits of each number, packed highest bit first. */
final class PackedBits {
  /** The bytes before the numbers of scale-offset: their width in bits, and the least value. */
  private static final int PREAMBLE = 21;

  private final byte[] packed;
  private long position;

  private PackedBits(byte[] packed, int start) {
    this.packed = packed;
    position = 8L * start;
  }

  /**
   * From the second on, the settings are: whether all bits are kept, the count, the class, the
   * bytes of a number, their order, and the count and offset of the kept bits.
   */
  static byte[] undoNBit(byte[] packed, int[] settings, int size) {
    if (settings[1] != 0) {
      return packed;
    }
    int width = settings[4];
    Storage.require(
        width > 0 && settings[6] > 0 && settings[7] >= 0, "a filter is for another type");
    PackedBits in = new PackedBits(packed, 0);
    byte[] bytes = new byte[size];
    for (int at = 0; at < size; at += width) {
      for (int bit = settings[7] + settings[6] - 1; bit >= settings[7]; bit--) {
        bytes[at + place(bit / 8, width, settings[5])] |= (byte) (in.next(1) << (bit % 8));
      }
    }
    return bytes;
  }

  /**
   * The settings are: the kind of scaling, the decimal places of a float or the bits of an integer,
   * the count, whether they are floats, the bytes of a number, its sign, their order, whether there
   * is a fill value, and that value. It is packed as all ones, and others as their excess over the
   * least.
   */
  static byte[] undoScaleOffset(byte[] packed, int[] settings, int size) {
    boolean floats = settings[3] == 1;
    int width = settings[4];
    Storage.require(width > 0 && width <= Long.BYTES, "a filter is for another type");
    if (!floats && settings[1] == 8 * width) {
      return packed;
    }
    ByteBuffer preamble = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int bits = preamble.getInt(0);
    long least = preamble.getLong(5);
    Storage.require(bits >= 0 && bits <= 8 * width, "a chunk cannot be unpacked");
    int[] words = Arrays.copyOf(settings, 10);
    long fill = Integer.toUnsignedLong(words[8]) | (long) words[9] << 32;
    double scale = Math.pow(10, settings[1]);
    PackedBits in = new PackedBits(packed, PREAMBLE);
    byte[] bytes = new byte[size];
    for (int at = 0; at < size; at += width) {
      long value = in.next(bits);
      if (bits == 8 * width) {
        // Nothing was to be gained, so the numbers stand whole and little-endian.
        value = Long.reverseBytes(value) >>> (Long.SIZE - bits);
      } else if (settings[7] == 1 && value == (1L << bits) - 1) {
        value = fill;
      } else if (!floats) {
        value += least;
      } else if (width == Float.BYTES) {
        value = Float.floatToRawIntBits(
            (float) value / (float) scale + Float.intBitsToFloat((int) least));
      } else {
        value = Double.doubleToRawLongBits((double) value / scale + Double.longBitsToDouble(least));
      }
      for (int index = 0; index < width; index++) {
        bytes[at + place(index, width, settings[6])] = (byte) (value >> (8 * index));
      }
    }
    return bytes;
  }

  /** Where a number's byte lies, counted from the least significant; order 1 is big-endian. */
  private static int place(int index, int width, int order) {
    return order == 1 ? width - 1 - index : index;
  }

  private long next(int bits) {
    long value = 0;
    for (long end = position + bits; position < end; position++) {
      value = (value << 1) | ((packed[(int) (position / 8)] >> (7 - position % 8)) & 1);
    }
    return value;
  }
}
