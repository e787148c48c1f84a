package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.gflow.ModelException;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The implicit scheme against exact solutions, where an inexact solve or a long step could mislead it. */
class ImplicitTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "conserved(0.1 * u * (1 - u))",
        "u + conserved(0.1 * (2 + sin(x))) + zeromean(1)"
      })
  void theErrorFallsWithTheTolerance(String mobility) {
    String model = """
        axis x in [0, 2*pi] points 24
        axis y in [0, pi] points 12 neumann
        field u
        exact u = 0.5 + 0.2 * sin(x) * cos(y) * cos(2*t) + 0.1 * sin(t)
        energy 0.05 * |grad(u)|^2 + u^4/4
        run until = 5, scheme = implicit
        mobility u =\s""" + mobility;
    for (double tolerance : new double[] {1e-3, 1e-5, 1e-7, 1e-9}) {
      Runs.Result result = Runs.run(model, "--tolerance " + tolerance);
      // Each step may add the tolerance times the wave's size, 0.1. Order 5 needs 4.6 times the
      // steps for 1e-4 of the error.
      assertThat(result.last().value("error_u"))
          .isLessThan(0.1 * tolerance * (double) result.last().index());
      assertThat((double) result.last().index())
          .isLessThan(40 + 25 * Math.pow(tolerance, -1 / 6.0));
    }
  }

  /** The preconditioner takes the penalty for a stiffness of each field, so its corrections are a million times too small. */
  @Test
  void aSlowModeUnderAStiffCouplingIsNotFrozen() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 16
        field a = 0.5 + 0.3 * cos(x)
        field b = 0.5 - 0.3 * cos(x)
        energy 1e5 * (a + b - 1)^2 + 0.05 * (|grad(a)|^2 + |grad(b)|^2)
        mobility a, b = 1
        monitor off = maximum(|a - 0.5 - 0.3 * exp(-0.1*t) * cos(x)|)
        run until = 10, scheme = implicit
        """, "");
    assertThat(result.last().value("off")).isLessThan(1e-3);
  }

  /** The second wave is far under what the error control sees, and grows e-fold in a 200th of the run. */
  @Test
  void longStepsDoNotHoldAStateOnASaddle() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 16
        field u = cos(x) + 1e-12 * cos(2*x)
        energy fourier(if(|k - 2| < 0.5, 1, 0), u)^4 - fourier(if(|k - 2| < 0.5, 1, 0), u)^2/2
        mobility u = 1
        run until = 200, scheme = implicit
        """, "");
    // A wave of amplitude A has the mean density 3A⁴/8 − A²/4, whose least value is −1/24.
    assertThat(result.last().energy()).isCloseTo(-2 * Math.PI / 24, within(1e-6));
  }

  @Test
  void itLandsOnEverySaveTimeAndHasNoMultiplier() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 8
        field u = cos(x)
        energy |grad(u)|^2/2
        mobility u = 1
        save at 0.3, 0.300001, 1.7
        run until = 2, scheme = implicit, tolerance = 1e-7
        """, "");
    assertThat(result.rows()).extracting(Row::time).contains(0.3, 0.300001, 1.7, 2.0);
    assertThat(result.steps()).allSatisfy(row -> {
      assertThat(row.kind()).isEqualTo("implicit");
      assertThat(row.eta()).isEqualTo(1);
      assertThat(row.energy()).isCloseTo(Math.PI / 2 * Math.exp(-2 * row.time()), within(1e-5));
      assertThat(row.dissipation()).isCloseTo(2 * row.energy(), within(1e-5));
    });
  }

  @ParameterizedTest
  @CsvSource({
    "--scheme implicit, noise",
    "--flux local, noise",
    "--flux local --scheme cn --set T=0, `cn`"
  })
  void whatItCannotRunIsRefused(String flags, String cause) {
    String model = """
        axis x in [0, 1] points 8
        param T = 1
        field u = 1
        energy u^2
        mobility u = conserved(u)
        noise u = T
        run until = 1
        """;
    assertThatThrownBy(() -> Runs.plan(model, flags))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("implicit", cause, "hint");
  }

  @Test
  void aFieldThatHasFadedDoesNotHoldTheStepsBack() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 32
        field u = cos(x)
        field v = 1 + sin(x)
        energy u^2/2000 + (50 + 45 * cos(x)) * v^2/2
        mobility u, v = 1
        run until = 1000, scheme = implicit, tolerance = 1e-3
        """, "");

    assertThat(result.rows().size()).isLessThan(600);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.last().energy()).isCloseTo(Math.PI / 2000 * Math.exp(-2), within(1e-6));
  }
}
