package org.gflow.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ByteSource;
import org.gflow.internal.binary.Unpacked;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.MatVariables.Stored;

/**
 * Reads the one array of the grid's shape from a MAT-file of level 5, which MATLAB's {@code save}
 * writes unless told {@code -v7.3}. The array passes as a stream; Java's libraries for this format
 * would hold all of it on every rank.
 */
record MatReader(Path file, FileChannel in, Doubts doubts) implements ArrayFile {
  private static final int HEADER = 128;
  private static final int COMPRESSED = 15;

  /** Whether a file's first bytes end the header with version 1, in either order of bytes. */
  static boolean recognizes(String start) {
    return start.startsWith("\0\1IM", HEADER - 4) || start.startsWith("\1\0MI", HEADER - 4);
  }

  @Override
  public int[] shape(int axes) throws IOException {
    return arrays().shape(axes, doubts);
  }

  @Override
  public void read(int[] shape, GridSink into) throws IOException {
    NamedArrays.Entry<Stored> entry = arrays().fitting(shape);
    boolean reversed = !Shapes.fits(entry.sizes(), shape);
    AxisOrder axes = reversed ? AxisOrder.FIRST_FASTEST : AxisOrder.LAST_FASTEST;
    Stored stored = entry.source();
    if (stored.compressedAt() == 0) {
      stored.numbers().read(ByteSource.of(in), shape, axes, into);
    } else {
      try (Unpacked bytes = inflate(stored.compressedAt())) {
        stored.numbers().read(bytes, shape, axes, into);
        bytes.finish(stored.end());
      } catch (ZipException | EOFException e) {
        throw damaged(e);
      }
    }
    Matlab.checkOrder(entry.name(), shape, reversed, doubts);
  }

  private NamedArrays<Stored> arrays() throws IOException {
    ByteOrder order = Binary.read(in, HEADER - 2, 1).get() == 'I'
        ? ByteOrder.LITTLE_ENDIAN
        : ByteOrder.BIG_ENDIAN;
    MatVariables variables = new MatVariables(order);
    for (long at = HEADER; at + Long.BYTES <= in.size(); ) {
      ByteBuffer tag = Binary.read(in, at, Long.BYTES).order(order);
      boolean compressed = tag.getInt() == COMPRESSED;
      long length = Integer.toUnsignedLong(tag.getInt());
      long end = at + Long.BYTES + length;
      if (end > in.size()) {
        throw new IOException("it is cut short");
      }
      if (compressed) {
        try (Unpacked bytes = inflate(at + Long.BYTES)) {
          variables.addCompressed(bytes, at + Long.BYTES, length * Unpacked.MOST_PER_BYTE);
        } catch (ZipException | EOFException e) {
          throw damaged(e);
        }
      } else {
        variables.add(ByteSource.of(in), at, end);
      }
      at = end;
    }
    return variables.arrays();
  }

  private Unpacked inflate(long position) throws IOException {
    return new Unpacked(new InflaterInputStream(
        Channels.newInputStream(FileChannel.open(file).position(position))));
  }

  private static IOException damaged(IOException cause) {
    return new IOException(
        cause instanceof EOFException ? "it is cut short" : "it is damaged: " + cause.getMessage(),
        cause);
  }
}
