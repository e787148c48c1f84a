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
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;

/**
 * A checkpoint whose checksum holds, open for reading. Both formats are, in little-endian numbers: the
 * magic, the format, the length of the {@link Bookmark}, the bookmark; for each array the lengths of
 * its name and of its values, the name, the values; and the CRC-32 of all that.
 */
public final class Checkpoint implements StateSource, AutoCloseable {
  static final String MAGIC = "GFLOWCKP";
  static final int FORMAT = 2;

  /** Stands for a number of values that does not fit an int32, and follows as an int64. */
  static final int LONG_LENGTH = -1;

  private static final int PREAMBLE = 16;

  private record Extent(long position, long length) {}

  private final FileChannel in;
  private final Bookmark bookmark;
  private final Map<String, Extent> arrays = new HashMap<>();

  private Checkpoint(Path file, FileChannel in, Ranks ranks) throws IOException {
    this.in = in;
    ByteBuffer preamble = Binary.read(in, 0, PREAMBLE);
    if (!StandardCharsets.ISO_8859_1.decode(preamble).toString().startsWith(MAGIC)) {
      throw new IOException("it does not start as a checkpoint does");
    }
    int format = preamble.getInt(8);
    long end = in.size() - Integer.BYTES;
    CRC32 checksum = new CRC32();
    Batches own = new Batches(end, ranks);
    Binary.digest(in, own.first, own.end, checksum);
    boolean whole = Fingerprint.joined(ranks, own.end - own.first, checksum).checksum()
        == Binary.read(in, end, Integer.BYTES).getInt();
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

  /** Checks the whole file, each rank a part, and refuses one that is damaged or from a newer gflow. */
  public static Checkpoint open(Path file, Ranks ranks) {
    try {
      if (!Files.isRegularFile(file)) {
        throw new IOException("it is not a regular file");
      }
      FileChannel in = FileChannel.open(file);
      try {
        return new Checkpoint(file, in, ranks);
      } catch (IOException | RuntimeException e) {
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
    return extent == null ? 0 : Math.toIntExact(extent.length());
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
      position += lengths.capacity();
      long length = lengths.getInt(Integer.BYTES);
      if (length == LONG_LENGTH) {
        length = Binary.read(in, position, Long.BYTES).getLong();
        position += Long.BYTES;
      }
      byte[] name = bytes(position, lengths.getInt(0), end);
      position += name.length;
      requireWithin(length, length, (end - position) / Double.BYTES);
      arrays.put(new String(name, StandardCharsets.UTF_8), new Extent(position, length));
      position += Double.BYTES * length;
    }
  }

  private byte[] bytes(long position, int length, long end) throws IOException {
    requireWithin(length, position + length, end);
    return Binary.read(in, position, length).array();
  }

  private static void requireWithin(long length, long reach, long end) throws IOException {
    if (length < 0 || reach > end) {
      throw new IOException("a part of it reaches past its end");
    }
  }
}
