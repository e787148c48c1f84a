package org.gflow.internal.files.hdf5;

import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Undoes the filters of a dataset's chunks, or names the one that it cannot. */
final class Filters {
  private static final int GZIP = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int N_BIT = 5;
  private static final int SCALE_OFFSET = 6;
  private static final int LZF = 32000;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;

  /** A file need not name its filters. */
  private static final Map<Integer, String> NAMES = Map.of(
      4, "szip", 307, "bzip2", 32001, "Blosc", 32013, "ZFP", 32015, "Zstandard", 32026, "Blosc2");

  private static final long LARGEST_CHUNK = 2_000_000_000;

  private final Dataset dataset;
  private final List<FilterInfo> filters;

  /** The bytes that may still be unpacked: the dataset with its edges, and what gzip can hold. */
  private long allowance;

  Filters(Dataset dataset, @Nullable ByteBuffer message, long fileBytes) {
    this.dataset = dataset;
    filters =
        message == null ? List.of() : new FilterPipelineMessage(message, new BitSet()).getFilters();
    long bytes = Arrays.stream(dataset.shape()).reduce(dataset.bytesPerNumber(), (a, b) -> a * b);
    allowance = 8 * bytes + 1032 * fileBytes + (64 << 20);
  }

  boolean isEmpty() {
    return filters.isEmpty();
  }

  /** The size of the next chunk, if there is reason to make room for it. */
  int admit(long bytes) throws IOException {
    allowance -= bytes;
    Storage.require(allowance >= 0, "its chunks are larger than it could hold");
    if (bytes > LARGEST_CHUNK) {
      throw dataset.unreadable("has a filtered chunk of over 2 GB");
    }
    return (int) bytes;
  }

  /** The chunk of the given size that some stored bytes stand for. */
  byte[] undo(byte[] stored, BitSet skipped, int size) throws IOException {
    // Between two filters a chunk may be a little longer than it was.
    int most = size + size / 64 + 1024;
    byte[] bytes = stored;
    for (int i = filters.size() - 1; i >= 0; i--) {
      if (!skipped.get(i)) {
        bytes = undo(filters.get(i), bytes, size, most);
      }
    }
    Storage.require(bytes.length == size, "a chunk has the wrong size");
    return bytes;
  }

  private byte[] undo(FilterInfo filter, byte[] bytes, int size, int most) throws IOException {
    int[] settings = filter.getData();
    return switch (filter.getId()) {
      case GZIP -> Compression.inflate(bytes, most);
      case SHUFFLE -> {
        Storage.require(settings[0] > 0 && settings[0] <= 16, "a filter is for another type");
        yield new ByteShuffleFilter().decode(bytes, settings);
      }
      case FLETCHER32 -> verified(bytes);
      case N_BIT -> PackedBits.undoNBit(bytes, settings, size);
      case SCALE_OFFSET -> PackedBits.undoScaleOffset(bytes, settings, size);
      case LZF -> Compression.undoLzf(bytes, most);
      case LZ4 -> Compression.undoLz4(bytes, most);
      case BITSHUFFLE -> {
        if (settings.length > 4 && settings[4] > Compression.BITSHUFFLE_LZ4) {
          throw dataset.unreadable("is compressed with bitshuffle and Zstandard");
        }
        yield Compression.undoBitshuffle(bytes, settings, most);
      }
      default ->
        throw dataset.unreadable("is compressed with "
            + NAMES.getOrDefault(
                filter.getId(), "filter " + filter.getId() + " (" + filter.getName() + ")"));
    };
  }

  /** Fletcher's two sums of big-endian words, modulo 65535, follow the bytes. */
  private static byte[] verified(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int low = 0;
    int high = 0;
    for (int i = 0; i < length; i += 2) {
      low = (low + ((bytes[i] & 255) << 8) + (i + 1 < length ? bytes[i + 1] & 255 : 0)) % 65535;
      high = (high + low) % 65535;
    }
    ByteBuffer sums = ByteBuffer.wrap(bytes);
    // HDF5 before 1.6.3 swapped the bytes of each sum.
    boolean sound = false;
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      sums.order(order);
      sound |= sums.getChar(length) % 65535 == low && sums.getChar(length + 2) % 65535 == high;
    }
    Storage.require(sound, "a chunk fails its checksum");
    return Arrays.copyOf(bytes, length);
  }
}
