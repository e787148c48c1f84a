package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** A chunk in the file, and the filters that were left out for it. */
record StoredChunk(long address, long bytes, BitSet skipped) {
  static StoredChunk plain(long address, long bytes) {
    return new StoredChunk(address, bytes, new BitSet());
  }

  /** Takes an entry of an index: an address, and a size and a mask if there are filters. */
  static StoredChunk of(Storage storage, ByteBuffer entry, int entryBytes, long plainBytes) {
    long address = storage.address(entry);
    int rest = entryBytes - storage.getSizeOfOffsets();
    if (rest == 0) {
      return plain(address, plainBytes);
    }
    long bytes = Storage.unsigned(entry, rest - Integer.BYTES);
    return new StoredChunk(address, bytes, BitSet.valueOf(Storage.take(entry, Integer.BYTES)));
  }
}
