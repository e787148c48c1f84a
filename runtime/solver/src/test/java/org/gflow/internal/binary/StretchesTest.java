package org.gflow.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.ranks.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StretchesTest {
  private static double[] counting(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"5", "70001", "3x4", "3x30011", "4099x37", "2x3x4", "53x47x41"})
  void tilesPutTheFirstAxisFastestAndBack(String sizes) throws IOException {
    int[] shape =
        Arrays.stream(sizes.split("x", -1)).mapToInt(Integer::parseInt).toArray();
    int[] n =
        IntStream.range(0, 3).map(axis -> axis < shape.length ? shape[axis] : 1).toArray();
    double[] values = counting(0, n[0] * n[1] * n[2]);
    double[] expected = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      expected[(i % n[2] * n[1] + i / n[2] % n[1]) * n[0] + i / n[2] / n[1]] = i;
    }
    ColumnMajor tiles = new ColumnMajor(shape);
    double[] file = new double[values.length];
    tiles.write(GridValues.of(values), GridSink.into(file)::put);
    assertThat(file).isEqualTo(expected);

    double[] back = new double[values.length];
    tiles.read(
        (first, tile, offset, count) -> System.arraycopy(file, (int) first, tile, offset, count),
        GridSink.into(back));
    assertThat(back).isEqualTo(values);
  }

  @Test
  void storedValuesAreReadInAnyOrder(@TempDir Path folder) throws IOException {
    int size = 3 * Binary.BATCH + 5;
    try (FileChannel file = FileChannel.open(
        folder.resolve("file"),
        StandardOpenOption.CREATE,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE)) {
      SharedFile shared = new SharedFile(file, Ranks.ALONE);
      shared.write("odd");
      shared.write(GridValues.of(counting(0, size)));
      GridValues stored = new FileValues(file, 3, size);
      for (int[] stretch : new int[][] {{size - 2, size}, {7, 8}, {9, size - 1}, {0, 3}}) {
        double[] read = new double[stretch[1] - stretch[0]];
        stored.copy(stretch[0], read, read.length);
        assertThat(read).isEqualTo(counting(stretch[0], stretch[1]));
      }
      assertThatThrownBy(() -> new FileValues(file, 4, size)).isInstanceOf(EOFException.class);
    }
  }
}
