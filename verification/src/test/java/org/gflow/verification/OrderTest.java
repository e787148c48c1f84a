package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gflow.internal.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Orders in time, from the errors at two step sizes. A wrong weight costs a whole order. */
class OrderTest {
  /** u' = u − u³ at each point, whose solution is known. */
  private static final String LOGISTIC = """
      axis x in [0, 2*pi] points 16
      let start = 0.3 + 0.2 * sin(x)
      field u = start
      energy (u^2 - 1)^2/4
      mobility u = 1
      monitor miss = maximum(|u - start / sqrt(start^2 + (1 - start^2) * exp(-2*t))|)
      run until = 1, sav_shift = 2
      """;

  private static final String MANUFACTURED = """
      axis x in [0, 2*pi] points 24
      axis y in [0, pi] points 12 neumann
      field u
      exact u = 0.5 + 0.2 * sin(x) * cos(y) * cos(2*t) + 0.1 * sin(t)
      energy 0.05 * |grad(u)|^2 + u^4/4
      run until = 0.5
      """;

  @ParameterizedTest
  @CsvSource({
    "euler, 1, false",
    "cn, 2, false",
    "bdf2, 2, false",
    "sav, 2, false",
    "etdrk4, 4, false",
    "euler, 1, true",
    "cn, 2, true",
    "bdf2, 2, true",
    "etdrk4, 4, true",
    "implicit, 2, false",
    "implicit, 2, true"
  })
  void eachSchemeHasItsOrderOnANonlinearModel(String scheme, int order, boolean unequal) {
    int steps = order == 4 ? 10 : 100;
    double ratio =
        logisticError(scheme, steps, unequal) / logisticError(scheme, 2 * steps, unequal);

    assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(order, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({
    "conserved(0.1), etdrk4, 4",
    "conserved(0.1 * u * (1 - u)), cn, 2",
    "conserved(0.1 * u * (1 - u)), bdf2, 2",
    "conserved(0.1 * u * (1 - u)), etdrk4, 4",
    "1 + u^2 + 0.5 * cos(x), bdf2, 2",
    "u + conserved(0.1 * u * (1 - u)), implicit, 2",
    "u + conserved(0.1 * (2 + sin(x))) + zeromean(1), cn, 2"
  })
  void theOrderHoldsAgainstAManufacturedSolution(String mobility, String scheme, int order) {
    String model = MANUFACTURED + "mobility u = " + mobility;
    double dt = order == 4 ? 0.0125 : 0.005;
    double coarse = Runs.run(model, "--scheme " + scheme + " --dt " + dt).last().value("error_u");
    double fine =
        Runs.run(model, "--scheme " + scheme + " --dt " + dt / 2).last().value("error_u");

    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.25));
  }

  /** Unequal steps take turns at 2/3 and 4/3 of the mean. */
  private static double logisticError(String scheme, int steps, boolean unequal) {
    try (Run run = Runs.plan(LOGISTIC, "--dt 1 --scheme " + scheme).start()) {
      for (int i = 1; i <= steps; i++) {
        run.stepToward((unequal && i % 2 == 1 ? i - 1.0 / 3 : i) / steps);
      }
      assertThat(run.last().time()).isEqualTo(1);
      return run.last().value("miss");
    }
  }
}
