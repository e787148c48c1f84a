package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.gflow.internal.run.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At temperature T, each free mode holds T/2 of a quadratic energy, whatever the mobility. */
class NoiseTest {
  @ParameterizedTest
  @CsvSource({
    "1, bdf2, 144",
    "conserved(0.05), cn, 143",
    "conserved(0.05 * (2 + sin(x))), cn, 143",
    "1 + 0.8 * cos(y), bdf2, 144",
    "conserved(0.05), etdrk4, 143"
  })
  void theEnergyIsSharedEqually(String mobility, String scheme, int modes) {
    Runs.Result result = Runs.run(
        """
        axis x in [0, 2*pi] points 12
        axis y in [0, pi] points 12 neumann
        field u = 0
        energy u^2/2 + 0.05 * |grad(u)|^2
        noise u = 0.3
        run until = 40, dt = 0.01
        """ + "mobility u = " + mobility,
        "--scheme " + scheme
            + (scheme.equals("bdf2") ? " --dt 0.004 --until 16" : " --dt 0.005 --until 20"));

    double mean =
        result.rows().stream().skip(1000).mapToDouble(Row::energy).average().orElseThrow();
    // The mean of 144 modes over some twenty of their lifetimes scatters by about 2%.
    assertThat(mean).isCloseTo(0.3 * modes / 2, withinPercentage(7));
    assertThat(result.warnings()).isEmpty();
    if (modes == 143) {
      Runs.assertConstant(result.rows(), "mean_u");
    }
  }

  @ParameterizedTest
  @CsvSource({"conserved(0.05), conserved(0.04), 62", "1 + 0.5 * cos(x), 0.4 + 0.3 * cos(x), 64"})
  void soItIsWhereMobilitiesCoupleFields(String own, String shared, int modes) {
    Runs.Result result =
        Runs.run("""
        axis x in [0, 2*pi] points 32
        field a = 0
        field b = 0
        energy (a^2 + b^2)/2
        noise a, b = 0.3
        run until = 100, dt = 0.01, scheme = cn
        """ + "mobility a, b = " + own + "\nmobility a with b = " + shared, "");

    double mean =
        result.rows().stream().skip(3000).mapToDouble(Row::energy).average().orElseThrow();
    // Kicks without the correlation would give at least a fifth more.
    assertThat(mean).isCloseTo(0.3 * modes / 2, withinPercentage(10));
  }
}
