package org.gflow.internal.binary;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.util.zip.Checksum;
import org.gflow.internal.exchange.GridSink;

/** Little-endian numbers to and from channels, through a small buffer. */
public final class Binary {
  /** The number of doubles that are moved at once. */
  public static final int BATCH = 1 << 13;

  private Binary() {}

  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Writes all that remains in the buffer. */
  public static void write(WritableByteChannel out, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  /** Writes a part of an array through the given buffer. */
  public static void write(
      WritableByteChannel out, double[] values, int offset, int count, ByteBuffer through)
      throws IOException {
    int batch = through.capacity() / Double.BYTES;
    for (int done = 0; done < count; done += batch) {
      int now = Math.min(batch, count - done);
      through.clear().asDoubleBuffer().put(values, offset + done, now);
      write(out, through.limit(Double.BYTES * now));
    }
  }

  /** So many bytes from a position, ready to be read. */
  public static ByteBuffer read(FileChannel in, long position, int length) throws IOException {
    return fill(in, position, buffer(length));
  }

  /** Reads those of {@code size} doubles from a position that the sink wants, and finishes it. */
  public static void read(FileChannel in, long position, long size, GridSink into)
      throws IOException {
    double[] batch = new double[(int) Math.min(BATCH, size)];
    ByteBuffer bytes = buffer(Double.BYTES * batch.length);
    for (long from = 0; from < size; from += BATCH) {
      int count = (int) Math.min(BATCH, size - from);
      if (into.wants(from, count)) {
        fill(in, position + Double.BYTES * from, bytes.clear().limit(Double.BYTES * count));
        bytes.asDoubleBuffer().get(batch, 0, count);
        into.put(from, batch, 0, count);
      }
    }
    into.finish();
  }

  /** Adds the bytes of a file from one position up to another to a checksum. */
  public static void digest(FileChannel in, long from, long to, Checksum checksum)
      throws IOException {
    ByteBuffer bytes = buffer(1 << 16);
    for (long position = from; position < to; position += bytes.capacity()) {
      checksum.update(fill(
          in, position, bytes.clear().limit((int) Math.min(bytes.capacity(), to - position))));
    }
  }

  /** Fills what remains of a buffer whose first byte lies at the position. */
  public static ByteBuffer fill(FileChannel in, long position, ByteBuffer bytes)
      throws IOException {
    while (bytes.hasRemaining()) {
      if (in.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException("the file ends too early");
      }
    }
    return bytes.flip();
  }
}
