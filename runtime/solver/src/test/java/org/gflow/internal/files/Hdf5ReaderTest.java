package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gflow.internal.files.Inputs.saved;
import static org.gflow.internal.files.Inputs.shape;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Most of these files hold many datasets, and the grid's shape picks one. */
class Hdf5ReaderTest {
  private static final double[] SOLID = IntStream.range(-5, 19).asDoubleStream().toArray();

  private Inputs inputs;

  @BeforeEach
  void start(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  private double[] read(String name, int... shape) throws IOException {
    return inputs.read(saved(name), shape);
  }

  /** Only every step-th number was written, and the fill value is -1. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(textBlock = """
      old tree with gaps,             old-chunks.h5, 7x5,    11
      old tree of two levels,         old-chunks.h5, 9x10,   1
      no chunk written,               old-chunks.h5, 3x3,    0
      contiguous and never written,   old-chunks.h5, 4x4,    0
      single chunk,                   chunks.h5,     3x2,    1
      implicit index,                 chunks.h5,     5x3,    1
      fixed array with room to grow,  chunks.h5,     7x5,    11
      fixed array in pages,           chunks.h5,     2100,   2099
      first axis unlimited,           chunks.h5,     30x11,  1
      second axis unlimited,          chunks.h5,     5x7,    3
      third axis unlimited,           chunks.h5,     3x4x5,  1
      extensible array in pages,      chunks.h5,     140002, 140001
      both axes unlimited,            chunks.h5,     11x12,  1
      deep tree and short addresses,  narrow.h5,     20x13,  1
      shrunk to nothing and regrown,  chunks.h5,     6x6,    0
      one frame of a series,          chunks.h5,     4x3,    1
      compact,                        chunks.h5,     2x2,    1
      shuffle with LZF and checksum,  filters.h5,    200,    1
      LZF left out of a chunk,        filters.h5,    5,      1
      LZ4,                            filters.h5,    201,    1
      bitshuffle with a short block,  filters.h5,    203,    1
      scale-offset of integers,       filters.h5,    21,     4
      scale-offset of floats,         filters.h5,    22,     3
      unfiltered edges,               filters.h5,    6x5,    1
      n-bit,                          filters.h5,    23,     1
      """)
  void everyKindOfStorageKeepsTheIndices(String kind, String file, String shape, int step)
      throws IOException {
    double[] values = read(file, shape(shape));
    double[] expected = new double[values.length];
    Arrays.setAll(expected, i -> step > 0 && i % step == 0 ? i % 100 : -1);
    assertThat(values).as(kind).isEqualTo(expected);
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void everyKindOfRealNumberIsRead() throws IOException {
    assertThat(read("types.h5", 2)).containsExactly(-1.5, 0x1p-24);
    assertThat(read("types.h5", 3)).containsExactly(1.0 / 3, -2.0 / 3, 0);
    assertThat(read("types.h5", 4)).containsExactly(1, 0, 0, 1);
    assertThat(read("types.h5", 5)).containsExactly(-1, 7, 7, -1, 7);
    assertThat(read("types.h5", 6)).containsExactly(0x1p63, 1, 2, 3, 4, 5);
    assertThat(read("types.h5", 7)).containsExactly(0, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void linksAndOddNeighboursDoNoHarm() throws IOException {
    assertThat(read("neighbours.h5", 2, 3, 4)).containsExactly(SOLID);
  }

  @Test
  void aBlockMayBePutBeforeAFinishedFile() throws IOException {
    byte[] plain = saved("plain.h5");
    byte[] moved = new byte[4096 + plain.length];
    System.arraycopy(plain, 0, moved, 4096, plain.length);
    assertThat(inputs.read(moved, 2, 3, 4)).containsExactly(SOLID);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      unreadable.h5 | 64  | /a is compressed with szip
      unreadable.h5 | 640 | /b is compressed with Zstandard
      unreadable.h5 | 3   | /c is a virtual dataset
      unreadable.h5 | 4   | /d has its numbers in external files
      unreadable.h5 | 5   | /e holds complex numbers
      unreadable.h5 | 9   | /f is an external link to `other.h5`
      unreadable.h5 | 6   | /g has parts that were never written, and no fill value
      unreadable.h5 | 7   | its chunks are larger than it could hold
      matlab.mat    | 2   | /none holds an empty array
      matlab.mat    | 5   | /word holds text
      matlab.mat    | 6   | /waves holds complex numbers
      matlab.mat    | 7   | /thin is a sparse matrix
      """)
  void whatCannotBeReadIsNamed(String file, int points, String message) {
    assertThatThrownBy(() -> read(file, points))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSquareMatlabArrayHasARowForEachYAndAWarning() throws IOException {
    // square = [1 3; 4 2]
    assertThat(read("matlab.mat", 2, 2)).containsExactly(1, 4, 3, 2);
    assertThat(inputs.warnings())
        .singleElement()
        .asString()
        .contains("`input`", "order", "square(iy, ix)", "\n  hint: ");
  }

  @Test
  void anOblongMatlabArrayIsTakenInTheOrderThatFits() throws IOException {
    // oblong = logical([1 1 0; 0 1 0])
    assertThat(read("matlab.mat", 3, 2)).containsExactly(1, 0, 1, 1, 0, 0);
    assertThat(read("matlab.mat", 2, 3)).containsExactly(1, 1, 0, 0, 1, 0);
    assertThat(read("matlab.mat", 2, 3, 4)).containsExactly(SOLID);
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void twoEqualAxesOfThreeLeaveMatlabsOrderOpen() throws IOException {
    assertThat(read("matlab.mat", 2, 2, 3)).startsWith(0, 1, 2, 3);
    assertThat(inputs.warnings()).singleElement().asString().contains("slab(ix, iy, iz)");
  }

  @Test
  void netCdfVariablesAreUnpacked() throws IOException {
    assertThat(read("netcdf.nc", 2, 3)).containsExactly(9, 9.5, 10, 10.25, 11, 12);
    assertThat(inputs.warnings()).isEmpty();
  }

  @Test
  void aNetCdfDimensionIsNoField() {
    assertThatThrownBy(() -> read("netcdf.nc", 4)).hasMessageContaining("no dataset has");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      4x2 | 0 | the dimensions of /turned are in the order z, x
      5   | 5 | /line has its mark for missing data, -999, at 1 of 5 points
      3   | 1 | /unfinished has its mark for missing data
      """)
  void aDoubtfulNetCdfVariableIsWarnedOf(String shape, double first, String warning)
      throws IOException {
    assertThat(read("netcdf.nc", shape(shape))).startsWith(first);
    assertThat(inputs.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] bytes = saved("checksum.h5");
    assertThat(inputs.read(bytes, 9)).endsWith(7, 8);
    assertThatThrownBy(() -> inputs.read(Arrays.copyOf(bytes, bytes.length - 3), 9))
        .hasMessageContaining("cut short");
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\4\5\6\7")]++;
    assertThatThrownBy(() -> inputs.read(bytes, 9)).hasMessageContaining("fails its checksum");
  }

  @ParameterizedTest
  @CsvSource({"old-chunks.h5, 7x5", "filters.h5, 203", "matlab.mat, 2x3", "netcdf.nc, 2x3"})
  void damagedFilesAreReadOrRefusedWithAReason(String file, String shape) throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    byte[] original = saved(file);
    int refused = 0;
    for (int trial = 0; trial < 200; trial++) {
      try {
        inputs.read(Mutations.of(original, random), shape(shape));
      } catch (IOException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isBetween(30, 199);
  }
}
