package org.gflow.internal.files.hdf5;

import java.nio.ByteBuffer;

/** The bytes of a chunk or of a whole dataset, which may be more than a buffer can hold. */
interface DataBytes {
  /** The most bytes that may be asked for at once. */
  int WINDOW = 1 << 16;

  /** A buffer with at least so many bytes after its position. Offsets must not decrease. */
  ByteBuffer at(long offset, int length);

  static DataBytes of(ByteBuffer bytes) {
    return (offset, length) -> bytes.position(Math.toIntExact(offset));
  }

  static DataBytes inFile(Storage storage, long address, long size) {
    return new DataBytes() {
      private ByteBuffer window = ByteBuffer.allocate(0);
      private long start;

      @Override
      public ByteBuffer at(long offset, int length) {
        if (offset + length > start + window.limit()) {
          start = offset;
          window = storage.read(address + start, Math.min(WINDOW, size - start));
        }
        return window.position((int) (offset - start));
      }
    };
  }
}
