package org.gflow.internal.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes a picture with a palette. ImageIO would need the java.desktop module and its start-up. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  /** The keyword of the text chunk, with its separator. */
  private static final String RANGE = "Range\0";

  /** Where that chunk starts: after the signature, the header and 256 colours. */
  private static final int NOTE_AT = 8 + 25 + 12 + 3 * 256;

  private Png() {}

  /** The note that {@link #encode} was given; empty for any other file. */
  static String note(byte[] png) {
    int length = png.length < NOTE_AT + 8 ? 0 : ByteBuffer.wrap(png).getInt(NOTE_AT);
    if (length <= 0 || length > Math.min(80, png.length - NOTE_AT - 8)) {
      return "";
    }
    String chunk = new String(png, NOTE_AT + 4, 4 + length, StandardCharsets.ISO_8859_1);
    return chunk.startsWith("tEXt" + RANGE) ? chunk.substring(4 + RANGE.length()) : "";
  }

  static byte[] encode(int width, int height, byte[] pixels, int[] palette, String note) {
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int colour : palette) {
      colours.put((byte) (colour >> 16)).putShort((short) colour);
    }
    // Each row starts with its filter, which is none.
    byte[] rows = new byte[(width + 1) * height];
    for (int y = 0; y < height; y++) {
      System.arraycopy(pixels, y * width, rows, y * (width + 1) + 1, width);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(SIGNATURE);
    // Eight bits a pixel; colour type 3, indexed.
    chunk(
        out,
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(width)
            .putInt(height)
            .put((byte) 8)
            .put((byte) 3)
            .array());
    chunk(out, "PLTE", colours.array());
    if (!note.isEmpty()) {
      chunk(out, "tEXt", (RANGE + note).getBytes(StandardCharsets.ISO_8859_1));
    }
    chunk(out, "IDAT", deflate(rows));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  private static byte[] deflate(byte[] data) {
    Deflater deflater = new Deflater(3);
    deflater.setInput(data);
    deflater.finish();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    while (!deflater.finished()) {
      out.write(buffer, 0, deflater.deflate(buffer));
    }
    deflater.end();
    return out.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    out.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
