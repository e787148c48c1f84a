package org.gflow.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import org.gflow.internal.binary.FileValues;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Files of more than 2³¹ values, which ranks write in parts. */
class LongFilesTest {
  @Test
  void theChecksumsOfPartsJoinToThatOfTheWhole() {
    byte[] block = new byte[(1 << 20) + 3];
    new Random(1).nextBytes(block);
    CRC32 whole = new CRC32(), start = new CRC32(), rest = new CRC32();
    whole.update(block, 0, 77);
    start.update(block, 0, 77);
    for (int i = 0; i < 2048; i++) {
      whole.update(block);
      rest.update(block);
    }

    Fingerprint joined = new Fingerprint(77, (int) start.getValue())
        .followedBy(new Fingerprint(2048L * block.length, (int) rest.getValue()));

    assertThat(joined)
        .isEqualTo(new Fingerprint(77 + 2048L * block.length, (int) whole.getValue()));
  }

  @Test
  void aLengthPastAnIntFollowsAsALong() {
    ByteBuffer heading = CheckpointWriter.heading("u", 1L << 33);

    assertThat(new long[] {
          heading.getInt(), heading.getInt(), heading.getLong(), heading.get(), heading.remaining()
        })
        .containsExactly(1, -1, 1L << 33, 'u', 0);
  }

  /** The file is sparse. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theLastRankWritesItsPartAtItsPlace(@TempDir Path folder) throws IOException {
    long size = (1L << 32) + 5;
    int count = (int) (size / Batches.LENGTH) + 1;
    Ranks last = (Ranks) Proxy.newProxyInstance(
        getClass().getClassLoader(),
        new Class<?>[] {Ranks.class},
        (proxy, method, arguments) -> method.getName().equals("count") ? count : count - 1);
    GridValues indices = new GridValues() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public void copy(long from, double[] into, int length) {
        Arrays.setAll(into, i -> (double) (from + i));
      }
    };
    double[] read = new double[2];

    try (FileChannel file = FileChannel.open(
        folder.resolve("file"),
        StandardOpenOption.CREATE,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE)) {
      new SharedFile(file, last).write(indices);
      new FileValues(file, 0, size).copy(size - 2, read, 2);
    }

    assertThat(read).containsExactly((double) (size - 2), (double) (size - 1));
  }
}
