package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gflow.RunException;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A grid that is split among ranks gives the bytes of one process. */
class SplitGridTest {
  private static final String PAIR = """
      param T = 0
      field u = 0.1 + 0.3 * cos(x) * cos(2*y) + 0.05 * random(-1, 1)
      field v = 0.2 * cos(y)
      energy 0.05 * (|grad(u)|^2 + |grad(v)|^2) + (u^2 - 1)^2/4 + u * v^2/5
      mobility u = conserved(1)
      mobility v = 1 + u^2
      noise u, v = T
      monitor peak = maximum(|grad(u)|) + integral(x * v)
      show slope = diff(u, y)
      save at 0.004
      run until = 0.01, sav_shift = 100
      """;
  private static final Map<String, String> MODELS = Map.of(
      "plane",
      "axis x, y in [0, 2*pi] points 40\n" + PAIR,
      "box",
      "axis x in [0, 2*pi] points 9 neumann\naxis y, z in [0, 2*pi] points 10\n" + PAIR,
      "film",
      """
      axis x, y in [0, 2*pi] points 37 neumann
      field h = 1 + 0.5 * cos(x) + 0.1 * cos(3*y) + 0.01 * random(-1, 1)
      energy 0.01 * |grad(h)|^2 + h * log(h)
      mobility h = conserved(h^3)
      run until = 0.01
      """,
      "held",
      """
      axis x in [0, 2*pi] points 20
      axis y in [0, 1] points 42 neumann
      field u = 0.6 + 0.3 * cos(x) * cos(pi*y)
      field v = 0.2 * sin(2*x)
      energy 0.05 * (|grad(u)|^2 + |grad(v)|^2) + u^4/4 + v^2 + u * fourier(1/(1 + k^2), v^2)
      mobility u = 1
      mobility v = instant
      fix v = t + sin(x) on y = 0
      constrain mean(u^2)
      run until = 0.01
      """);
  private static final String READER = """
      axis x in [0, 1] points 300
      axis y in [0, 1] points 451 neumann
      field u = file("source/u_0000.npy") + file("source/fields_0000.h5")
      energy u * log(u)
      mobility u = 1
      run until = 0.001, dt = 0.001
      """;

  @TempDir
  Path scratch;

  /** The grids take the axes in different orders, and the ranks divide none of them. */
  @ParameterizedTest
  @CsvSource({
    "plane, 2, --dt 0.002 --set T=1e-6",
    "plane, 3, --dt 0.002 --scheme etdrk4 --points 34x53",
    "plane, 7, --dt 0.002 --scheme sav --points 19x7",
    "plane, 4, --tolerance 1e-3 --scheme implicit --points 70x33",
    "box, 2, --tolerance 1e-2 --scheme cn --set T=1e-6 --points 9x14x11",
    "box, 4, --dt 0.002 --scheme euler --points 17x5x6 --threads 2",
    "box, 3, --dt 0.002 --scheme implicit --points 7x8x13",
    "film, 3, --flux local",
    "film, 2, --dt 0.002 --points 21x50",
    "held, 4, --tolerance 1e-3"
  })
  void everySchemeGivesTheSameFiles(String model, int ranks, String flags) throws IOException {
    SplitRuns.Told told = SplitRuns.assertAsAlone(
        MODELS.get(model), flags + " --backend portable --format npy,png,vti,h5", scratch, ranks);

    assertThat(told.status()).as(told.said()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"plane, 45x38", "box, 9x18x11"})
  void soDoesTheDefaultBackEnd(String model, String points) throws IOException {
    assertThat(SplitRuns.assertAsAlone(
                MODELS.get(model), "--dt 0.002 --set T=1e-6 --points " + points, scratch, 3)
            .status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"box, --set T=1e-6", "film, --flux local --scheme implicit"})
  void aCheckpointGoesOnWithAnyNumberOfRanks(String name, String own) throws IOException {
    String model = MODELS.get(name);
    for (int[] counts : new int[][] {{1, 1, 1, 1}, {3, 1, 4, 2}}) {
      for (int leg = 0; leg < counts.length; leg++) {
        String flags =
            own + " --backend portable --dt 0.002 --resume --until " + 4 * (leg + 1) + "e-3";
        SplitRuns.Told told =
            SplitRuns.run(model, flags, scratch.resolve("from" + counts[0]), counts[leg]);
        assertThat(told.status()).as(told.said()).isZero();
      }
    }

    SplitRuns.assertSameResults(scratch.resolve("from3"), scratch.resolve("from1"));
  }

