package org.gflow.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** Writes the format that {@link Checkpoint} describes. */
public final class CheckpointWriter implements StateSink, WritableByteChannel {
  private final FileChannel out;
  private final CRC32 checksum = new CRC32();

  private CheckpointWriter(FileChannel out) {
    this.out = out;
  }

  /**
   * Replaces the folder's checkpoint in one move.
   *
   * @param run null before the first row, when the bookmark is all there is to keep
   */
  public static void write(RunFolder folder, Bookmark bookmark, @Nullable Run run)
      throws IOException {
    folder.write(RunFolder.CHECKPOINT, out -> {
      CheckpointWriter writer = new CheckpointWriter(out);
      writer.start(bookmark);
      if (run != null) {
        run.save(writer);
      }
      Binary.write(
          out,
          Binary.buffer(Integer.BYTES).putInt((int) writer.checksum.getValue()).flip());
      if (run != null) {
        out.force(false);
      }
    });
  }

  private void start(Bookmark bookmark) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    bookmark.write(new DataOutputStream(header));
    Binary.write(this, Checkpoint.MAGIC);
    Binary.write(
        this,
        Binary.buffer(2 * Integer.BYTES)
            .putInt(Checkpoint.FORMAT)
            .putInt(header.size())
            .flip());
    Binary.write(this, ByteBuffer.wrap(header.toByteArray()));
  }

  @Override
  public void put(String name, GridValues values) throws IOException {
    if (values.size() > Integer.MAX_VALUE) {
      throw new IOException("a checkpoint's array holds at most " + Integer.MAX_VALUE + " numbers");
    }
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    Binary.write(
        this,
        Binary.buffer(2 * Integer.BYTES + text.length)
            .putInt(text.length)
            .putInt((int) values.size())
            .put(text)
            .flip());
    Binary.write(this, values);
  }

  @Override
  public int write(ByteBuffer bytes) throws IOException {
    int count = bytes.remaining();
    checksum.update(bytes.duplicate());
    Binary.write(out, bytes);
    return count;
  }

  @Override
  public boolean isOpen() {
    return out.isOpen();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
