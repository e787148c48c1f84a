package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The local flux: its order in space, and what it keeps positive and apart. */
class LocalFluxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "axis x in [0, 2*pi] points 2; cos(x); 15; 45",
        "axis x in [0, 2*pi] points 2|axis y in [0, pi] points 2 neumann; sin(x) * cos(y); 17x10; 51x30",
        "axis x, y in [0, pi] points 2 neumann|axis z in [0, 2*pi] points 2; cos(x) * cos(y) * sin(z); 6x7x12; 18x21x36"
      })
  void itIsSecondOrderInSpace(String axes, String wave, String coarse, String fine) {
    String model = axes.replace('|', '\n') + """

        field u
        exact u = 1 + 0.3 * WAVE * cos(t)
        energy 0.05 * |grad(u)|^2 + u * log(u)
        mobility u = conserved((2 + cos(x)) * u^2)
        run until = 0.1, flux = local, tolerance = 1e-6
        """.replace("WAVE", wave);
    double ratio = Runs.run(model, "--points " + coarse).last().value("error_u")
        / Runs.run(model, "--points " + fine).last().value("error_u");
    assertThat(Math.log(ratio) / Math.log(3)).isCloseTo(2, within(0.2));
  }

  @Test
  void aFrontSpreadsAsBarenblattsSolution() {
    Runs.Result result = Runs.run("""
        axis x, y in [-4, 4] points 48
        let drop(s) = max(0, 0.3 - (x^2 + y^2)/(8*sqrt(s)))/sqrt(s)
        field u = drop(1)
        energy u^2/2
        mobility u = conserved(u)
        monitor least = minimum(u)
        monitor off = mean(|u - drop(1 + t)|)
        run until = 5
        """, "");
    assertThat(result.rows()).allMatch(row -> row.value("least") >= 0);
    assertThat(result.last().value("off")).isLessThan(0.01 * result.last().value("mean_u"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "exp(-(x - 1)^2); u^2/2 + x^2/2 * u",
        "max(0, 1 - x^2); u^1.5",
        "max(0, 1 - x^2)^2; |grad(u)|^2/2",
        "if(|x| < 1, 1, 1e-40); u * log(u)",
        "exp(-20 * x^2); u * log(u) - 3 * u * fourier(1/(1 + k^2), u)"
      })
  void aPositiveFieldStaysPositiveAndKeepsItsMass(String start, String energy) {
    Runs.Result result = Runs.run(
        "axis x in [-4, 4] points 64 neumann\nfield u = " + start + "\nenergy " + energy
            + "\nmobility u = conserved(u)\nmonitor least = minimum(u)\nmonitor mass = mean(u + 1)\nrun until = 5",
        "");
    assertThat(result.rows()).hasSizeLessThan(500).allMatch(row -> row.value("least") >= 0);
    Runs.assertConstant(result.rows(), "mass");
    Runs.assertEnergyFalls(result.rows());
  }

  /** Two walls, each one point thick, part a ring in two. */
  @ParameterizedTest
  @ValueSource(
      strings = {"open * c * (1 - c)", "if(open > 0, c * (1 - c), 0)", "open * c - open * c^2"})
  void nothingCrossesAPointOfZeroMobility(String mobility) {
    Runs.Result result = Runs.run("""
        axis x in [0, 20] points 20
        axis y in [0, 7] points 7
        let open = if(|x - 5| < 0.5 or |x - 15| < 0.5, 0, 1)
        field c = 0.5 + 0.2 * cos(pi*x/10) + 0.1 * sin(2*pi*y/7)
        energy c * log(c) + |grad(c)|^2
        monitor between = mean(if(|x - 10| < 4.5, c, 0))
        run until = 100
        mobility c = conserved(""" + mobility + ")", "");
    Runs.assertConstant(result.rows(), "between");
    assertThat(result.last().energy()).isLessThan(result.rows().get(0).energy() - 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"127x125", "256x32"})
  void iterationsHardlyGrowWithTheGrid(String points) {
    String model = """
        axis x, y in [0, 1] points 32 neumann
        field h = 0.03 + exp(-10 * (x^2 + y^2))
        energy |grad(h)|^2/2
        mobility h = conserved(h^3)
        run until = 0.01, tolerance = 1e-3, flux = local
        """;
    Runs.Result coarse = Runs.run(model, "");
    assertThat(Runs.run(model, "--points " + points).iterations())
        .isLessThan(2 * coarse.iterations());
  }

  @Test
  void theFirstStepAtThePointsKeepsTheMass() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 64
        field h = 1 + 0.9 * cos(x) + 0.05 * sin(5*x)
        energy |grad(h)|^2/2
        mobility h = conserved(h^3)
        run until = 0.01, dt = 0.001, tolerance = 1e-2, flux = local
        """, "");

    assertThat(Arrays.stream(result.field()).average().orElseThrow()).isCloseTo(1, within(1e-14));
  }
}
