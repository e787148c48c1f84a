package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The forcing of {@code exact} where grid points lie on a kink, against forcing derived by hand. */
class ManufacturedTest {
  private static final String LINE = "axis x in [0, 2*pi] points 32";
  private static final String SQUARE = "axis x, y in [0, 2*pi] points 32";
  private static final String CUBE = "axis x, y, z in [0, 2*pi] points 8";

  /** The middle one of these cells has its centre at 0. */
  private static final String WALLS = "axis x in [-pi, pi] points 33 neumann";

  /** {@code drift} is Gμ for the solution w. */
  private record Case(String axes, String shape, String energy, String mobility, String drift) {
    /** Field u has the derived forcing, and v the same equation with the forcing by hand. */
    String model(double p) {
      return String.join(
          "\n",
          axes,
          "param p = " + p,
          "let w = exp(-t)*(" + shape + ")",
          "field u",
          "exact u = w",
          "field v = " + shape,
          "forcing v = -w + (" + drift + ")",
          "energy " + energy.replace("@", "u") + " + " + energy.replace("@", "v"),
          "mobility u = " + mobility.replace("@", "u"),
          "mobility v = " + mobility.replace("@", "v"),
          "stabilize u, v = 0",
          "monitor apart = maximum(|u - v|)",
          "run until = 1e-6, dt = 1e-6, scheme = euler\n");
    }
  }

  private static final List<String> TEXTS = new ArrayList<>();
  private static List<ModelDefinition> models;

  static {
    String heat = "-laplacian(w)";
    String power = "|grad(@)|^p/p";
    String plate = "laplacian(laplacian(w))";
    String cubic = "-2*|diff(w, x)|*diff(w, x, x)";
    String quartic = "-div(dot(grad(w), grad(w))*grad(w))";
    add(2, LINE, "cos(x)", power, "1", heat);
    add(3, LINE, "cos(x)", power, "1", cubic);
    add(3, LINE, "cos(x)", "|grad(@)|^3/3", "1", cubic);
    add(2, WALLS, "cos(x)", power, "conserved(1)", plate);
    add(2, SQUARE, "cos(x)*cos(y)", power, "1", heat);
    add(3, SQUARE, "cos(x)", power, "1", cubic);
    add(4, SQUARE, "cos(x)*cos(y)", power, "1", quartic);
    add(4, SQUARE, "cos(x)*cos(y)", power, "conserved(1)", "-laplacian(" + quartic + ")");
    add(2, CUBE, "cos(x) + cos(y)*cos(z)", power, "zeromean(1)", heat);
    add(2, LINE, "sin(x)", "|laplacian(@)|^p/p", "1", plate);
    add(2, LINE, "sin(x)", "@^p/p", "conserved(1)", heat);
    add(4, LINE, "sin(x)", "|@|^p/p", "conserved(1)", "-laplacian(w^3)");
    add(2, LINE, "sin(x)", "@^2/2", "conserved(|@|^p)", "-div(w^2*grad(w))");
    add(0, LINE, "sin(x)", "@^2/2", "conserved(@^p)", heat);
    add(2, LINE, "|sin(x)|^p", "|grad(@)|^2/2", "1", "-2*exp(-t)*cos(2*x)");
    add(2, LINE, "cos(x)", "cosh(|grad(@)|)", "1", "-diff(sinh(diff(w, x)), x)");
    add(2, SQUARE, "cos(x)", "cosh(|grad(@)|)", "1", "-diff(sinh(diff(w, x)), x)");
    add(2, LINE, "cos(x)", "(max(diff(@, x), 0)^2 + min(diff(@, x), 0)^2)/2", "1", heat);
    add(2, LINE, "cos(x)", "if(|grad(@)| > 0, |grad(@)|^2/2, 0)", "1", heat);
    add(
        2,
        SQUARE,
        "cos(x)*cos(y)",
        "|grad(@)|^2*(2 + cos(2*atan2(diff(@, y), diff(@, x))))/2",
        "1",
        "-3*diff(w, x, x) - diff(w, y, y)");
  }

  private static void add(
      double p, String axes, String shape, String energy, String mobility, String drift) {
    TEXTS.add(new Case(axes, shape, energy, mobility, drift).model(p));
  }

  @BeforeAll
  static void compile(@TempDir Path folder) {
    models = Generated.load(folder, TEXTS);
  }

  static IntStream cases() {
    return IntStream.range(0, TEXTS.size());
  }

  /** One step of 1e-6 turns a difference of 1e-7 in the forcing into one of 1e-13. */
  @ParameterizedTest
  @MethodSource("cases")
  void theDerivedForcingIsTheOneByHand(int index) {
    Row row = Generated.at(1e-6, models.get(index), Map.of());
    assertThat(row.value("apart")).as(TEXTS.get(index)).isLessThan(1e-13);
  }

  @Test
  void aKinkInAFieldWithoutAnExactSolutionDoesNotCoupleIt() {
    String model = Models.square(
        "param a = 2",
        "field u",
        "exact u = cos(x)",
        "field v = 1",
        "energy a*(|grad(u)|^4 + |v|)",
        "mobility u, v = 1");
    assertThat(Generated.sources(model).files()).isNotEmpty();
  }
}
