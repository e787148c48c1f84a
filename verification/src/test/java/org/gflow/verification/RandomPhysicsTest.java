package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random mixtures of nested terms, couplings, constraints, instant fields and walls. */
class RandomPhysicsTest {
  private static final List<String> GRIDS = List.of(
      "axis x in [0, pi] points 24 neumann\nlet w = cos(2*x)",
      "axis x in [0, pi] points 12 neumann\naxis y in [0, 2*pi] points 11\nlet w = cos(x) * sin(y)",
      "axis x in [0, pi] points 8 neumann\naxis y, z in [0, 2*pi] points 7\nlet w = sin(y + z)");

  private static final List<String> TERMS = List.of(
      "u^2 * fourier(1/(1 + k^2), u^2)/2",
      "(mean(u * v) - 0.1)^2 + mean(x * u^2) + u * mean(diff(v, x))",
      "fourier(1/k, tanh(u + v))^2 * (1 + v^2)",
      "integral(v^2)^2/400 + u * fourier(exp(-k^2), v * fourier(1/(2 + k), u^2))",
      "dot(grad(u), grad(v))/10 + (laplacian(u) + v)^2/50",
      "(2 + sin(u)) * (v - u)^2/2");

  private static final List<String> WALLS =
      List.of("", "", "energy u^2/3 - 0.1 * u * v on x = 0", "energy 0.1 * sin(v + w) on x = pi");

  private static final List<String> MOBILITIES = List.of(
      "mobility u, v = 1",
      "mobility u = conserved(1 + v^2)\nmobility v = 1 + u^2",
      "mobility u, v = conserved(1)\nmobility u with v = conserved(0.6)",
      "mobility u, v = conserved(1 + u^2)\nmobility u with v = conserved(-u * tanh(v))",
      "mobility u, v = 1 + v^2\nmobility u with v = sin(u)",
      "mobility u = 1/(1 + mean(u^2))\nmobility v = instant");

  /** The second entry is a number that must stay as it is. */
  private static final List<List<String>> CONSTRAINTS = List.of(
      List.of("", "0"),
      List.of("constrain integral(u^2)", "mean(u^2)"),
      List.of(
          "constrain mean(|grad(u)|^2/50 + u^4)\nconstrain mean(cos(x) * u)", "mean(cos(x) * u)"),
      List.of("constrain u + 0.2 * v", "mean(x * (u + 0.2 * v))"),
      List.of("fix u = 0.6 on x = pi", "0"));

  private record Drawn(String free, String constraint, boolean conservesU) {
    String whole() {
      return free + constraint;
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("gflow.randomModels", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void thePromisesHoldAndTheSchemesAgree(int seed) {
    Drawn model = draw(seed);

    Runs.Result implicit = Runs.run(model.whole(), "--scheme implicit --tolerance 1e-6");
    assertPromises(model, implicit);
    assertPromises(model, Runs.run(model.whole(), "--dt 0.1"));
    for (String flags : List.of("", "--dt 0.002")) {
      Runs.Result other = Runs.run(model.whole(), flags);
      assertPromises(model, other);
      assertThat(Runs.distance(other.field(), implicit.field()))
          .as("%s %s", model.whole(), flags)
          .isLessThan(2e-3);
    }
  }

  /** The monitor {@code bulk} takes the energy another way, and {@code slope} is (μ, d) for the direction d of the parameter e. */
  @ParameterizedTest
  @MethodSource("seeds")
  void thePotentialIsTheSlopeOfTheEnergy(int seed) {
    String model = draw(seed).free.replace("= instant", "= 1");

    Row here = start(model, 0);
    double difference = (start(model, 1e-5).energy() - start(model, -1e-5).energy()) / 2e-5;

    assertThat(here.value("slope"))
        .as(model)
        .isCloseTo(difference, within(1e-7 * (1 + Math.abs(difference))));
    if (!model.contains(" on x")) {
      assertThat(here.energy()).as(model).isCloseTo(here.value("bulk"), within(1e-10));
    }
  }

  private static void assertPromises(Drawn model, Runs.Result result) {
    assertAll(
        model.whole(),
        () -> Runs.assertEnergyFalls(result.rows(), 1e-13),
        () -> Runs.assertConstant(result.rows(), "held", 1e-11),
        () -> Runs.assertConstant(model.conservesU ? result.rows() : List.of(), "mean_u"));
  }

  private static Row start(String model, double e) {
    try (Run run = Runs.plan(model, "--set e=" + e).start()) {
      return run.last();
    }
  }

  private static Drawn draw(int seed) {
    Random random = new Random(0x9e3779b9L * seed);
    String mobility = MOBILITIES.get(seed % MOBILITIES.size());
    List<String> constraint = CONSTRAINTS.get(seed % CONSTRAINTS.size());
    String free = String.join(
        "\n",
        pick(GRIDS, random),
        """
        param e = 0
        field u = 0.5 + 0.2 * cos(x) + 0.1 * w + e * (1 + w)
        field v = 0.2 - 0.3 * w + e * cos(x)
        energy density
        monitor bulk = integral(density)
        monitor slope = integral(mu(u) * (1 + w) + mu(v) * cos(x))
        run until = 0.5""",
        "let density = 0.1 * (|grad(u)|^2 + |grad(v)|^2) + u^4/4 + v^2 + "
            + TERMS.get((seed + seed / 6) % TERMS.size()) + " + " + pick(TERMS, random),
        pick(WALLS, random),
        mobility,
        "monitor held = " + constraint.get(1),
        "");
    return new Drawn(free, constraint.get(0), mobility.contains("conserved"));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
