package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.gflow.internal.exchange.GridValues;

/** Writes NumPy's format 1.0: float64, little-endian, last axis fastest. */
public final class NpyWriter {
  private static final int PREAMBLE = 10;
  private static final int ALIGNMENT = 64;

  private NpyWriter() {}

  public static void write(FileChannel out, int[] shape, double[] values) throws IOException {
    StringJoiner sizes = new StringJoiner(", ", "(", shape.length == 1 ? ",)" : ")");
    for (int size : shape) {
      sizes.add(Integer.toString(size));
    }
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': " + sizes + ", }";
    header += " ".repeat(ALIGNMENT - 1 - (PREAMBLE + header.length()) % ALIGNMENT) + "\n";
    ByteBuffer start = Binary.buffer(PREAMBLE + header.length());
    start.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short)
        header.length());
    Binary.write(out, start.put(header.getBytes(StandardCharsets.US_ASCII)).flip());
    Binary.write(out, GridValues.of(values));
  }
}
