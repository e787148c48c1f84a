package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.FieldFiles;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraTest {
  private static final List<String> TABLES = List.of("spectrum.csv", "spectrum-moments.csv");

  @TempDir
  Path out;

  private List<double[]> rows(String name) throws IOException {
    return Files.readAllLines(out.resolve(name)).stream()
        .skip(1)
        .map(line ->
            Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void theFilesAgreeWithADirectFourierSum() throws IOException {
    Outcome.of(out, "--format npy --until 0.25 --points 8x5").is(0);
    double[] u = new double[40];
    new FieldFiles()
        .read(out.resolve("u_0001.npy"), new int[] {8, 5}, GridSink.into(u), Assertions::fail);
    // The box is 8 by 6.
    double width = 2 * Math.PI / 8;
    double[] power = new double[6];
    double[] modes = new double[6];
    double moment = 0;
    for (int m = -3; m <= 4; m++) {
      for (int n = -2; n <= 2; n++) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < 8; i++) {
          for (int j = 0; j < 5; j++) {
            re += u[5 * i + j] * Math.cos(2 * Math.PI * (m * i / 8.0 + n * j / 5.0)) / 40;
            im += u[5 * i + j] * Math.sin(2 * Math.PI * (m * i / 8.0 + n * j / 5.0)) / 40;
          }
        }
        double k = 2 * Math.PI * Math.hypot(m / 8.0, n / 6.0);
        power[(int) Math.round(k / width)] += re * re + im * im;
        modes[(int) Math.round(k / width)]++;
        moment += k * (re * re + im * im);
      }
    }
    assertThat(rows("spectrum.csv")).hasSize(10);
    for (int shell = 1; shell <= 5; shell++) {
      assertThat(rows("spectrum.csv").get(4 + shell))
          .containsExactly(
              new double[] {1, 0.25, shell * width, modes[shell], power[shell]}, within(1e-14));
    }
    double mean = Arrays.stream(u).sum() / 40;
    double variance = Arrays.stream(u).map(value -> Math.pow(value - mean, 2)).sum() / 40;
    assertThat(rows("spectrum-moments.csv").get(1))
        .containsExactly(new double[] {1, 0.25, variance, moment / variance}, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "vti", "h5"})
  void resumingMakesUpForRowsThatAreMissing(String format) throws IOException {
    Outcome.of(out, "--until 0.5 --format " + format).is(0);
    List<List<double[]>> before = List.of(rows(TABLES.get(0)), rows(TABLES.get(1)));
    String text = Files.readString(out.resolve(TABLES.get(0)));
    Files.writeString(out.resolve(TABLES.get(0)), text.substring(0, text.length() / 2));
    Files.delete(out.resolve(TABLES.get(1)));
    assertThat(Outcome.of(out, "--resume --quiet").messages()).isEmpty();
    for (int table = 0; table < 2; table++) {
      List<double[]> after = rows(TABLES.get(table));
      assertThat(after).hasSameSizeAs(before.get(table));
      for (int row = 0; row < after.size(); row++) {
        assertThat(after.get(row)).containsExactly(before.get(table).get(row), within(1e-13));
      }
    }
  }

  @Test
  void rowsThatCannotBeMadeUpForAreNamed() throws IOException {
    Outcome.of(out, "--until 0.25 --format gif").is(0);
    Files.delete(out.resolve("spectrum-moments.csv"));
    Files.delete(out.resolve("movie.frames"));
    Outcome.of(out, "--resume --until 0.5")
        .is(0, "spectra lack 2 of the 2", "movies lack 2 of the 3");
    assertThat(rows("spectrum-moments.csv")).extracting(row -> row[0]).containsExactly(2.0);
  }

  @Test
  void aUsersSpectrumNeitherIsReplacedNorStopsTheRun() throws IOException {
    Files.writeString(out.resolve("spectrum.csv"), "mine");
    Outcome.of(out, "--until 0.05 --format npy").is(0, "no spectra are saved");
    assertThat(out.resolve("spectrum.csv")).hasContent("mine");
  }
}
