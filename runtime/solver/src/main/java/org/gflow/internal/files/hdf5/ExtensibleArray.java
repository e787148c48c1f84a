package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The chunk index of a dataset with one unlimited axis. Its first entries lie in the index block.
 * The others lie in levels: level s has 2^⌊s/2⌋ data blocks of m·2^⌈s/2⌉ entries each. The index
 * block lists the data blocks of the low levels, and a secondary block for each higher level.
 */
final class ExtensibleArray {
  private final Storage storage;
  private final ArrayBlocks blocks;
  private final int firstEntries;
  private final long m;
  private final long perPage;
  private final int levels;
  private final int lowLevels;
  private final long index;

  /** The bytes before the content of a data or secondary block, which also has its offset. */
  private final int prefix;

  ExtensibleArray(Storage storage, long address, long chunkBytes) {
    this.storage = storage;
    int statistics = 6 * storage.getSizeOfLengths();
    ByteBuffer header =
        storage.block("EAHD", address, 12L + statistics + storage.getSizeOfOffsets());
    blocks = new ArrayBlocks(storage, header, chunkBytes);
    int bits = header.get() & 255;
    firstEntries = header.get() & 255;
    m = header.get() & 255;
    lowLevels = 2 * log2(header.get() & 255);
    perPage = 1L << header.get();
    index = storage.address(Storage.skip(header, statistics));
    levels = 1 + bits - log2(m);
    prefix = blocks.prefix + (bits + 7) / 8;
  }

  @Nullable
  StoredChunk find(long number) {
    if (index == Storage.NOWHERE) {
      return null;
    }
    int addresses = blocks.prefix + firstEntries * blocks.entryBytes;
    long slots = dataBlocksBelow(lowLevels) + levels - lowLevels;
    ByteBuffer top = blocks.block("EAIB", index, addresses + slots * storage.getSizeOfOffsets());
    if (number < firstEntries) {
      return blocks.entry(top, blocks.prefix, number);
    }
    int level = log2((number - firstEntries) / m + 1);
    long inLevel = number - firstEntries - m * ((1L << level) - 1);
    long perBlock = m << ((level + 1) / 2);
    long block = inLevel / perBlock;
    long entry = inLevel % perBlock;
    if (level < lowLevels) {
      return entry(address(top, addresses, dataBlocksBelow(level) + block), perBlock, entry);
    }
    long secondary = address(top, addresses, dataBlocksBelow(lowLevels) + level - lowLevels);
    if (secondary == Storage.NOWHERE) {
      return null;
    }
    long count = 1L << (level / 2);
    long pages = perBlock > perPage ? perBlock / perPage : 0;
    int start = Math.toIntExact(prefix + count * ((pages + 7) / 8));
    ByteBuffer list = blocks.block("EASB", secondary, start + count * storage.getSizeOfOffsets());
    return pages == 0 || ArrayBlocks.isWritten(list, prefix, block * pages + entry / perPage)
        ? entry(address(list, start, block), perBlock, entry)
        : null;
  }

  private @Nullable StoredChunk entry(long data, long count, long entry) {
    if (data == Storage.NOWHERE) {
      return null;
    }
    return count > perPage
        ? blocks.pagedEntry(data + prefix + Integer.BYTES, perPage, count, entry)
        : blocks.entry(
            blocks.block("EADB", data, prefix + count * blocks.entryBytes), prefix, entry);
  }

  private long address(ByteBuffer block, int start, long slot) {
    return storage.address(
        block.position(Math.toIntExact(start + slot * storage.getSizeOfOffsets())));
  }

  private static long dataBlocksBelow(int level) {
    return (1L << (level / 2)) + (1L << ((level + 1) / 2)) - 2;
  }

  private static int log2(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }
}
