package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gflow.ModelException;
import org.gflow.internal.formula.Resampler;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
  /** u reads from files what v has as formulas. The tables hold cubics, which a spline gives back. */
  private static final String TWINS = """
      param size = 0.5
      axis x in [0, 2*pi] points 12
      axis y in [0, pi] points 9 neumann
      let start = size * sin(x + 1) * cos(2*y)
      let mask = resample("mask.csv")
      let formula = 2 + cos(x) * cos(y)
      field u = start
      field v = start
      energy mask * table("well.csv", u) + u * fourier(table("kernel.csv", k), u) + sech(u) + u^3 * sign(u)
      energy formula * (v^2 + v^3/5) + v * fourier(k^3/100, v) + 1/cosh(v) + |v|^3
      mobility u, v = 1
      forcing u = t * mask
      forcing v = t * formula
      monitor value = at(v, 7, 0.3) - size * sin(8) * cos(0.6)
      monitor slope = at(x * diff(v, y) + v, 1, 2) - size * sin(2) * (cos(4) - 2 * sin(4))
      monitor drawn = draw(2, 3)
      monitor spread = max(i in 1..50, draw(0, 1)) - min(i in 1..50, draw(0, 1))
      run until = 0.2, dt = 0.01, scheme = cn
      """;

  @TempDir
  Path folder;

  private final List<String> warnings = new ArrayList<>();

  @BeforeEach
  void writeTheFiles() throws IOException {
    table("well.csv", -2, 2, a -> a * a + a * a * a / 5);
    table("kernel.csv", 0, 30, k -> k * k * k / 100);
    Files.write(
        folder.resolve("mask.csv"),
        IntStream.range(0, 5)
            .mapToObj(i -> IntStream.range(0, 4)
                .mapToObj(j ->
                    "" + (2 + Math.cos(2 * Math.PI * i / 5) * Math.cos(Math.PI * (j + 0.5) / 4)))
                .collect(Collectors.joining(",")))
            .toList());
  }

  private void table(String name, double from, double to, DoubleUnaryOperator f)
      throws IOException {
    Files.write(
        folder.resolve(name),
        IntStream.rangeClosed(0, 20)
            .mapToDouble(i -> from + (to - from) * i / 20)
            .mapToObj(a -> a + "," + f.applyAsDouble(a))
            .toList());
  }

  private Plan plan(String flags) {
    return Runs.plan(TWINS, folder, flags, warnings::add);
  }

  private Row first(String flags) {
    try (Run run = plan(flags).start()) {
      return run.last();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--backend portable", "--scheme implicit"})
  void filesAndTablesGiveTheFlowOfTheirFormulas(String flags) throws IOException {
    Plan plan = plan(flags);
    try (Run run = plan.start()) {
      // All files are read at the start.
      Files.delete(folder.resolve("mask.csv"));
      Runs.Result result = Runs.finish(plan, run, warnings, row -> {});

      assertThat(Runs.distance(result.fields().get(0), result.fields().get(1))).isLessThan(1e-11);
      assertThat(result.last().value("mean_u")).isGreaterThan(0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--points 7x16"})
  void atGivesTheSeriesBetweenThePoints(String flags) {
    Row row = first(flags);

    assertThat(row.value("value")).isCloseTo(0, within(1e-14));
    assertThat(row.value("slope")).isCloseTo(0, within(1e-14));
  }

  @Test
  void aDrawFollowsTheSeedAndTheIndexButNotTheGrid() {
    Row row = first("");

    assertThat(row.value("drawn"))
        .isBetween(2.0, 3.0)
        .isEqualTo(first("--points 8x6").value("drawn"));
    assertThat(row.value("drawn")).isNotEqualTo(first("--seed 2").value("drawn"));
    assertThat(row.value("spread")).isBetween(0.8, 1.0);
  }

  @Test
  void leavingATableIsLeavingADomain() {
    assertThatThrownBy(() -> first("--set size=3"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(
            "outside the domain of `table(\"well.csv\", u)`", "runs from -2 to 2");
    assertThatThrownBy(() -> first("--points 64"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("`kernel.csv` runs from 0 to 30");
  }

  @Test
  void aKernelWithoutARowForTheMeanIsWarnedOf() throws IOException {
    table("kernel.csv", 0.5, 30, k -> k);
    first("");

    assertThat(warnings).singleElement().asString().contains("drops the mean");
  }

  @Test
  void aRunStartsFromTheFieldsOfACoarserOne() {
    Plan coarse = plan("--set size=0.25");
    Plan fine = plan("--points 20x16");
    Resampler resampler = new Resampler(coarse.grid().shape(), fine.grid());
    try (Run from = coarse.start();
        Run to = fine.start((field, into) -> {
          try (var values = from.open(field)) {
            resampler.move(values, into);
          }
        })) {
      assertThat(to.last().value("value"))
          .isCloseTo(-0.25 * Math.sin(8) * Math.cos(0.6), within(1e-14));
    }
  }
}
