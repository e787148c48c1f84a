package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.Scheme;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.ModeBlock;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The generated solves against the paper's equations, on random modes. */
class StepperTest {
  private static final int N = 64;
  private static final double H = 0.9, W = 0.7, REACH = 0.3, LAST_S = 0.05;
  private static PointwiseTerms terms;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    String model = Models.square(
        "field u = 0",
        "field v = 0",
        "energy u^4 + v^2",
        "mobility u = 1",
        "mobility v = 1 + u^2",
        "noise u = 1");
    terms = Generated.load(folder, List.of(model)).get(0).bind(Map.of()).terms();
  }

  static Stream<Arguments> forms() {
    return Stream.of(Scheme.EULER, Scheme.CN, Scheme.BDF2)
        .flatMap(scheme -> IntStream.range(0, 16)
            .mapToObj(bits -> Arguments.of(
                scheme, (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, bits >> 3)));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void theSolveMeetsTheSchemeAndItsSumsAreTheIntegrals(
      Scheme scheme, boolean vector, boolean stabilized, boolean forced, int ofState) {
    Stepper stepper = (vector ? terms.vectorLoops() : terms.loops()).stepper(scheme);
    Weights w = stepper.weights(W);
    ModeBlock m = block(stabilized, forced, ofState, scheme == Scheme.EULER ? 0 : REACH);
    double[] last = IntStream.range(0, N)
        .mapToDouble(i -> m.lastStep.data[i] + LAST_S * m.lastQ.data[i])
        .toArray();
    double[] u =
        IntStream.range(0, N).mapToDouble(i -> m.state.data[i] + last[i]).toArray();

    stepper.solve(m);

    assertThat(m.state.data).containsExactly(u, within(1e-15));
    assertThat(m.lastStep.data).containsExactly(last, within(1e-15));
    ModeSums sums = ModeSums.of(m.sums);
    for (double s : new double[] {0, 0.4, -1}) {
      double[] direct = new double[5];
      for (int i = 0; i < N; i++) {
        double stabilizer = stabilized ? m.stabilizer.data[i] : 0;
        double linear = m.linear.data[i];
        double d = m.p.data[i] + s * m.q.data[i];
        double v = ofState * u[i];
        double g = m.slope.data[i] - stabilizer * (v + m.reach * last[i]);
        double mu =
            linear * (u[i] + w.theta() * d) + stabilizer * (v + w.theta() * d) + (1 + s) * g;
        assertThat((w.a() * d - w.c() * last[i]) / H)
            .isCloseTo((forced ? m.forcing.data[i] : 0) - m.mobility.data[i] * mu, within(1e-14));
        direct[0] += g * (w.a() * d - w.c() * last[i]);
        direct[1] += stabilizer
            / 2
            * (w.a() * (Math.pow(v + d, 2) - v * v) - w.c() * (v * v - Math.pow(v - last[i], 2)));
        direct[2] += linear / 2 * (Math.pow(u[i] + d, 2) - u[i] * u[i]);
        direct[3] += m.mobility.data[i] * mu * mu;
        direct[4] += linear * u[i] * u[i] / 2;
      }
      assertThat(
              new double[] {sums.work(s), sums.shift(s), sums.change(s), sums.loss(s), sums.energy()
              })
          .containsExactly(direct, within(1e-12));
    }
    if (stabilized) {
      double[] solved = m.sums.clone();
      Arrays.fill(solved, 8, 11, 0);
      Arrays.fill(m.sums, 0);
      stepper.sum(m);
      assertThat(m.sums).containsExactly(solved, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "CN", "BDF2"})
  void theEtaPolynomialIsTheResidualAboutAnyCentre(Scheme scheme) {
    Stepper stepper = terms.loops().stepper(scheme);
    Weights w = stepper.weights(W);
    ModeSums sums = ModeSums.of(new Random(3).doubles(ModeSums.COUNT, -1, 1).toArray());
    double[] f = {0.3, -0.2, 0.7, 0.1, -0.9};

    double[] c = stepper.etaPolynomial(W, 0.06, f, 0.25, sums);

    for (double x : new double[] {0, 0.5, -1, 2, 3}) {
      double s = 0.06 + x;
      double residual = w.a() * value(f, x) - w.c() * 0.25 - sums.shift(s) - (1 + s) * sums.work(s);
      assertThat(value(c, x)).isCloseTo(residual, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "CN", "BDF2"})
  void theLeastStabiliserIsThatOfTheWeights(Scheme scheme) {
    for (Loops loops : List.of(terms.loops(), terms.vectorLoops())) {
      Weights w = loops.stepper(scheme).weights(W);
      ModeBlock m = block(true, false, 1, 0);
      Arrays.setAll(m.linear.data, i -> i % 3 - 1.0);
      m.mobility.data[5] = 0;

      loops.stepper(scheme).stabilize(m);

      for (int i = 0; i < N; i++) {
        double least = w.ofH() * m.curvature.data[i]
            + w.ofL() * m.linear.data[i]
            - 1 / (H * m.mobility.data[i]);
        assertThat(m.stabilizer.data[i])
            .isCloseTo(Math.max(least, Math.max(0, -m.linear.data[i])), within(1e-14));
      }
    }
  }

  @Test
  void aModelWithoutForcingHasNoCodeForIt() {
    assertThat(Generated.sources(Models.withEnergy("u^4")).files())
        .filteredOn(file -> file.path().endsWith("Bdf2.java"))
        .hasSize(2)
        .noneMatch(file -> file.text().contains("forcing"));
  }

  private static double value(double[] coefficients, double x) {
    return IntStream.range(0, coefficients.length)
        .mapToDouble(m -> coefficients[m] * Math.pow(x, m))
        .sum();
  }

  private static ModeBlock block(boolean stabilized, boolean forced, int ofState, double reach) {
    Random random = new Random(7);
    ModeBlock m = new ModeBlock();
    for (Span span : List.of(m.state, m.lastStep, m.lastQ, m.slope, m.forcing, m.p, m.q)) {
      span.data = random.doubles(N, -1, 1).toArray();
    }
    for (Span span : List.of(m.linear, m.mobility, m.stabilizer, m.curvature)) {
      span.data = random.doubles(N, 0, 3).toArray();
    }
    m.length = N;
    m.h = H;
    m.w = W;
    m.reach = reach;
    m.behind = 1;
    m.lastS = LAST_S;
    m.stabilized = stabilized;
    m.forced = forced;
    m.ofState = ofState;
    return m;
  }
}
