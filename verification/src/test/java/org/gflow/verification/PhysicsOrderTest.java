package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.gflow.internal.run.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order in time of each form beyond a plain flow, against a manufactured solution; and that of the walls in space. */
class PhysicsOrderTest {
  private static final String BASE = """
      axis x in [0, 2*pi] points 24
      axis y in [0, pi] points 12 neumann
      field u
      field v
      let wave = sin(x) * cos(y) * cos(2*t)
      energy 0.05 * (|grad(u)|^2 + |grad(v)|^2) + u^4/4 + v^2/2
      run until = 0.5
      """;

  private static final String FREE = """
      exact u = 0.5 + 0.2 * wave + 0.1 * sin(t)
      exact v = 0.3 * cos(x + t)
      """;

  private static final String PLAIN = FREE + "mobility u, v = 1\n";

  private static final String ALL = "cn bdf2 etdrk4 implicit";

  static Stream<Arguments> features() {
    return Stream.of(
        Arguments.of(
            ALL,
            PLAIN
                + "forcing u = u * (1 - u) - v * diff(u, x) + 0.1 * laplacian(u)\nforcing v = diff(u, t)/2 - u * diff(u, t) - mu(u)"),
        Arguments.of(
            ALL,
            FREE
                + "energy (1 - t) * u^2 * v + t * |grad(v)|^2/9\nmobility u = 1 + t * u^2\nmobility v = conserved(0.1 + t/9)"),
        Arguments.of(
            ALL, PLAIN + "energy u^2 * fourier(1/(1 + k^2), u^2)/2 + (mean(u * v^2) - 1)^2"),
        Arguments.of(ALL, PLAIN + "energy (diff(u, x) + v)^2/9 + dot(grad(u), grad(v))/20"),
        Arguments.of(
            "cn bdf2 implicit",
            FREE
                + "mobility u, v = conserved(0.1 + u^2/9)\nmobility u with v = conserved(-u * v/9)"),
        Arguments.of(
            "cn bdf2 implicit",
            "exact u = 0.5 + 0.2 * sin(x + t^2) * cos(y)\nexact v = 0.3 * cos(x + t)\nmobility u, v = 1 + u^2\nconstrain integral(u^2 + v^2)"),
        Arguments.of(
            "implicit",
            "exact u = cos(wave/2)\nexact v = sin(wave/2)\nmobility u, v = 1\nconstrain u^2 + v^2 = 1"),
        Arguments.of(
            "implicit",
            FREE + "energy (2 + u) * (diff(v, x) - u)^2/4\nmobility u = 1\nmobility v = instant"));
  }

  @ParameterizedTest
  @MethodSource("features")
  void eachFormKeepsTheOrderOfItsScheme(String schemes, String lines) {
    for (String scheme : schemes.split(" ", -1)) {
      int order = scheme.equals("etdrk4") ? 4 : 2;
      double dt = order == 4 ? 0.025 : 0.01;

      double coarse = error(BASE + lines, "--scheme " + scheme + " --dt " + dt);
      double fine = error(BASE + lines, "--scheme " + scheme + " --dt " + dt / 2);

      assertThat(Math.log(coarse / fine) / Math.log(2)).as(scheme).isCloseTo(order, within(0.3));
    }
  }

  /** Each wall holds for u = e⁻ᵗ cos(x + 1/2), which solves the heat equation. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fix u = exp(-t) * cos(0.5) on x = 0\nfix u = exp(-t) * cos(1.5) on x = 1",
        "energy -tan(0.5) * u^2/2 on x = 0\nenergy exp(-t) * sin(1.5) * u on x = 1"
      })
  void wallsAreOfSecondOrderInSpaceAndInTime(String walls) {
    String model = """
        axis x in [0, 1] points 16 neumann
        field u = cos(x + 0.5)
        energy |grad(u)|^2/2
        mobility u = 1
        monitor miss = |mean(u - exp(-t) * cos(x + 0.5))|
        run until = 1
        """ + walls;
    String tight = "--scheme implicit --tolerance 1e-8 --points ";

    double inSpace = miss(model, tight + 16) / miss(model, tight + 32);
    double inTime = miss(model, "--points 512 --dt 0.04") / miss(model, "--points 512 --dt 0.02");

    assertThat(inSpace).isGreaterThan(3.5);
    assertThat(inTime).isBetween(3.3, 4.8);
  }

  private static double miss(String model, String flags) {
    return Runs.run(model, flags).last().value("miss");
  }

  private static double error(String model, String flags) {
    Row last = Runs.run(model, flags).last();
    return Math.hypot(last.value("error_u"), last.value("error_v"));
  }
}
