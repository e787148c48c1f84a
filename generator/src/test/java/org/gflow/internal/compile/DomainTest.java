package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gflow.ModelException;
import org.gflow.Scheme;
import org.gflow.internal.model.Domain;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.PointwiseTerms;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions with a domain, kinks, and branches that are switched off. */
class DomainTest {
  private static List<ModelDefinition> models;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    models = Generated.load(
        folder,
        List.of(
            Models.withEnergy(
                "log(u) + sqrt(u + 1) + 1/u + asin(u) + (u + 2)^kappa + log(1 + u^2) + 1/kappa"),
            Models.withEnergy("if(u > 0, u^2*log(u), 0) + if(x > 1, log(x - 1)*u^2, 0)"),
            Models.withEnergy(
                "|grad(u)| + |grad(u)|^3 + |u|^1.5 + atan2(diff(u, y), diff(u, x)) + tanh(1e4*(u + 1))"),
            Models.square(
                "field u = 1", "energy u^2", "mobility u = 2 - u^2 + conserved(sqrt(u))")));
  }

  private static PointwiseTerms bulk(int model) {
    return models.get(model).bind(Map.of()).terms();
  }

  private static List<Loops> bothLoops(PointwiseTerms bulk) {
    return List.of(bulk.loops(), bulk.vectorLoops());
  }

  @Test
  void onlyLimitsThatAFieldCanBreakAreListed() {
    assertThat(bulk(0).domains().stream()
            .map(domain -> domain.kind() + " " + domain.term().text()))
        .containsExactly(
            "POSITIVE log(u)",
            "NOT_NEGATIVE sqrt(u + 1)",
            "NOT_ZERO 1/u",
            "WITHIN_ONE asin(u)",
            "NOT_NEGATIVE (u + 2)^kappa",
            "NOT_ZERO (u + 2)^kappa");
    assertThatThrownBy(() -> Generated.start(models.get(0), Map.of()))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("log(u)");
  }

  @Test
  void pointsOutsideAreCountedAndMakeTheSumsNaN() {
    Samples samples = new Samples(bulk(0), 1);
    double outside = Arrays.stream(Samples.values(samples.block.state[0]))
        .filter(u -> u <= 0)
        .count();
    samples.slopes(Scheme.EULER, 0);
    assertThat(samples.block.sums[0]).isEqualTo(outside).isPositive();
    samples.bulk.vectorLoops().stepper(Scheme.EULER).extrapolate(samples.block, 0);
    assertThat(samples.block.sums[0]).isEqualTo(2 * outside);
    bothLoops(samples.bulk)
        .forEach(loops -> assertThat(samples.increment(loops, 0)[0]).isNaN());
  }

  @Test
  void aBranchThatIsOffLeaksNoNaN() {
    Samples samples = new Samples(bulk(1), 1);
    for (Loops loops : bothLoops(samples.bulk)) {
      assertThat(Arrays.stream(samples.increment(loops, 0.5))).allMatch(Double::isFinite);
    }
    assertThat(Generated.at(0.1, models.get(1), Map.of()).energy())
        .isLessThan(Generated.at(0, models.get(1), Map.of()).energy());
  }

  @Test
  void aFlatStateHasFiniteSlopes() {
    Samples samples = new Samples(bulk(2), 1);
    Samples.mix(samples.block.state, 0, 0, samples.block.q);
    Samples.mix(samples.block.p, 0, 0, samples.block.q);
    assertThat(Arrays.stream(samples.slopes(Scheme.EULER, 0)).flatMapToDouble(Arrays::stream))
        .containsOnly(0.0);
    for (Loops loops : bothLoops(samples.bulk)) {
      assertThat(Arrays.stream(samples.increment(loops, 0))).allMatch(Double::isFinite);
      assertThat(Arrays.stream(samples.curvature(loops, new double[] {1, 1, 1})))
          .allMatch(Double::isFinite);
    }
  }

  @Test
  void aMobilityIsWrittenUnclippedAndLimitsTheState() {
    Samples samples = new Samples(bulk(3), 1);
    assertThat(samples.bulk.domains())
        .extracting(Domain::kind)
        .containsExactly(Domain.Kind.NOT_NEGATIVE);
    double u = Samples.values(samples.block.state[0])[5]
        + 30 * Samples.values(samples.block.lastStep[0])[5];
    for (Loops loops : bothLoops(samples.bulk)) {
      loops.mobility(samples.block, 30);
      assertThat(Samples.values(samples.block.mobility[0])[5]).isCloseTo(2 - u * u, within(1e-14));
      assertThat(samples.increment(loops, 0)[0]).isNaN();
    }
  }
}
