package org.gflow.internal.files.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import net.jpountz.lz4.LZ4Factory;

/** Unpacks compressed chunks, to no more than a given number of bytes. */
final class Compression {
  static final int BITSHUFFLE_LZ4 = 2;

  private static final String WRONG_SIZE = "a chunk has the wrong size";

  private Compression() {}

  static byte[] inflate(byte[] packed, int most) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] bytes = new byte[most];
      int length = inflater.inflate(bytes);
      Storage.require(inflater.finished(), WRONG_SIZE);
      return Arrays.copyOf(bytes, length);
    } catch (DataFormatException e) {
      throw new HdfException("a chunk cannot be unpacked");
    } finally {
      inflater.end();
    }
  }

  /** A code below 32 starts a run of literal bytes; any other repeats earlier ones. */
  static byte[] undoLzf(byte[] packed, int most) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    byte[] bytes = new byte[most];
    int length = 0;
    while (in.hasRemaining()) {
      int code = in.get() & 255;
      if (code < 32) {
        in.get(bytes, length, code + 1);
        length += code + 1;
      } else {
        int end = length + 2 + (code >> 5) + (code >> 5 == 7 ? in.get() & 255 : 0);
        int back = 1 + ((code & 31) << 8) + (in.get() & 255);
        for (; length < end; length++) {
          bytes[length] = bytes[length - back];
        }
      }
    }
    return Arrays.copyOf(bytes, length);
  }

  /** The whole size and that of a block, and then each block after its packed size. */
  static byte[] undoLz4(byte[] packed, int most) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    size(in, most);
    for (in.getInt(); in.remaining() >= Integer.BYTES; ) {
      Storage.take(in, in.getInt());
    }
    return new Lz4Filter().decode(packed, new int[0]);
  }

  /**
   * The settings are a version of two numbers, the bytes of an element, the elements of a block and
   * the compression. LZ4 packs whole groups of eight elements, and the rest follow as they are.
   */
  static byte[] undoBitshuffle(byte[] packed, int[] given, int most) {
    int[] settings = Arrays.copyOf(given, 5);
    int width = settings[2];
    Storage.require(width > 0 && width <= 16 && settings[3] >= 0, WRONG_SIZE);
    byte[] bytes = packed;
    if (settings[4] == BITSHUFFLE_LZ4) {
      ByteBuffer in = ByteBuffer.wrap(packed);
      bytes = new byte[size(in, most)];
      settings[3] = in.getInt() / width;
      int grouped = bytes.length - bytes.length % (8 * width);
      for (int done = 0; done < grouped; ) {
        int length = in.getInt();
        done += LZ4Factory.safeInstance()
            .safeDecompressor()
            .decompress(packed, in.position(), length, bytes, done, grouped - done);
        Storage.skip(in, length);
      }
      in.get(bytes, grouped, bytes.length - grouped);
    }
    // jHDF is left only the shuffling, since it does not unpack a short last block.
    settings[4] = BitShuffleFilter.NO_COMPRESSION;
    return new BitShuffleFilter().decode(bytes, settings);
  }

  private static int size(ByteBuffer in, int most) {
    long size = in.getLong();
    Storage.require(size >= 0 && size <= most, WRONG_SIZE);
    return (int) size;
  }
}
