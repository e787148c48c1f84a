package org.gflow.internal.output;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** Writes the format that {@link Checkpoint} describes. */
public final class CheckpointWriter implements StateSink {
  private final SharedFile out;
  private Fingerprint written = Fingerprint.NONE;

  private CheckpointWriter(SharedFile out) {
    this.out = out;
  }

  /**
   * Replaces the folder's checkpoint in one move.
   *
   * @param run null before the first row, when the bookmark is all there is to keep
   */
  public static void write(RunFolder folder, Bookmark bookmark, @Nullable Run run)
      throws IOException {
    folder.writeTogether(RunFolder.CHECKPOINT, out -> {
      CheckpointWriter writer = new CheckpointWriter(out);
      writer.start(bookmark);
      if (run != null) {
        run.save(writer);
      }
      out.write(Binary.buffer(Integer.BYTES).putInt(writer.written.checksum()).flip());
      if (run != null) {
        out.channel().force(false);
      }
    });
  }

  @Override
  public void put(String name, GridValues values) throws IOException {
    write(heading(name, values.size()));
    CRC32 own = new CRC32();
    written = written.followedBy(Fingerprint.joined(out.ranks(), out.write(values, own), own));
  }

  /** What comes before an array's values. */
  static ByteBuffer heading(String name, long size) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    ByteBuffer heading =
        Binary.buffer(2 * Integer.BYTES + Long.BYTES + text.length).putInt(text.length);
    if (size > Integer.MAX_VALUE) {
      heading.putInt(Checkpoint.LONG_LENGTH).putLong(size);
    } else {
      heading.putInt((int) size);
    }
    return heading.put(text).flip();
  }

  private void start(Bookmark bookmark) throws IOException {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    bookmark.write(new DataOutputStream(header));
    write(ByteBuffer.wrap(Checkpoint.MAGIC.getBytes(StandardCharsets.US_ASCII)));
    write(Binary.buffer(2 * Integer.BYTES)
        .putInt(Checkpoint.FORMAT)
        .putInt(header.size())
        .flip());
    write(ByteBuffer.wrap(header.toByteArray()));
  }

  private void write(ByteBuffer bytes) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes.duplicate());
    written = written.followedBy(new Fingerprint(bytes.remaining(), (int) checksum.getValue()));
    out.write(bytes);
  }
}
