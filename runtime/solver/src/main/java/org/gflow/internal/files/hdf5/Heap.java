package org.gflow.internal.files.hdf5;

import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.nio.ByteBuffer;

/**
 * A fractal heap, which holds a group's links or a dataset's attributes where there are many. Its
 * blocks lie in a table whose rows double in size from the second on, and a block that is too large
 * is such a table itself. jHDF's heap ends at the first block that a deletion has freed.
 */
final class Heap {
  private static final int MANAGED = 0;
  private static final int HUGE = 1;

  private final Storage storage;
  private final long hugeTree;
  private final long columns;
  private final long firstSize;
  private final long largestSize;
  private final int offsetBytes;
  private final long root;
  private final boolean rootIsTable;

  Heap(Storage storage, long address) {
    this.storage = storage;
    if (storage.read(address + 7, 2).getShort() != 0) {
      throw new UnsupportedHdfException("a compressed group");
    }
    int lengths = storage.getSizeOfLengths();
    int offsets = storage.getSizeOfOffsets();
    ByteBuffer header = storage.block("FRHP", address, 22 + 12L * lengths + 3L * offsets);
    hugeTree = storage.address(header.position(14 + lengths));
    columns = Storage.skip(header, 9 * lengths + offsets).getChar();
    firstSize = storage.length(header);
    largestSize = storage.length(header);
    offsetBytes = (header.getChar() + 7) / 8;
    root = storage.address(Storage.skip(header, 2));
    rootIsTable = header.getChar() > 0;
    Storage.require(columns > 0 && firstSize > 0 && firstSize <= largestSize, "a heap is empty");
  }

  ByteBuffer get(ByteBuffer id) {
    return switch (id.get() >> 4) {
      case MANAGED ->
        storage.read(
            locate(Storage.unsigned(id, offsetBytes)), Storage.unsigned(id, id.remaining()));
      case HUGE -> huge(Storage.unsigned(id, id.remaining()));
      default -> throw new UnsupportedHdfException("a tiny object in a heap");
    };
  }

  private long locate(long heapOffset) {
    long block = root;
    long offset = heapOffset;
    for (boolean table = rootIsTable; table; ) {
      long firstRows = offset / (columns * firstSize);
      int row = Long.SIZE - Long.numberOfLeadingZeros(firstRows);
      long size = firstSize * Math.max(1, Long.highestOneBit(firstRows));
      long slot = row * columns + offset / size % columns;
      int width = storage.getSizeOfOffsets();
      block = storage.address(storage.read(block + 5 + width + offsetBytes + slot * width, width));
      offset %= size;
      table = size > largestSize;
    }
    Storage.require(Storage.text(storage.read(block, 4)).equals("FHDB"), "a heap has a gap");
    return block + offset;
  }

  private ByteBuffer huge(long key) {
    for (ByteBuffer entry : Tree.records(storage, hugeTree)) {
      long address = storage.address(entry);
      long length = storage.length(entry);
      if (storage.length(entry) == key) {
        return storage.read(address, length);
      }
    }
    throw new HdfException("a heap has a gap");
  }
}
