package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Derivatives of formulas between walls, against closed forms. */
class WallsTest {
  private static final String HEAD = """
      axis x in [0, pi] points 16 neumann
      axis y in [0, 2*pi] points 8
      param three = 3, two = 2
      let s = diff(cos(x), x)
      run until = 0.1, dt = 1e-4
      """;

  /** Each of these is 0, for u = cos(2x) and s = −sin(x). */
  private static final List<String> ZEROS = List.of(
      "fourier(1/k^2, s) + sin(x)",
      "fourier(k^2, diff(cos(x)*sin(y), x, y)) + 2*sin(x)*cos(y)",
      "fourier(k^2, diff(cos(x)*sin(y), y)) - 2*cos(x)*cos(y)",
      "fourier(k^2, fourier(k^2, s)/2) + sin(x)/2",
      "diff(fourier(k^2, s), x) + cos(x)",
      "fourier(k^2, s*u) - (sin(x) - 9*sin(3*x))/2",
      "fourier(k^2, s*diff(u, x)) - cos(x) + 9*cos(3*x)",
      "fourier(k^2, s^2) + 2*cos(2*x)",
      "fourier(k^2, s^two) + 2*cos(2*x)",
      "fourier(k^2, s^three) + (3*sin(x) - 9*sin(3*x))/4",
      "fourier(k^2, (1 + s)^2) + 2*sin(x) + 2*cos(2*x)",
      "fourier(k^2, asin(s/2) - s) - fourier(k^2, asin(diff(v, x)/2)) - sin(x)",
      "fourier(k^2, if(two > 1, s, 0)) + sin(x)",
      "fourier(k^2, u + s) - 4*u + sin(x)",
      "fourier(k^2, diff(u, x) + s) + 8*sin(2*x) + sin(x)",
      "fourier(k^2, u + diff(u, x) - diff(u, x)) - 4*u",
      // The first mode of the sine series of 1, on 16 cell centres.
      "fourier(if(k < 1.5, 1, 0), diff(x, x)) - sin(x)/(8*sin(pi/32))",
      "fourier(k^2, div(cos(x)*grad(u))) + cos(x) + 27*cos(3*x)",
      "laplacian(u - cos(x)) + 4*u - cos(x)",
      "diff(u + s, x) + 2*sin(2*x) + cos(x)",
      "diff(s*diff(u, x) + u, x) + sin(x) - 3*sin(3*x) + 2*sin(2*x)",
      "laplacian(cos(x)*u) + (cos(x) + 9*cos(3*x))/2",
      "w + sin(x)");

  private static List<ModelDefinition> models;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    StringBuilder monitors = new StringBuilder(HEAD + """
        field u = cos(2*x)
        field v = cos(x)
        field w = fourier(1/k^2, s)
        energy u^2 + v^2 + w^2
        mobility u, v, w = 1
        """);
    IntStream.range(0, ZEROS.size())
        .forEach(i -> monitors.append("monitor m" + i + " = maximum(|" + ZEROS.get(i) + "|)\n"));
    models = Generated.load(folder, List.of(monitors.toString(), HEAD + """
        field u = cos(2*x)
        energy fourier(1/k, diff(u - cos(x), x))^2
        mobility u = 1
        """, HEAD + """
        field u
        exact u = exp(-t)*diff(fourier(1/k^2, s), x)
        energy laplacian(u - cos(x))^2/2 + |fourier(k, grad(u - cos(x)))|^2/2
        mobility u = conserved((2 + fourier(k^2, s)^2)/100)
        """));
  }

  @ParameterizedTest
  @FieldSource("ZEROS")
  void aFormulaHasItsClosedForm(String zero) {
    Row row = Generated.at(0, models.get(0), Map.of());
    assertThat(row.value("m" + ZEROS.indexOf(zero))).isLessThan(1e-11);
  }

  /** The energy is that of (u − cos x)², so both modes decay at the rate 2. */
  @Test
  void anEnergyTakesTheDerivativeOfAFormulaAsASineSeries() {
    assertThat(Generated.at(0.1, models.get(1), Map.of()).energy())
        .isCloseTo(2 * Math.PI * Math.PI * Math.exp(-0.4), within(1e-5));
  }

  /** What is left is the error of second-order steps of 1e-4. */
  @Test
  void anExactSolutionAndAMobilityMayHoldOne() {
    assertThat(Generated.at(0.1, models.get(2), Map.of()).value("error_u")).isLessThan(1e-7);
  }
}
