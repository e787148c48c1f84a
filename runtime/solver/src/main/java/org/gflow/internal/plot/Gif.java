package org.gflow.internal.plot;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import org.gflow.internal.binary.Binary;

/** Writes pictures of one field as a looping GIF89a, a frame at a time. ImageIO would need the java.desktop module. */
public final class Gif {
  /** In hundredths of a second: the length that a movie aims at, the bounds of a frame, and the rest on the last one. */
  private static final int LENGTH = 800, SHORTEST = 4, LONGEST = 50, REST = 150;

  private static final int CLEAR = 256, END = 257, CODES = 4096;

  private final WritableByteChannel out;
  private final ValueRange range;
  private final int frames;
  private int written;

  /** For each code and each pixel that may follow its string, the code of the longer string, or 0. */
  private final short[] longer = new short[CODES * 256];

  private final int[] entries = new int[CODES];
  private final ByteArrayOutputStream codes = new ByteArrayOutputStream();
  private int pending;
  private int pendingBits;

  /** The movie is whole once so many frames have been added. */
  public Gif(WritableByteChannel out, ValueRange range, int frames) {
    this.out = out;
    this.range = range;
    this.frames = frames;
  }

  public void add(FieldPicture picture) throws IOException {
    Canvas canvas = picture.draw(range);
    byte[] data = compress(canvas.pixels);
    ByteBuffer bytes = Binary.buffer(1024 + data.length + data.length / 255);
    if (written++ == 0) {
      begin(bytes, canvas);
    }
    int delay = written == frames ? REST : Math.max(SHORTEST, Math.min(LENGTH / frames, LONGEST));
    // A graphic control extension, and an image that fills the screen with codes for 8 bits.
    bytes.put(new byte[] {0x21, (byte) 0xf9, 4, 4}).putShort((short) delay).putShort((short) 0);
    bytes.put((byte) 0x2c).putInt(0).putShort((short) canvas.width).putShort((short) canvas.height);
    bytes.put(new byte[] {0, 8});
    for (int done = 0; done < data.length; done += 255) {
      int count = Math.min(255, data.length - done);
      bytes.put((byte) count).put(data, done, count);
    }
    bytes.put((byte) 0);
    if (written == frames) {
      bytes.put((byte) 0x3b);
    }
    Binary.write(out, bytes.flip());
  }

  /** The screen, its 256 colours, and the extension that makes it loop for ever. */
  private static void begin(ByteBuffer bytes, Canvas canvas) {
    bytes.put("GIF89a".getBytes(StandardCharsets.US_ASCII));
    bytes.putShort((short) canvas.width).putShort((short) canvas.height);
    bytes.put(new byte[] {(byte) 0xf7, 0, 0});
    for (int colour : canvas.palette) {
      bytes.put((byte) (colour >> 16)).put((byte) (colour >> 8)).put((byte) colour);
    }
    bytes.put("!\u00ff\u000bNETSCAPE2.0\3\1\0\0\0".getBytes(StandardCharsets.ISO_8859_1));
  }

  /** LZW, with codes of 9 to 12 bits. */
  private byte[] compress(byte[] pixels) {
    codes.reset();
    int next = END + 1;
    emit(CLEAR, next);
    int string = pixels[0] & 0xff;
    for (int i = 1; i < pixels.length; i++) {
      int entry = (string << 8) | (pixels[i] & 0xff);
      if (longer[entry] != 0) {
        string = longer[entry];
        continue;
      }
      emit(string, next);
      if (next < CODES) {
        entries[next] = entry;
        longer[entry] = (short) next++;
      } else {
        emit(CLEAR, next);
        forget(next);
        next = END + 1;
      }
      string = pixels[i] & 0xff;
    }
    emit(string, next);
    emit(END, Math.min(next + 1, CODES));
    if (pendingBits > 0) {
      codes.write(pending);
    }
    pending = 0;
    pendingBits = 0;
    forget(next);
    return codes.toByteArray();
  }

  /** In as many bits as the highest code so far has. */
  private void emit(int code, int next) {
    pending |= code << pendingBits;
    pendingBits += Integer.SIZE - Integer.numberOfLeadingZeros(next - 1);
    for (; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) {
      codes.write(pending);
    }
  }

  private void forget(int next) {
    for (int code = END + 1; code < next; code++) {
      longer[entries[code]] = 0;
    }
  }
}
