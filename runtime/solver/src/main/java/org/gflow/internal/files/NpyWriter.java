package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.FileValues;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;

/** Writes NumPy's format 1.0: float64, little-endian, last axis fastest. */
public final class NpyWriter {
  private static final int PREAMBLE = 10;
  private static final int ALIGNMENT = 64;

  private NpyWriter() {}

  public static void write(SharedFile out, int[] shape, GridValues values) throws IOException {
    out.write(header(shape));
    out.write(values);
  }

  /** The values of a file that {@link #write} made for this shape. */
  public static GridValues reopen(FileChannel in, int[] shape) throws IOException {
    ByteBuffer header = header(shape);
    if (!Binary.read(in, 0, header.limit()).equals(header)) {
      throw new IOException("it is not the snapshot that the run wrote");
    }
    return new FileValues(in, header.limit(), Shapes.size(shape));
  }

  private static ByteBuffer header(int[] shape) {
    StringJoiner sizes = new StringJoiner(", ", "(", shape.length == 1 ? ",)" : ")");
    for (int size : shape) {
      sizes.add(Integer.toString(size));
    }
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + sizes + ", }";
    header += " ".repeat(ALIGNMENT - 1 - (PREAMBLE + header.length()) % ALIGNMENT) + "\n";
    ByteBuffer start = Binary.buffer(PREAMBLE + header.length());
    start.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short)
        header.length());
    return start.put(header.getBytes(StandardCharsets.US_ASCII)).flip();
  }
}
