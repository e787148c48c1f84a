package org.gflow.internal.binary;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** The bytes of a stream that inflates. Positions must not go back. */
public final class Unpacked implements ByteSource, Closeable {
  /** Deflate makes no more than so many bytes from one. */
  public static final int MOST_PER_BYTE = 1032;

  private final InputStream in;
  private long reached;

  public Unpacked(InputStream in) {
    this.in = in;
  }

  @Override
  public ByteBuffer fill(long position, ByteBuffer bytes) throws IOException {
    if (position < reached) {
      throw new IOException("it is damaged: its parts overlap");
    }
    passTo(position);
    if (in.readNBytes(bytes.array(), bytes.arrayOffset(), bytes.limit()) < bytes.limit()) {
      throw new EOFException("the file ends too early");
    }
    reached += bytes.limit();
    return bytes;
  }

  /** Goes on to the stream's end, which must lie at the position, so that its checksum is due. */
  public void finish(long end) throws IOException {
    passTo(end);
    if (in.read() >= 0) {
      throw new IOException("it is damaged: a part is longer than it says");
    }
  }

  private void passTo(long position) throws IOException {
    byte[] passed = new byte[(int) Math.max(0, Math.min(position - reached, 1 << 16))];
    while (reached < position) {
      int count = in.read(passed, 0, (int) Math.min(passed.length, position - reached));
      if (count < 0) {
        throw new EOFException("the file ends too early");
      }
      reached += count;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
