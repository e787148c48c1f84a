package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A version 2 B-tree. The widths of the counts beside a pointer follow from how many records a
 * subtree can hold; jHDF estimates that, and loses its way in some trees of four levels.
 */
final class Tree {
  /** A node's signature, version and kind. */
  private static final int PREFIX = 6;

  private static final int DEEPEST = 32;

  private final Storage storage;
  private final int recordBytes;
  private final int countBytes;

  /** By depth, the bytes of a pointer to a child: its address, its count and that of its subtree. */
  private final int[] pointerBytes;

  private final List<ByteBuffer> records = new ArrayList<>();

  private Tree(Storage storage, long address) {
    this.storage = storage;
    int offsets = storage.getSizeOfOffsets();
    ByteBuffer header = storage.block("BTHD", address, 18L + offsets + storage.getSizeOfLengths());
    int room = header.position(PREFIX).getInt() - PREFIX - Integer.BYTES;
    recordBytes = header.getChar();
    int depth = header.getChar();
    Storage.require(depth <= DEEPEST, "a tree is too deep");
    long most = room / recordBytes;
    countBytes = width(most);
    pointerBytes = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      pointerBytes[level] = offsets + countBytes + (level > 1 ? width(most) : 0);
      long inNode = ((long) room - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
      most = (inNode + 1) * most + inNode;
    }
    long root = storage.address(Storage.skip(header, 2));
    if (root != Storage.NOWHERE) {
      visit(root, header.getChar(), depth);
    }
  }

  /** The records in no particular order; none if there is no tree. */
  static List<ByteBuffer> records(Storage storage, long address) {
    return address == Storage.NOWHERE ? List.of() : new Tree(storage, address).records;
  }

  private void visit(long address, long count, int depth) {
    long bytes = PREFIX + count * recordBytes + (count + 1) * pointerBytes[depth];
    ByteBuffer node =
        storage.block(depth == 0 ? "BTLF" : "BTIN", address, bytes).position(PREFIX);
    for (long i = 0; i < count; i++) {
      records.add(Storage.take(node, recordBytes));
    }
    while (node.hasRemaining()) {
      ByteBuffer pointer = Storage.take(node, pointerBytes[depth]);
      visit(storage.address(pointer), Storage.unsigned(pointer, countBytes), depth - 1);
    }
  }

  private static int width(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value) + 7) / 8;
  }
}
