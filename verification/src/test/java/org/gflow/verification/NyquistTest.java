package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The highest mode of an even periodic axis. */
class NyquistTest {
  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      0.01 * |grad(u)|^2/(1.2 - u^2)          ; 0.01
      if(x < pi, 0.02, 0.03) * |grad(u)|^2    ; 1
      0.02 * (2*cosh(u) - 1) * |grad(u)|^2    ; 0.01
      (1e-5 + 0.02 * cosh(u)) * |grad(u)|^2   ; 0.01
      """)
  void evenAndOddGridsAgree(String gradient, double percent) {
    String model =
        "axis x in [0, 2*pi] points 128\nfield u = 0.1 * cos(3*x) + 0.05 * sin(x)\nenergy "
            + gradient + " + (u^2 - 1)^2/4\nmobility u = conserved(1)\nrun until = 1";
    Runs.Result even = Runs.run(model, "");

    assertThat(even.last().energy())
        .isCloseTo(Runs.run(model, "--points 127").last().energy(), withinPercentage(percent));
    assertThat(even.warnings()).isEmpty();
  }

  /** The factor sin² + cos² hides from the split that the coefficients are constant. */
  @ParameterizedTest
  @CsvSource({
    "8x6x4, '', vector",
    "6x8x5, neumann, vector",
    "4x6x18, '', portable",
    "5x4x6, neumann, portable"
  })
  void aVaryingCoefficientTreatsEveryModeAsAConstantOneDoes(
      String points, String wall, String backend) {
    String model = "axis x, y in [0, 2*pi] points 8\naxis z in [0, 3] points 4 " + wall + """

        field u = random(-1, 1)
        energy ONE * (0.05 * |grad(u)|^2 + 0.002 * diff(u, x, y)^2)
        mobility u = conserved(ONE)
        run until = 0.02, dt = 1e-4, scheme = etdrk4
        """;
    String flags = "--points " + points + " --backend " + backend;
    Runs.Result constant = Runs.run(model.replace("ONE", "1"), flags);
    Runs.Result varying = Runs.run(model.replace("ONE", "(sin(x)^2 + cos(x)^2)"), flags);

    assertThat(Runs.distance(varying.field(), constant.field())).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"5e-7, 1e-6, 1", "0.1, 1e-6, 0", "0.1, 3e-2, 0"})
  void noiseLeavesTheWarningOfACoarseGridOn(double kappa, double temperature, int warnings) {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 32
        param kappa = 1, T = 0
        field u = 0.1 * cos(x)
        energy kappa * diff(u, x)^2 + (u^2 - 1)^2/4
        mobility u = 1
        noise u = T
        save every 2
        run until = 20, dt = 0.01
        """, "--set kappa=" + kappa + " --set T=" + temperature);

    assertThat(result.warnings()).hasSize(warnings).allMatch(text -> text.contains("too coarse"));
  }

  @Test
  void aSmoothStartKeepsItsMirrorSymmetryOnACoarseGrid() {
    double[] u = Runs.run("""
        axis x in [0, 2*pi] points 24
        field u = 0.3 * cos(x) + 0.1 * cos(2*x)
        energy 0.05 * exp(0.2*cos(x)) * |grad(u)|^2 + (u^2 - 1)^2/4
        mobility u = conserved(2 - u^2)
        run until = 2
        """, "").field();

    double[] mirrored =
        IntStream.range(0, 24).mapToDouble(i -> u[(24 - i) % 24]).toArray();
    assertThat(Runs.distance(u, mirrored)).isLessThan(1e-10);
  }

  @Test
  void aRoughStartKeepsItsDraws() {
    String model = """
        axis x in [0, 2*pi] points 16
        field u = random(-1, 1)
        energy ENERGY
        mobility u = 1
        run until = 1e-15
        """;

    assertThat(Runs.distance(
            Runs.run(model.replace("ENERGY", "cosh(u) * |grad(u)|^2"), "").field(),
            Runs.run(model.replace("ENERGY", "u^2"), "").field()))
        .isLessThan(1e-10);
  }
}
