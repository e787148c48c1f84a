package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.Symbol;
import org.gflow.internal.run.Row;
import org.gflow.internal.syntax.CompileException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes into L, whatever the grouping, and what walls refuse. */
class SplitTest {
  private static final List<String> PAIRS = List.of(
      "(u + laplacian(u))^2/2 + u^4",
      "u^2/2 + u*laplacian(u) + laplacian(u)^2/2 + u^4",
      "kappa*(|grad(u)|^2 + u^4)",
      "kappa*u^4 + if(kappa > 0, dot(grad(u), kappa*grad(u)), 0)",
      "(|grad(u)|^2 - 1)^2/4 + (2 + cos(x) + u^2)*laplacian(u)^2/50",
      "|grad(u)|^4/4 - |grad(u)|^2/2 + 1/4 + (laplacian(u)/5)^2 + laplacian(u)^2*(u*u + cos(x))/50",
      "fourier(1/k, 3*u - mean(u) + 1)^2 + (u - mean(u))^2",
      "9*u*fourier(1/k^2, u) + u^2 - mean(u)^2");

  private static List<ModelDefinition> models;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    List<String> texts = new ArrayList<>(PAIRS.stream().map(Models::withEnergy).toList());
    texts.add(Models.square(
        "field e[i in 1..7] = random(-1, 1)",
        "let alike = sum(i in 1..7, e[i]^2 * sum(j in 1..7, if(i != j, e[j]^2, 0)))",
        "let unlike = sum(i in 1..7, sum(j in 1..7, (i + j^2) * e[i] * e[j]))",
        "energy 3*alike + unlike",
        "mobility e = 1",
        "monitor written = integral(3*alike + unlike)"));
    models = Generated.load(folder, texts);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4, 6})
  void twoWaysOfWritingOneEnergyGiveOneRun(int first) {
    Row one = Generated.at(0.2, models.get(first), Map.of());
    Row other = Generated.at(0.2, models.get(first + 1), Map.of());
    assertThat(one.index()).isEqualTo(other.index());
    assertThat(one.energy()).isCloseTo(other.energy(), withinPercentage(1e-9));
  }

  @Test
  void factoredPairSumsKeepTheirValue() {
    Row row = Generated.at(0, models.get(PAIRS.size()), Map.of());
    assertThat(row.energy()).isCloseTo(row.value("written"), withinPercentage(1e-10));
  }

  private static Symbol linear(int model) {
    return models.get(model).bind(Map.of()).fields().get(0).linear().value();
  }

  @Test
  void linearSymbolsAreThoseWorkedOutByHand() {
    // At k = (3, 4), k² is 25.
    assertThat(linear(0).at(3, 4, 0)).isCloseTo(625 - 50, within(1e-12));
    assertThat(linear(2).at(3, 4, 0)).isCloseTo(0.6 * 25, within(1e-12));
    assertThat(linear(4).at(3, 4, 0)).isCloseTo(0.08 * 625 - 25, within(1e-12));
    assertThat(linear(6).at(3, 4, 0)).isCloseTo(18.0 / 25, within(1e-12));
    assertThat(linear(6).at(0, 0, 0)).isEqualTo(-2);
  }

  @Test
  void aJetThatIsOnlyInLCostsNoTransform() {
    for (int model : new int[] {0, 2, 3, 6}) {
      assertThat(models.get(model).bind(Map.of()).terms().jets())
          .extracting("name")
          .containsExactly("u");
    }
  }

  private static String walled(String density) {
    return Models.withEnergy(density).replace("points 16", "points 16 neumann");
  }

  @Test
  void aCrossTermEntersLOnlyWithoutWalls() {
    String cross = "diff(u, x)*diff(u, y)";
    assertThat(ExplanationTest.text(Models.withEnergy(cross))).contains("L(k) = 2*kx*ky", "F = 0");
    assertThat(ExplanationTest.text(walled(cross))).contains("L(k) = 0", "F = " + cross);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "u + diff(u + diff(u, x), x)^2; 6:12; mixes odd and even",
        "fourier(k, u + diff(u, y))^2; 6:8; mixes odd and even"
      })
  void whatHasNoJetIsRefusedAtItsPlace(String density, String position, String cause) {
    assertThatThrownBy(() -> Generated.sources(walled(density)))
        .isInstanceOf(CompileException.class)
        .hasMessageStartingWith("test.gflow:" + position + ": error: ")
        .hasMessageContaining(cause);
  }
}
