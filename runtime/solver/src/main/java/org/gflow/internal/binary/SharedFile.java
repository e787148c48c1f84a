package org.gflow.internal.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.zip.Checksum;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/** A file that all ranks write at once, each through its own channel. All make the same calls: the first writes the small parts, and each its own stretch of an array. */
public record SharedFile(FileChannel channel, Ranks ranks) {
  public long position() throws IOException {
    return channel.position();
  }

  public void moveTo(long position) throws IOException {
    channel.position(position);
  }

  public void write(ByteBuffer bytes) throws IOException {
    if (ranks.isFirst()) {
      Binary.write(channel, bytes);
    } else {
      moveTo(position() + bytes.remaining());
    }
  }

  public void write(String text) throws IOException {
    write(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void write(GridValues values) throws IOException {
    write(values, null);
  }

  /** Adds this rank's bytes to a checksum, and returns their number. */
  public long write(GridValues values, @Nullable Checksum own) throws IOException {
    long start = position();
    Batches batches = new Batches(values.size(), ranks);
    double[] batch = new double[batches.length(0)];
    ByteBuffer bytes = Binary.buffer(Double.BYTES * batch.length);
    moveTo(start + Double.BYTES * batches.first);
    for (int round = 0; round < batches.rounds; round++) {
      int count = batches.length(round);
      values.copy(batches.start(round), batch, count);
      bytes.clear().limit(Double.BYTES * count).asDoubleBuffer().put(batch, 0, count);
      if (own != null) {
        own.update(bytes.duplicate());
      }
      Binary.write(channel, bytes);
    }
    moveTo(start + Double.BYTES * values.size());
    return Double.BYTES * (batches.end - batches.first);
  }
}
