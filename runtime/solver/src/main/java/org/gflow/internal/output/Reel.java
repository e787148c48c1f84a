package org.gflow.internal.output;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.FieldPicture;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a run's movies, which can be coloured only once the last is known. Each record is three little-endian int32s,
 * for the snapshot's index, the output and a length, and then so many bytes of a packed picture. Only the first rank has one.
 */
final class Reel implements AutoCloseable {
  static final String NAME = "movie.frames";

  private static final int HEAD = 3 * Integer.BYTES;

  private record Key(int index, int output) {}

  private record Stretch(long position, int length) {}

  private final RunFolder folder;
  private final Grid grid;
  private final Table file;
  private final Map<Key, Stretch> frames = new HashMap<>();

  /** Keeps the frames of the snapshots before index {@code known}. */
  Reel(RunFolder folder, Grid grid, int known) throws IOException {
    this.folder = folder;
    this.grid = grid;
    long kept = 0;
    try (FileChannel in = folder.openGrowing(NAME)) {
      while (kept + HEAD <= in.size()) {
        ByteBuffer head = Binary.read(in, kept, HEAD);
        Key key = new Key(head.getInt(), head.getInt());
        int length = head.getInt();
        if (key.index() >= known || length < 0 || kept + HEAD + length > in.size()) {
          break;
        }
        frames.put(key, new Stretch(kept + HEAD, length));
        kept += HEAD + (long) length;
      }
    }
    file = new Table(folder, NAME, kept);
  }

  void add(int output, int index, FieldPicture picture) throws IOException {
    byte[] packed = picture.packed();
    ByteBuffer record = ByteBuffer.allocate(HEAD + packed.length).order(ByteOrder.LITTLE_ENDIAN);
    file.append(
        record.putInt(index).putInt(output).putInt(packed.length).put(packed).array());
    frames.put(new Key(index, output), new Stretch(file.length() - packed.length, packed.length));
  }

  /** Null for a frame that is lost. */
  @Nullable
  FieldPicture picture(int output, int index, String name, double time) {
    Stretch frame = frames.get(new Key(index, output));
    if (frame == null) {
      return null;
    }
    try (FileChannel in = FileChannel.open(folder.resolve(NAME))) {
      ByteBuffer bytes = Binary.read(in, frame.position(), frame.length());
      return FieldPicture.unpacked(grid, name, time, bytes.order(ByteOrder.BIG_ENDIAN));
    } catch (IOException | BufferUnderflowException e) {
      return null;
    }
  }

  void sync() throws IOException {
    file.sync();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
