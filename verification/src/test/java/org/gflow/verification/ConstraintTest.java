package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Constraints, fixed values and instant fields, against exact solutions. */
class ConstraintTest {
  @Test
  void aStartIsMovedToTheNearestStateThatMeetsTheConstraint() {
    // The point of the parabola b = a² that is nearest to (3, 0) is (1, 1).
    Runs.Result result = Runs.run("""
        axis x in [0, 1] points 4
        field a = 3
        field b = 0
        energy b
        mobility a, b = 1
        constrain b = a^2
        run until = 0.01
        """, "");

    Row start = result.rows().get(0);
    assertThat(start.value("mean_a")).isCloseTo(1, within(1e-5));
    assertThat(start.value("mean_b")).isCloseTo(Math.pow(start.value("mean_a"), 2), within(1e-12));
    // μ = (0, 1) has the part 2/√5 along the parabola.
    assertThat(start.dissipation()).isCloseTo(0.8, within(1e-3));
    assertThat(result.notes()).singleElement().asString().contains("start was moved");
  }

  @Test
  void fourFixedWallsGiveTheHarmonicFunction() {
    Runs.Result result = Runs.run("""
        axis x, y in [0, 1] points 32 neumann
        field u = 0
        let harmonic = exp(x) * sin(y)
        energy |grad(u)|^2/2
        mobility u = 1
        fix u = harmonic on x = 0
        fix u = harmonic on x = 1
        fix u = harmonic on y = 0
        fix u = harmonic on y = 1
        monitor miss = |mean(u) - (exp(1) - 1) * (1 - cos(1))|
        run until = 1e4
        """, "");

    assertThat(result.last().value("miss")).isLessThan(5e-5);
    assertThat(result.rows().size()).isLessThan(600);
    Runs.assertEnergyFalls(result.rows());
  }

  @Test
  void aConstraintSparesTheTailsOfADensity() {
    // At a fixed variance, the most entropy is a Gaussian's.
    Runs.Result result = Runs.run("""
        axis x in [-10, 10] points 200 neumann
        field p = exp(-4 * (x - 1)^2) + exp(-4 * (x + 1)^2)
        energy p * log(p)
        mobility p = conserved(p)
        constrain integral(x^2 * p)
        monitor kurtosis = mean(x^4 * p) * mean(p)/mean(x^2 * p)^2
        monitor second = mean(x^2 * p)
        run until = 20
        """, "");

    assertThat(result.last().value("kurtosis")).isCloseTo(3, within(1e-3));
    assertThat(result.last().value("lambda1")).isCloseTo(-1 / 2.25, within(1e-3));
    Runs.assertConstant(result.rows(), "second");
    Runs.assertEnergyFalls(result.rows());
  }

  @Test
  void crossMobilitiesTakeTheLocalFlux() {
    Runs.Result result = Runs.run("""
        axis x in [-8, 8] points 256 neumann
        let bump(c, s) = 0.4 * exp(-(x - c)^2/(1 + 4*s))/sqrt(1 + 4*s)
        field a = bump(-0.5, 0)
        field b = bump(0.5, 0)
        energy a * log(a) + b * log(b) + (1 - a - b) * log(1 - a - b)
        mobility a = conserved(a * (1 - a))
        mobility b = conserved(b * (1 - b))
        mobility a with b = conserved(-a * b)
        monitor miss = maximum(|a - bump(-0.5, t)| + |b - bump(0.5, t)|)
        run until = 0.5
        """, "");

    assertThat(result.notes()).anyMatch(note -> note.contains("local"));
    assertThat(result.last().value("miss")).isLessThan(5e-4);
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      mobility v = 1|constrain u^2 + v^2 = -1         ;             ; no state near the start
      mobility v = instant|energy u * v - v^2         ;             ; subtract their mean
      mobility v = instant                            ; --scheme cn ; use `implicit`
      mobility v = instant|noise u = 1                ;             ; cannot run a model with noise
      mobility v = 1|fix u = 0 on x = 0.5             ;             ; end of
      mobility v = 1|fix u = 0 on y = 0               ;             ; neumann
      mobility v = 1|forcing u = diff(v, t)|forcing v = diff(u, t) ; ; circle
      mobility u, v = [[1, 0], [0, 1]]                ;             ; with
      mobility v = 1|axis z in [0, 1] points 4 dirichlet ;          ; fix
      """)
  void aMistakeIsShownWithAWayOut(String lines, String flags, String words) {
    String model = """
        axis x in [0, 1] points 8 neumann
        axis y in [0, 1] points 4
        field u = 1 + cos(pi*x)
        field v = 0
        energy u^2 + v^2 + |grad(v)|^2
        mobility u = 1
        run until = 1
        """ + lines.replace('|', '\n');

    assertThatThrownBy(() -> Runs.run(model, flags == null ? "" : flags))
        .hasMessageContaining("^")
        .hasMessageContaining("hint")
        .hasMessageContaining(words);
  }
}
