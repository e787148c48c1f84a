package org.gflow.internal.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Bytes by their position: those of a file, or of a compressed part of one. */
public interface ByteSource {
  /** Fills a cleared buffer up to its limit, and flips it. */
  ByteBuffer fill(long position, ByteBuffer bytes) throws IOException;

  /** So many bytes, ready to be read as little-endian numbers. */
  default ByteBuffer read(long position, int length) throws IOException {
    return fill(position, Binary.buffer(length));
  }

  static ByteSource of(FileChannel in) {
    return (position, bytes) -> Binary.fill(in, position, bytes);
  }
}
