package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.ranks.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritersTest {
  private static final Grid GRID =
      new Grid(List.of(new Grid.Line("x", 1, 2, 2, true), new Grid.Line("y", 0, 6, 3, false)));
  private static final List<String> NAMES = List.of("u", "φ");
  private static final Frame FRAME = new Frame() {
    @Override
    public double time() {
      return 2.5;
    }

    @Override
    public GridValues values(int output) {
      return GridValues.of(DoubleStream.of(0, 1, 2, 10, 11, 12)
          .map(value -> value + 100 * output)
          .toArray());
    }
  };

  @TempDir
  Path folder;

  private FileChannel open() throws IOException {
    return FileChannel.open(
        folder.resolve("file"),
        StandardOpenOption.CREATE,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE);
  }

  private void writeAndReadBack(FrameFormat format, double... stored) throws IOException {
    try (FileChannel file = open()) {
      format.write(new SharedFile(file, Ranks.ALONE), FRAME);
      double[] values = new double[6];
      format.open(file, 2.5, 1).copy(0, values, 6);
      assertThat(values).containsExactly(stored);
    }
  }

  @Test
  void npyHasTheBytesThatNumpyWrites() throws IOException {
    try (FileChannel file = open()) {
      NpyWriter.write(
          new SharedFile(file, Ranks.ALONE),
          new int[] {2, 3, 4},
          GridValues.of(IntStream.range(-5, 19).asDoubleStream().toArray()));
    }
    assertThat(folder.resolve("file"))
        .hasSameBinaryContentAs(Path.of("src/test/resources/inputs/f8.npy"));
  }

  @Test
  void anotherLibraryReadsOurHdf5() throws IOException {
    writeAndReadBack(new Hdf5(GRID, NAMES), 100, 101, 102, 110, 111, 112);
    try (HdfFile file = new HdfFile(folder.resolve("file"))) {
      assertThat(file.getDatasetByPath("φ").getData())
          .isEqualTo(new double[][] {{100, 101, 102}, {110, 111, 112}});
      assertThat(file.getDatasetByPath("x").getData()).isEqualTo(new double[] {1.25, 1.75});
      assertThat(file.getDatasetByPath("t").getData()).isEqualTo(2.5);
    }
  }

  @Test
  void vtiHasXFastestAndStartsAtTheFirstPoint() throws IOException {
    writeAndReadBack(new Vti(GRID, NAMES), 100, 110, 101, 111, 102, 112);
    byte[] bytes = Files.readAllBytes(folder.resolve("file"));
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    assertThat(text)
        .contains("WholeExtent=\"0 1 0 2 0 0\" Origin=\"1.25 0.0 0.0\" Spacing=\"0.5 2.0 0.5\"");
    ByteBuffer data =
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(text.indexOf("\n_") + 2);
    assertThat(data.getLong()).isEqualTo(48);
    assertThat(DoubleStream.generate(data::getDouble).limit(6).toArray())
        .containsExactly(0, 10, 1, 11, 2, 12);
  }
}
