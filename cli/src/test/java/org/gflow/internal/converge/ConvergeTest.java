package org.gflow.internal.converge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gflow.internal.study.Studies.column;
import static org.gflow.internal.study.Studies.number;
import static org.gflow.internal.study.Studies.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.gflow.internal.cli.Outcome;
import org.gflow.internal.study.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvergeTest {
  private static final String ALLEN_CAHN = """
      axis x, y in [0, 2*pi] points 32
      param eps2 = 0.02
      field u
      exact u = (sin(2*x) * cos(2*y)/4 + 0.48) * (1 - sin(t)^2/2)
      energy |grad(u)|^2/2 + (u^2 - 1)^2/(4*eps2)
      mobility u = 1
      stabilize u = 0
      run until = 0.1
      """;

  private static final String TWO_WELLS = """
      axis x in [0, 2*pi] points 32
      param c = 0.25
      field u = 0.5 * sin(x) + 0.1
      field v = 0.3 * cos(x)
      energy |grad(u)|^2/8 + |grad(v)|^2/8 + c * (u^2 - 1)^2 + (v^2 - 1)^2/4 + u*v/10
      mobility u, v = 1
      stabilize u, v = 0
      run until = 1, dt = 0.05
      """;

  @TempDir
  Path folder;

  private Outcome converge(String model, String flags) throws IOException {
    Path file = Studies.write(folder, "model.gflow", model);
    return Outcome.ofCommand(Stream.concat(
            Stream.of("converge", file, "--out", folder.resolve("out")),
            Stream.of(flags.split(" ")))
        .toArray());
  }

  private Path table() {
    return folder.resolve("out/convergence.csv");
  }

  /** Each point decays by itself, so two grids differ only if their starts do. */
  @Test
  void finerGridsFollowOneRandomStartAndTheirOwnFormulas() throws IOException {
    String model = """
        axis x in [0, 2*pi] points 12
        axis y in [0, 3] points 6 neumann
        param T = 0
        field u = random(-1, 1)
        field v = cos(8*x)
        energy u^2/2 + v^2/2
        mobility u, v = 1
        noise u = T
        run until = 1, dt = 0.25, scheme = etdrk4
        """;
    assertThat(converge(model, "--space").exited(0).out())
        .contains("The start of u is resampled from 12x6 points", "(round-off)");
    List<Map<String, String>> rows = rows(table());
    assertThat(rows)
        .extracting(row -> row.get("against"))
        .containsExactly("24x12", "24x12", "48x24", "48x24", "", "");
    assertThat(number(rows.get(0), "error")).isLessThan(1e-13);
    // Twelve points take cos 8x for cos 4x, which differs from it by 2 at x = π/4.
    assertThat(number(rows.get(1), "error")).isCloseTo(2 / Math.E, withinPercentage(1));
    assertThat(number(rows.get(3), "error")).isLessThan(1e-13);
    assertThat(folder.resolve("out")).isDirectoryNotContaining("glob:**.tmp");
    assertThat(converge(model, "--space --overwrite --set T=1").exited(2).err()).contains("noise");
    assertThat(converge(model, "--space --overwrite --levels 20").exited(2).err())
        .contains("fewer --levels");
  }

  /** Finite volumes are of second order, and a series converges faster than any order. */
  @ParameterizedTest
  @CsvSource({"local, 1.9, 2.1", "spectral, 6, 40"})
  void theOrderInSpaceIsThatOfTheFlux(String flux, double least, double most) throws IOException {
    String model = """
        axis x in [0, 2*pi] points 12
        field u = 1 + sin(x)/2
        energy u^2/2
        mobility u = conserved(u)
        run until = 0.1, dt = 0.01, scheme = implicit
        """;
    converge(model, "--space --flux " + flux).exited(0);
    assertThat(number(rows(table()).get(1), "order")).isBetween(least, most);
  }

  /** The errors are those of an independent NumPy program, to its four digits. */
  @ParameterizedTest
  @CsvSource({"bdf2, 5.310e-06, 1.386e-06", "cn, 1.124e-05, 2.892e-06"})
  void reproducesThePapersFirstRows(String scheme, double first, double second) throws IOException {
    Outcome outcome =
        converge(ALLEN_CAHN, "--dt 0.002 --levels 2 --scheme " + scheme).exited(0);
    List<Map<String, String>> rows = rows(table());
    assertThat(number(rows.get(0), "error")).isCloseTo(first, withinPercentage(0.1));
    assertThat(number(rows.get(1), "error")).isCloseTo(second, withinPercentage(0.1));
    assertThat(number(rows.get(1), "order"))
        .isCloseTo(Math.log(first / second) / Math.log(2), within(0.003));
    assertThat(outcome.out()).contains("against exact", String.format(Locale.ROOT, "%.3e", second));
    assertThat(ImageIO.read(folder.resolve("out/convergence.png").toFile())).isNotNull();
  }

  /** A reference at half the last step would give 1.58, 2.32 and 4.09. */
  @ParameterizedTest
  @CsvSource({"euler, 1", "bdf2, 2", "cn, 2", "etdrk4, 4"})
  void theFinerRunDoesNotBiasTheLastOrder(String scheme, int order) throws IOException {
    Outcome outcome = converge(TWO_WELLS, "--levels 3 --scheme " + scheme).exited(0);
    assertThat(rows(table()).subList(4, 6))
        .allSatisfy(row -> assertThat(number(row, "order")).isCloseTo(order, within(0.04)))
        .extracting(row -> row.get("field"))
        .containsExactly("u", "v");
    assertThat(outcome.err()).doesNotContain("warning");
  }

  /** Backward Euler on u_t = -u gives (1 + h)^(-1/h), provided that no save time cuts a step. */
  @Test
  void theErrorIsThatOfEqualSteps() throws IOException {
    converge(Studies.DECAY, "--dt 0.1 --levels 2 --scheme euler").exited(0);
    assertThat(number(rows(table()).get(0), "error"))
        .isCloseTo(Math.pow(1.1, -10) - Math.pow(1 + 1 / 1280.0, -1280), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"--set ε=0.1, noise", "--scheme etdrk4, round-off"})
  void givesNoOrderWhereItWouldMeanNothing(String flags, String obstacle) throws IOException {
    Outcome outcome = converge(Studies.DECAY, "--dt 0.1 --levels 2 " + flags).exited(0);
    assertThat(column(table(), "order")).containsOnly("");
    assertThat(column(table(), "note")).containsOnly(obstacle);
    assertThat(outcome.err()).contains("warning", obstacle);
  }

  @Test
  void rejectedStepsGiveNoOrder() throws IOException {
    Outcome outcome = converge(TWO_WELLS, "--set c=20 --dt 0.5 --levels 2").exited(0);
    assertThat(column(table(), "order")).containsOnly("");
    assertThat(outcome.out()).contains("(rejected steps)");
  }

  @Test
  void aFrozenRunIsNotEndorsed() throws IOException {
    Outcome outcome =
        converge(TWO_WELLS, "--stabilize 1e12 --dt 0.05 --levels 2").exited(0);
    assertThat(column(table(), "order")).containsOnly("");
    assertThat(column(table(), "error")).containsOnly("");
    assertThat(outcome.out()).contains("(held back)");
    assertThat(outcome.err()).contains("warning", "stabiliser");
  }

  @Test
  void aLevelThatStopsLeavesTheOthers() throws IOException {
    Outcome outcome =
        converge(TWO_WELLS, "--set c=5 --dt 0.5 --levels 8 --dt-min 1").exited(1);
    assertThat(column(table(), "note")).startsWith("stopped").endsWith("");
    assertThat(outcome.err()).contains("error: with dt = 0.5, the run cannot go on");
  }

  @Test
  void warnsOfAStepThatDoesNotDivideTheRunAndOfALowOrder() throws IOException {
    assertThat(converge(Studies.DECAY, "--dt 0.3 --levels 2").exited(0).err())
        .contains("try --dt 0.25");
    assertThat(converge(ALLEN_CAHN, "--dt 0.002 --levels 2 --points 3 --overwrite")
            .exited(0)
            .err())
        .contains("the last order of u is", "more --points");
  }

  @ParameterizedTest
  @CsvSource({
    "--levels 3, needs --dt",
    "--dt 0.01 --tolerance 1e-3, does not take --tolerance",
    "--dt 0.01 --resume, does not take --resume",
    "--dt 0.01 --levels 1, from 2 to 20",
    "--dt 1, longer than the run",
    "--dt 0.01 --set eps=1, did you mean `eps2`"
  })
  void refusesAMistakeBeforeWritingAnything(String flags, String message) throws IOException {
    assertThat(converge(ALLEN_CAHN, flags).exited(2).err()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void keepsAnEarlierStudyUnlessTold() throws IOException {
    converge(Studies.DECAY, "--dt 0.1 --levels 2").exited(0);
    assertThat(converge(Studies.DECAY, "--dt 0.5 --levels 2").exited(2).err())
        .contains("--overwrite");
    assertThat(column(table(), "dt")).containsExactly("0.1", "0.05");
  }
}
