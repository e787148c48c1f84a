package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an adaptive step's error is measured against, and what the stabiliser takes from a step. */
class ErrorControlTest {
  private static final String WAVE = """
      axis x in [0, 2*pi] points 16
      param shift = 0, size = 1e-5, stable = 0, rate = 1
      field u = shift + size * cos(x) + stable * cos(5*x)
      energy |grad(u)|^2/2 - (1 + rate) * (u - mean(u))^2/2
      mobility u = conserved(1)
      monitor amplitude = 2 * mean((u - shift) * cos(x))
      save at 5
      """;

  /** u = exp(−a x² exp(−t)) exactly. */
  private static final String TAIL = """
      axis x in [-1, 1] points 32 neumann
      param a = 30
      field u = exp(-a*x^2)
      energy u*log(u) - u
      mobility u = u
      monitor off = maximum(|u - exp(-a * x^2 * exp(-t))|)
      run until = 1
      """;

  @ParameterizedTest
  @CsvSource({
    "1, --set shift=300",
    "1, --set shift=0.5 --scheme bdf2",
    "1, --set shift=0.5 --scheme etdrk4",
    "1, --set shift=0.5 --set stable=0.1",
    "-1, --set shift=300"
  })
  void aSmallWaveKeepsItsRateOnAnyMean(double rate, String flags) {
    Runs.Result result = Runs.run(WAVE, "--until 5 --set rate=" + rate + " " + flags);

    assertThat(result.last().value("amplitude"))
        .isCloseTo(1e-5 * Math.exp(5 * rate), withinPercentage(0.5));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1e-7",
    "--scheme bdf2, 1e-7",
    "--tolerance 1e-3 --stabilize 2, 1e-7",
    // Fixed steps centre the stabiliser only on the shifted field, and so agree to their own error.
    "--dt 0.1 --stabilize 2, 1e-3"
  })
  void aShiftedFieldTakesTheSameSteps(String flags, double bound) {
    String wells = """
        axis x in [0, 20] points 128
        param shift = 0
        field u = shift + 0.1 + 0.5 * cos(x * pi/10)
        energy ((u - shift)^2 - 1)^2/4 + 0.2 * |grad(u)|^2
        mobility u = 1
        run until = 50
        """;
    Runs.Result plain = Runs.run(wells, flags);
    Runs.Result shifted = Runs.run(wells, flags + " --set shift=1000");

    assertThat(shifted.rows()).hasSameSizeAs(plain.rows());
    assertThat(Runs.distance(
            Arrays.stream(shifted.field()).map(u -> u - 1000).toArray(), plain.field()))
        .isLessThan(bound);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10", "1e4", "1e8"})
  void aUniformFieldFollowsItsFlowWhateverTheEndTime(String until) {
    Runs.Result result = Runs.run("""
        axis x in [0, 1] points 6
        field u = 500
        energy (u - 501)^2/2
        mobility u = 1
        save at 1
        """, "--until " + until);

    Row atOne =
        result.rows().stream().filter(row -> row.time() == 1).findFirst().orElseThrow();
    assertThat(atOne.value("mean_u")).isCloseTo(501 - Math.exp(-1), within(1e-3));
    assertThat(result.rows()).hasSizeLessThan(500);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 1000", "0, 50"})
  void aRelaxingOrRestingRunIsCheap(double size, int steps) {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 30
        param size = 0
        field u = sqrt(2) + size * cos(x)
        energy (u^2 - 2)^2 + |grad(u)|^2/2
        mobility u = 1
        run until = 1e7
        """, "--set size=" + size);

    assertThat(result.rows()).hasSizeLessThan(steps);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--set a=18",
        "--set a=18 --scheme bdf2",
        "--set a=5 --stabilize 1e7",
        "--set a=5 --stabilize 1e4 --scheme etdrk4 --tolerance 1e-5"
      })
  void adaptiveStepsAreNotFrozenByTheStabiliser(String flags) {
    assertThat(Runs.run(TAIL, flags).last().value("off")).isLessThan(2e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--dt 0.01",
        "--dt 0.25 --scheme cn",
        "--dt 0.01 --scheme euler",
        "--dt 1e-4 --until 0.005",
        "--dt 0.01 --set a=2 --stabilize 1e6",
        "--dt 0.01 --set a=2 --stabilize 1e6 --scheme etdrk4"
      })
  void fixedStepsThatAreHeldBackSaySoOnce(String flags) {
    assertThat(Runs.run(TAIL, flags).warnings())
        .singleElement()
        .asString()
        .contains("far behind", "the stabiliser");
  }

  @Test
  void etdrk4SaysWhenTheLargestMobilityFreezesTheRest() {
    String model = """
        axis x in [0, 2*pi] points 32
        field u = if(x < 3, 0, sin(2*x))
        energy |grad(u)|^2/2
        mobility u = 1 + 1e8 * if(x < 1, 1, 0)
        run until = 0.2, dt = 0.01, scheme = etdrk4
        """;

    assertThat(Runs.run(model, "").warnings()).anyMatch(warning -> warning.contains("wide range"));
  }

  @Test
  void savSaysWhenItsVariableHasDrifted() {
    String wells = """
        axis x in [0, 2*pi] points 64
        field u = 0.1 * cos(x)
        energy 0.05 * |grad(u)|^2 + 5 * (u^2 - 1)^2
        mobility u = 1
        run until = 2, scheme = sav
        """;

    assertThat(Runs.run(wells, "--dt 0.1").warnings()).anyMatch(text -> text.contains("sav_shift"));
    assertThat(Runs.run(wells, "--dt 0.001").warnings()).noneMatch(text -> text.contains("sav"));
  }
}
