package org.gflow.internal.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.Objects;
import org.gflow.internal.exchange.GridValues;

/**
 * Little-endian doubles that lie in a file, read through a window. The channel stays its owner's,
 * and a failure to read it is an {@link UncheckedIOException}.
 */
public final class FileValues implements GridValues {
  private final FileChannel in;
  private final long position;
  private final long size;
  private final ByteBuffer bytes = Binary.buffer(Double.BYTES * Binary.BATCH);
  private final DoubleBuffer window = bytes.asDoubleBuffer().limit(0);
  private long windowStart;

  public FileValues(FileChannel in, long position, long size) throws IOException {
    if (in.size() < position + Double.BYTES * size) {
      throw new EOFException("the file ends too early");
    }
    this.in = in;
    this.position = position;
    this.size = size;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void copy(long from, double[] into, int count) {
    Objects.checkFromIndexSize(from, count, size);
    int done = 0;
    while (done < count) {
      long next = from + done;
      if (next < windowStart || next >= windowStart + window.limit()) {
        moveWindow(next);
      }
      int offset = (int) (next - windowStart);
      int now = Math.min(count - done, window.limit() - offset);
      window.get(offset, into, done, now);
      done += now;
    }
  }

  private void moveWindow(long start) {
    int count = (int) Math.min(Binary.BATCH, size - start);
    try {
      Binary.fill(in, position + Double.BYTES * start, bytes.clear().limit(Double.BYTES * count));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    windowStart = start;
    window.limit(count);
  }
}
