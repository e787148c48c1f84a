package org.gflow.internal.files.hdf5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** How a dataset is cut into chunks, and where each lies, by any of the six kinds of index. */
final class Chunking {
  private final Storage storage;
  private final long[] largest;
  private final int[] box;
  private final long chunkBytes;
  private final Function<long[], @Nullable StoredChunk> index;

  Chunking(Storage storage, DataLayoutMessage layout, DataSpace space, int bytesPerNumber) {
    this.storage = storage;
    long[] shape = space.getDimensionsAsLong();
    largest = space.getMaxSizes();
    // The newer layout lists the size of a number as a further axis.
    int[] sizes = layout instanceof ChunkedDataLayoutMessage old
        ? old.getChunkDimensions()
        : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions();
    box = Arrays.copyOf(sizes, shape.length);
    Storage.require(Arrays.stream(box).allMatch(size -> size > 0), "its chunks are empty");
    chunkBytes = Arrays.stream(box).asLongStream().reduce(bytesPerNumber, Math::multiplyExact);
    if (layout instanceof ChunkedDataLayoutMessage old) {
      index = inOldTree(storage.widened(old.getBTreeAddress()));
    } else {
      index = index((ChunkedDataLayoutMessageV4) layout);
    }
  }

  long[] box() {
    return Arrays.stream(box).asLongStream().toArray();
  }

  /** The size of a chunk before any filter. */
  long chunkBytes() {
    return chunkBytes;
  }

  /** The chunk that starts at an index of the dataset, or null if it was never written. */
  @Nullable
  StoredChunk find(long[] corner) {
    StoredChunk chunk = index.apply(corner);
    return chunk == null || chunk.address() == Storage.NOWHERE ? null : chunk;
  }

  private Function<long[], @Nullable StoredChunk> index(ChunkedDataLayoutMessageV4 layout) {
    long address = storage.widened(layout.getAddress());
    if (address == Storage.NOWHERE) {
      return corner -> null;
    }
    return switch (layout.getIndexingType()) {
      case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
        corner -> layout.isFilteredSingleChunk()
            ? new StoredChunk(
                address,
                layout.getSizeOfFilteredSingleChunk(),
                layout.getFilterMaskFilteredSingleChunk())
            : StoredChunk.plain(address, chunkBytes);
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
        byNumber(number -> StoredChunk.plain(address + number * chunkBytes, chunkBytes));
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
        byNumber(new FixedArray(storage, address, chunkBytes)::find);
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX ->
        byNumber(new ExtensibleArray(storage, address, chunkBytes)::find);
      case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX -> inTree(address);
      default -> throw new HdfException("its chunk index is of no known kind");
    };
  }

  private Function<long[], @Nullable StoredChunk> inOldTree(long tree) {
    Map<List<Long>, StoredChunk> corners = new HashMap<>();
    if (tree != Storage.NOWHERE) {
      for (Chunk chunk : BTreeV1.createDataBTree(storage, tree, box.length).getChunks()) {
        add(
            corners,
            chunk.getChunkOffset(),
            new StoredChunk(chunk.getAddress(), chunk.getSize(), chunk.getFilterMask()));
      }
    }
    return corner -> corners.get(key(corner));
  }

  /** A record is an entry and then the chunk's number along each axis. */
  private Function<long[], @Nullable StoredChunk> inTree(long tree) {
    Map<List<Long>, StoredChunk> corners = new HashMap<>();
    for (ByteBuffer entry : Tree.records(storage, tree)) {
      StoredChunk chunk =
          StoredChunk.of(storage, entry, entry.remaining() - Long.BYTES * box.length, chunkBytes);
      long[] corner = new long[box.length];
      Arrays.setAll(corner, axis -> entry.getLong() * box[axis]);
      add(corners, corner, chunk);
    }
    return corner -> corners.get(key(corner));
  }

  private void add(Map<List<Long>, StoredChunk> corners, long[] corner, StoredChunk chunk) {
    for (int axis = 0; axis < box.length; axis++) {
      Storage.require(corner[axis] % box[axis] == 0, "a chunk lies across others");
    }
    Storage.require(corners.put(key(corner), chunk) == null, "a chunk is listed twice");
  }

  private static List<Long> key(long[] corner) {
    return Arrays.stream(corner).boxed().toList();
  }

  /**
   * Chunks are numbered over the largest shape that the dataset may take, with an unlimited axis
   * slowest and then the others in their order.
   */
  private Function<long[], @Nullable StoredChunk> byNumber(
      LongFunction<@Nullable StoredChunk> numbered) {
    return corner -> {
      long number = 0;
      for (int axis = 0; axis < box.length; axis++) {
        if (isUnlimited(largest[axis])) {
          number = corner[axis] / box[axis];
        }
      }
      for (int axis = 0; axis < box.length; axis++) {
        if (!isUnlimited(largest[axis])) {
          long chunks = (largest[axis] - 1) / box[axis] + 1;
          number = Math.multiplyExact(number, chunks) + corner[axis] / box[axis];
        }
      }
      return numbered.apply(number);
    };
  }

  private boolean isUnlimited(long size) {
    return size == -1L >>> (Long.SIZE - Byte.SIZE * storage.getSizeOfLengths());
  }
}
