package org.gflow.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gflow.internal.files.Inputs.saved;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gflow.internal.exchange.GridSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under inputs/ were saved by NumPy and h5py; make.py there says how. */
class FieldFilesTest {
  private static final double[] TABLE = {0.5, -1.25, 2, 1e-3, 4, 1234.5};

  @TempDir
  Path folder;

  private double[] read(byte[] bytes, int... shape) throws IOException {
    return new Inputs(folder).read(bytes, shape);
  }

  private double[] read(String text, int... shape) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), shape);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f8.npy",
        "fortran-big-f4.npy",
        "f2.npy",
        "i8.npy",
        "big-i2.npy",
        "version2.npy",
        "plain.h5",
        "gzip-i4.h5",
        "user-block.h5"
      })
  void arraysKeepTheirIndices(String name) throws IOException {
    assertThat(read(saved(name), 2, 3, 4))
        .containsExactly(IntStream.range(-5, 19).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"u1.npy", "u1.h5"})
  void unsignedNumbersStayPositive(String name) throws IOException {
    assertThat(read(saved(name), 2)).containsExactly(1, 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"f8.npy", "plain.h5"})
  void aWrongShapeGivesBothShapes(String name) {
    assertThatThrownBy(() -> read(saved(name), 4, 3, 2))
        .hasMessageContainingAll("2x3x4", "4x3x2", "transpose");
  }

  @Test
  void filesOfAnotherKindAreNamed() {
    assertThatThrownBy(() -> read(saved("complex.npy"), 2)).hasMessageContaining("complex numbers");
    assertThatThrownBy(() -> read(saved("two.h5"), 2, 3, 4)).hasMessageContainingAll("/u", "/v");
    assertThatThrownBy(() -> read("PK\3\4", 2)).hasMessageContaining("workbook");
    assertThatThrownBy(() -> read("CDF\1\0", 2)).hasMessageContaining("classic format of NetCDF");
    assertThatThrownBy(() -> read("", 2)).hasMessageContaining("empty");
    assertThatThrownBy(() -> read(Arrays.copyOf(saved("f8.npy"), 200), 2, 3, 4))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> new FieldFiles()
            .read(
                folder.resolve("none"), new int[] {1}, GridSink.into(new double[1]), warning -> {}))
        .hasMessageContaining("no such file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5,-1.25,2\n0.001,4,1234.5",
        "0.5, -1.25, 2,\r\n\r\n1E-03, 4, 1234.5,\r\n,,,\r\n",
        "0,5;-1,25;2\r0,001;4;1234,5\r",
        "sep=;\nRun 7, Jan 2024;;\na;b;c\n0,5;−1,25;2\n1,00E-03;4;1.234,5\n",
        "0,5\t-1,25\t2\n0,001\t4\t1\u00a0234,5\n",
        "\"0,5\",\"-1,25\",2\n\"0,001\",4,\"1234,5\"\n",
        "0.5,-1.25,2\n0.001,4,\"1,234.5\"\n",
        "# made by savetxt\n  5.0e-01  -1.25e+00 2\n 1.0D-03 4 1234.5\n",
        "0,5 -1,25 2\n0,001 4 1234,5\n",
        ",0,1,2\n0,0.5,-1.25,2\n1,0.001,4,1234.5\n",
        "0,1,2\n0.5,-1.25,2\n0.001,4,1234.5\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0.5,-1.25,2\n\"2\",0.001,4,1234.5\n"
      })
  void tablesReadAlikeHoweverTheyWereSaved(String text) throws IOException {
    assertThat(read(text, 2, 3)).containsExactly(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void tablesReadAlikeInAnyEncoding(String encoding) throws IOException {
    String text = "Température\n0.5,-1.25,2\n0.001,4,1234.5\n";
    assertThat(read(text.getBytes(Charset.forName(encoding)), 2, 3)).containsExactly(TABLE);
    if (encoding.startsWith("UTF")) {
      assertThat(read(("\ufeff" + text.substring(12)).getBytes(Charset.forName(encoding)), 2, 3))
          .containsExactly(TABLE);
    }
  }

  @Test
  void oneAndThreeDimensionsHaveTablesToo() throws IOException {
    assertThat(read("u\n0.5\n-1.25\n2\n", 3)).containsExactly(0.5, -1.25, 2);
    assertThat(read("0.5,-1.25,2\n", 3)).containsExactly(0.5, -1.25, 2);
    assertThat(read("0,5\n-1,25\n2\n", 3)).containsExactly(0.5, -1.25, 2);
    assertThat(read("1,2\n3,4\n\n5,6\n7,8\n", 2, 2, 2)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2/3,4/5,6            | its shape is 3x2, but the grid's is 2x3",
        "1,2,3/4,5              | line 2 has 2 values",
        "1,2,3/4,,6             | line 2, column 2 is empty",
        "1,nan,3/4,5,6          | line 1, column 2: `nan`",
        "1,2,3/4,5,1e999        | line 2, column 3",
        "1.234;2;3/4;5;6        | `1.234` in line 1 could be decimal",
        "1,\"2,500\",3/4,5,6    | `2,500` in line 1 could be decimal",
        "0.5;2;3/4;0,5;6        | both decimal points",
        "1.234;2;3/4;0,5;6      | `1.234`"
      })
  void aDoubtfulTableIsRefusedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'), 2, 3)).hasMessageContaining(message);
  }

  @Test
  void pairsAreNotTakenForDecimalCommas() {
    assertThatThrownBy(() -> read("0,5\n1,7\n2,9\n", 3)).hasMessageContaining("two columns");
  }

  @Test
  void damagedFilesAreReadOrRefusedWithAReason() throws IOException {
    SplittableRandom random = new SplittableRandom(7);
    byte[] table =
        ("a;b;c;d\n" + "0,5;\"1\";-2e3;1.234,5\n".repeat(6)).getBytes(StandardCharsets.UTF_8);
    for (byte[] original :
        List.of(saved("f8.npy"), saved("big-i2.npy"), saved("plain.h5"), table)) {
      int refused = 0;
      for (int trial = 0; trial < 600; trial++) {
        try {
          read(Mutations.of(original, random), 2, 3, 4);
        } catch (IOException e) {
          assertThat(e.getMessage()).isNotBlank();
          refused++;
        }
      }
      assertThat(refused).isBetween(100, 599);
    }
  }
}
