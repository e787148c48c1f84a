package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The chunk index of a dataset with no unlimited axis: one block of entries, or pages of them. */
final class FixedArray {
  private final ArrayBlocks blocks;
  private final long perPage;
  private final long count;
  private final long data;

  FixedArray(Storage storage, long address, long chunkBytes) {
    ByteBuffer header = storage.block(
        "FAHD", address, 8L + storage.getSizeOfLengths() + storage.getSizeOfOffsets());
    blocks = new ArrayBlocks(storage, header, chunkBytes);
    perPage = 1L << header.get();
    count = storage.length(header);
    data = storage.address(header);
  }

  @Nullable
  StoredChunk find(long number) {
    Storage.require(number < count, "its chunk index is too short");
    if (data == Storage.NOWHERE) {
      return null;
    }
    if (count <= perPage) {
      ByteBuffer block = blocks.block("FADB", data, blocks.prefix + count * blocks.entryBytes);
      return blocks.entry(block, blocks.prefix, number);
    }
    long pages = (count - 1) / perPage + 1;
    long bytes = blocks.prefix + (pages + 7) / 8;
    return ArrayBlocks.isWritten(blocks.block("FADB", data, bytes), blocks.prefix, number / perPage)
        ? blocks.pagedEntry(data + bytes + Integer.BYTES, perPage, count, number)
        : null;
  }
}