  /** The grid is large enough for each rank to have a part of a file. */
  @Test
  void ranksReadAndWriteTheirOwnParts() throws IOException {
    String flags = "--backend portable --format npy,h5,vti";
    SplitRuns.run(
        READER.replaceFirst("file.*", "1 + random(0, 1)"), flags, scratch.resolve("source"), 1);

    SplitRuns.Told alone = SplitRuns.assertAsAlone(READER, flags, scratch, 3);
    SplitRuns.Told resumed =
        SplitRuns.run(READER, "--resume --until 0.002", scratch.resolve("on3"), 1);
    SplitRuns.Told blind = SplitRuns.run(
        READER,
        flags,
        scratch.resolve("blind"),
        3,
        rank -> rank == 2 ? scratch.resolve("alone") : scratch);

    assertThat(alone.status()).as(alone.said()).isZero();
    assertThat(resumed.status()).as(resumed.said()).isZero();
    assertThat(blind.status()).isEqualTo(Solver.MISTAKE);
    assertThat(blind.said()).containsOnlyOnce("error:").contains("u_0000.npy", "rank 2 of 3");
    assertThat(scratch.resolve("blind")).doesNotExist();
  }

  /** Closed faces part the box into regions, whose sums ranks add in another order. Both regions lie on several ranks. */
  @Test
  void regionsThatCrossRanksKeepTheirOwnMass() throws IOException {
    String model = """
        axis x in [0, 20] points 20
        axis y in [0, 7] points 7
        field c = 0.5 + 0.2 * cos(pi*x/10) + 0.1 * sin(2*pi*y/7)
        energy c * log(c) + |grad(c)|^2
        mobility c = conserved(if(|x - 3| < 0.5 or |x - 15| < 0.5, 0, c))
        monitor between = mean(if(|x - 9| < 5.5, c, 0))
        run until = 1
        """;

    assertCloseToAlone(model, "--backend portable", 4);
  }

  private void assertCloseToAlone(String model, String flags, int ranks) throws IOException {
    for (int count : new int[] {1, ranks}) {
      assertThat(
              SplitRuns.run(model, flags, scratch.resolve("on" + count), count).status())
          .isZero();
    }
    assertThat(lastRow(scratch.resolve("on" + ranks)))
        .containsExactly(lastRow(scratch.resolve("on1")), within(1e-9));
  }

  private static double[] lastRow(Path folder) throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("history.csv"));
    return Stream.of(rows.get(rows.size() - 1).split(",", -1))
        .filter(cell -> cell.matches("-?\\d.*"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"--points 40x3, too many", "--set nothing=1, no parameter"})
  void aMistakeIsToldOnce(String flags, String words) {
    SplitRuns.Told told = SplitRuns.run(MODELS.get("plane"), flags, scratch.resolve("out"), 4);

    assertThat(told.status()).isEqualTo(Solver.MISTAKE);
    assertThat(told.said()).containsOnlyOnce("error:").contains(words);
  }

  /** The wide search: a few steps of every case, a line being given a second axis, with -Dgflow.splitCases=true. */
  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("org.gflow.verification.CasesTest#cases")
  @EnabledIfSystemProperty(named = "gflow.splitCases", matches = "true")
  void everyCaseGivesTheSameFiles(Path file, String flags) throws IOException {
    String written = Files.readString(file);
    assumeFalse(written.contains("#: refused"), "there is no run");
    boolean line = Runs.plan(written, flags).grid().dimensions() == 1;
    String model = written + (line ? "\naxis across in [0, 1] points 70" : "");
    assumeTrue(Runs.plan(model, flags).grid().shape()[1] >= 3, "the grid has no room");
    Plan plan = Runs.plan(model, flags);
    double until;
    try (Run run = plan.start()) {
      while ((run.last().index() < 12 || written.contains("#: stops"))
          && run.last().time() < plan.settings().until()) {
        run.stepToward(plan.settings().until());
      }
      until = run.last().time();
    } catch (RunException stopped) {
      until = plan.settings().until();
    }

    String shortened = flags.replaceAll("--until \\S+", "") + " --until " + until;
    if (file.toString().matches(".*(closed-region|surface-diffusion).*")) {
      assertCloseToAlone(model, shortened, 3);
    } else {
      SplitRuns.assertAsAlone(model, shortened, scratch, 3);
    }
  }
}
