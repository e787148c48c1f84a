package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** The blocks and entries that fixed and extensible arrays of chunks are made of. */
final class ArrayBlocks {
  /** The bytes before a block's content: its signature, version, kind and header's address. */
  final int prefix;

  final int entryBytes;

  private final Storage storage;
  private final long chunkBytes;
  private final Map<Long, ByteBuffer> known = new HashMap<>();

  /** Takes the version, the kind and the size of an entry from an array's header. */
  ArrayBlocks(Storage storage, ByteBuffer header, long chunkBytes) {
    this.storage = storage;
    this.chunkBytes = chunkBytes;
    prefix = 6 + storage.getSizeOfOffsets();
    Storage.require(header.get() == 0, "its chunk index is of no known version");
    entryBytes = Storage.skip(header, 1).get() & 255;
  }

  /** A block, which is read and checked only once. */
  ByteBuffer block(String signature, long address, long bytes) {
    return known.computeIfAbsent(address, unused -> storage.block(signature, address, bytes));
  }

  /** One of the entries that start at an offset in a block. */
  StoredChunk entry(ByteBuffer block, int start, long index) {
    block.position(Math.toIntExact(start + index * entryBytes));
    return StoredChunk.of(storage, block, entryBytes, chunkBytes);
  }

  /** One of so many entries that lie in pages from an address on, each page with a checksum. */
  StoredChunk pagedEntry(long address, long perPage, long count, long index) {
    long page = index / perPage;
    long entries = Math.min(perPage, count - page * perPage);
    long start = address + page * (perPage * entryBytes + Integer.BYTES);
    return entry(block("", start, entries * entryBytes), 0, index % perPage);
  }

  /** Whether a page was written, by the bits at an offset in a block, highest first. */
  static boolean isWritten(ByteBuffer block, int start, long page) {
    return (block.get(Math.toIntExact(start + page / 8)) & 0x80 >> (page % 8)) != 0;
  }
}
