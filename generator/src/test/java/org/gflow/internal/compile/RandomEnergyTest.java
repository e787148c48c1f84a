package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.Scheme;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The generated derivatives against finite differences, for seeded random energies. */
class RandomEnergyTest {
  /** {@code -Denergies=200} makes a longer search. */
  private static final int COUNT = Integer.getInteger("energies", 12);

  private static final String UNEQUAL_PAIRS =
      "sum(i in 1..7, eta[i] * sum(j in 1..7, if(i != j, (i + j^2)/50 * eta[j], 0)))";

  private static final List<String> texts = new ArrayList<>();
  private static List<ModelDefinition> models;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    List<String> forms = new ArrayList<>(RandomEnergy.SMOOTH);
    forms.addAll(RandomEnergy.KINKED);
    for (int seed = 0; seed < COUNT; seed++) {
      List<String> chosen = new ArrayList<>();
      // Every fourth energy is a polynomial; the others take the functions in turn.
      for (int i = 0; i < 3 && seed % 4 != 0; i++) {
        chosen.add(forms.get(0));
        Collections.rotate(forms, -1);
      }
      RandomEnergy random = new RandomEnergy(seed);
      texts.add(random.model(random.density(chosen)));
    }
    texts.add(new RandomEnergy(0).model("u^3*(6*u^2 - 15*u + 10)*(1 - v^2)^2 + (u + v)^12"));
    texts.add(Models.grains(7) + "energy " + UNEQUAL_PAIRS);
    models = Generated.load(folder, texts);
  }

  static IntStream energies() {
    return IntStream.rangeClosed(0, COUNT);
  }

  static IntStream kernels() {
    return IntStream.rangeClosed(0, COUNT + 1);
  }

  private static Samples samples(int index) {
    return new Samples(models.get(index).bind(Map.of()).terms(), index);
  }

  private static void assertClose(int index, double actual, double expected, double tolerance) {
    assertThat(actual)
        .as(texts.get(index))
        .isFinite()
        .isCloseTo(expected, within(tolerance * (1 + Math.abs(expected))));
  }

  @ParameterizedTest
  @MethodSource("energies")
  void theSplitEnergyIsTheIntegralOfTheWrittenDensity(int index) {
    Row row = Generated.at(0, models.get(index), Map.of("smooth", 1.0));
    assertClose(index, row.energy(), row.value("written"), 1e-12);
  }

  /** A central difference with a step of 1e-6 is good to about 1e-9. */
  @ParameterizedTest
  @MethodSource("energies")
  void muIsTheDerivativeOfTheEnergy(int index) {
    ModelDefinition model = models.get(index);
    double rise = Generated.at(0, model, Map.of("shift", 1e-6)).energy()
        - Generated.at(0, model, Map.of("shift", -1e-6)).energy();
    assertClose(index, Generated.at(0, model, Map.of()).value("slope"), rise / 2e-6, 1e-7);
  }

  /** The sum of F at state + p + σq, with the increment folded into p. */
  private static double direct(int index, double keepP, double sigma) {
    Samples moved = samples(index);
    Samples.mix(moved.block.p, keepP, sigma, moved.block.q);
    return moved.increment(moved.bulk.loops(), 0)[0];
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theSeriesAndTheIncrementAgreeWithSumsOfF(int index) {
    Samples samples = samples(index);
    PointwiseTerms bulk = samples.bulk;
    double s = bulk.isPolynomial() ? 0 : 0.3;
    double[] sums = samples.increment(bulk.loops(), s);
    assertClose(index, sums[0], direct(index, 1, s), 1e-12);
    assertClose(index, sums[1], direct(index, 1, s) - direct(index, 0, 0), 1e-12);
    if (bulk.isPolynomial()) {
      double series = 0;
      for (int m = bulk.degree(); m >= 1; m--) {
        series = (series + sums[1 + m]) * 3;
      }
      assertClose(index, sums[0] + series, direct(index, 1, 3), 1e-12);
    } else {
      double[] above = samples.increment(bulk.loops(), s + 1e-5);
      double[] below = samples.increment(bulk.loops(), s - 1e-5);
      for (int m = 1; m <= bulk.degree(); m++) {
        assertClose(index, m * sums[1 + m], (above[m] - below[m]) / 2e-5, 1e-7);
      }
    }
  }

  /** Subtracting two sums of F would leave no digit of a change of 1e-20. */
  @ParameterizedTest
  @MethodSource("kernels")
  void aTinyIncrementLosesNoDigits(int index) {
    Samples samples = samples(index);
    Samples.mix(samples.block.p, 0, 1e-20, samples.block.q);
    double[] sums = samples.increment(samples.bulk.loops(), 0);
    assertClose(index, sums[1] * 1e20, sums[2], 1e-12);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void theHessianBoundIsThatOfTheDifferencedSlopes(int index) {
    Samples samples = samples(index);
    int jets = samples.bulk.jets().size();
    double[] w = new Random(index).doubles(jets, 0.5, 3).toArray();
    double[][] rows = new double[jets][Samples.LENGTH];
    for (int i = 0; i < jets; i++) {
      for (int j = 0; j < jets; j++) {
        Arrays.fill(samples.block.lastStep[j].data, i == j ? 1 : 0);
      }
      double[][] above = samples.slopes(Scheme.BDF2, 1e-6);
      double[][] below = samples.slopes(Scheme.CN, -2e-6);
      for (int j = 0; j < jets; j++) {
        for (int at = 0; at < Samples.LENGTH; at++) {
          double entry = (above[j][at] - below[j][at]) / 2e-6;
          rows[j][at] += w[i] * w[j] * (i == j ? entry : Math.abs(entry));
        }
      }
    }
    double[] bounds = samples.curvature(samples.bulk.loops(), w);
    for (int j = 0; j < jets; j++) {
      if (samples.bulk.jets().get(j).inEnergy()) {
        assertClose(index, bounds[j], Arrays.stream(rows[j]).max().orElseThrow(), 1e-6);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void vectorLoopsAgreeWithScalarLoops(int index) {
    Samples samples = samples(index);
    var scalar = samples.bulk.loops();
    var vector = samples.bulk.vectorLoops();
    double[] w = new Random(index).doubles(samples.bulk.jets().size(), 0.5, 3).toArray();
    assertSame(index, samples.increment(vector, 0.2), samples.increment(scalar, 0.2));
    assertSame(
        index, aboveZero(samples.curvature(vector, w)), aboveZero(samples.curvature(scalar, w)));
    for (Scheme scheme : List.of(Scheme.EULER, Scheme.CN, Scheme.BDF2)) {
      vector.stepper(scheme).extrapolate(samples.block, 0.8);
      double[][] slopes = samples.slopes();
      double[][] expected = samples.slopes(scheme, 0.8);
      for (int j = 0; j < slopes.length; j++) {
        assertSame(index, slopes[j], expected[j]);
      }
    }
  }

  /** A run raises its bounds from 0, so a vector loop does not look below that. */
  private static double[] aboveZero(double[] bounds) {
    return Arrays.stream(bounds).map(bound -> Math.max(0, bound)).toArray();
  }

  private static void assertSame(int index, double[] actual, double[] expected) {
    for (int i = 0; i < expected.length; i++) {
      assertClose(index, actual[i], expected[i], 1e-12);
    }
  }
}
