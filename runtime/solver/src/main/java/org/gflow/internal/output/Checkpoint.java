package org.gflow.internal.output;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.gflow.ModelException;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.StateSource;

/**
 * A checkpoint whose checksum holds, open for reading. Both formats are, in little-endian numbers: the
 * magic, the format, the length of the {@link Bookmark}, the bookmark; for each array the lengths of
 * its name and of its values, the name, the values; and the CRC-32 of all that.
 */
public final class Checkpoint implements StateSource, AutoCloseable {
  static final String MAGIC = "GFLOWCKP";
  static final int FORMAT = 2;

  private static final int PREAMBLE = 16;

  private record Extent(long position, int length) {}

  private final FileChannel in;
  private final Bookmark bookmark;
  private final Map<String, Extent> arrays = new HashMap<>();

  private Checkpoint(Path file, FileChannel in) throws IOException {
    this.in = in;
    ByteBuffer preamble = Binary.read(in, 0, PREAMBLE);
    if (!StandardCharsets.ISO_8859_1.decode(preamble).toString().startsWith(MAGIC)) {
      throw new IOException("it does not start as a checkpoint does");
    }
    int format = preamble.getInt(8);
    long end = in.size() - Integer.BYTES;
    CRC32 checksum = new CRC32();
    Binary.digest(in, end, checksum);
    boolean whole =
        (int) checksum.getValue() == Binary.read(in, end, Integer.BYTES).getInt();
    if (format > FORMAT) {
      throw Refusal.of(
          file + " has format version " + format + ": it is from a newer gflow"
              + (whole ? "" : ", or is damaged"),
          "this gflow reads up to format " + FORMAT + "; resume with the version that wrote it");
    }
    if (!whole || format < 1) {
      throw new IOException("its checksum does not match");
    }
    byte[] header = bytes(PREAMBLE, preamble.getInt(12), end);
    bookmark = Bookmark.read(new DataInputStream(new ByteArrayInputStream(header)));
    index(PREAMBLE + (long) header.length, end);
  }

  /** Checks the whole file, and refuses one that is damaged or from a newer gflow. */
  public static Checkpoint open(Path file) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      FileChannel in = FileChannel.open(file);
      try {
        return new Checkpoint(file, in);
      } catch (IOException | ModelException e) {
        in.close();
        throw e;
      }
    } catch (FileSystemException e) {
      throw Refusal.of(
          "cannot read " + file + ": " + FileNames.reason(e),
          "the run cannot be resumed without it");
    } catch (IOException e) {
      throw damaged(file, FileNames.reason(e));
    }
  }

  public static ModelException damaged(Path file, String reason) {
    return Refusal.of(
        file + " is damaged: " + reason,
        "nothing was changed; put back a copy of it, or start again with --overwrite or another --out");
  }

  public Bookmark bookmark() {
    return bookmark;
  }

  @Override
  public boolean has(String name) {
    return arrays.containsKey(name);
  }

  @Override
  public int length(String name) {
    Extent extent = arrays.get(name);
    return extent == null ? 0 : extent.length();
  }

  @Override
  public void get(String name, long size, GridSink into) throws IOException {
    Extent extent = arrays.get(name);
    if (extent == null || extent.length() != size) {
      throw new IOException("it has no array `" + name + "` of " + size + " numbers");
    }
    Binary.read(in, extent.position(), size, into);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void index(long start, long end) throws IOException {
    long position = start;
    while (position < end) {
      ByteBuffer lengths = Binary.read(in, position, 2 * Integer.BYTES);
      byte[] name = bytes(position + lengths.capacity(), lengths.getInt(), end);
      Extent extent = new Extent(position + lengths.capacity() + name.length, lengths.getInt());
      position = extent.position() + (long) Double.BYTES * extent.length();
      requireWithin(extent.length(), position, end);
      arrays.put(new String(name, StandardCharsets.UTF_8), extent);
    }
  }

  private byte[] bytes(long position, int length, long end) throws IOException {
    requireWithin(length, position + length, end);
    return Binary.read(in, position, length).array();
  }

  private static void requireWithin(int length, long reach, long end) throws IOException {
    if (length < 0 || reach > end) {
      throw new IOException("a part of it reaches past its end");
    }
  }
}
