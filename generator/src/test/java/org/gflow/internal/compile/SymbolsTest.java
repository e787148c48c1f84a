package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Symbols at k = 0, on one axis and on two, against their values as they are written. */
class SymbolsTest {
  private record Case(String symbol, double atZero, double atTwo) {}

  private static final List<Case> CASES = List.of(
      new Case("kx^2/k^2", 0, 1),
      new Case("k^2/k^2", 0, 1),
      new Case("k/k", 0, 1),
      new Case("kx/k*kx/k", 0, 1),
      new Case("(kx/k)^2", 0, 1),
      new Case("k^2*k^-2", 0, 1),
      new Case("k^a/k^a", 0, 1),
      new Case("1 + 0*1/k", 0, 1),
      new Case("1 + 0*(1/k)", 0, 1),
      new Case("1 + 1/k - 1/k", 0, 1),
      new Case("1 + k^4/k^a", 0, 5),
      new Case("1 + k^2/(k^2 + a - 2)", 0, 2),
      new Case("inverse*k^2", 0, 1),
      new Case("log(2*k)/log(2*k)", 0, 1),
      new Case("1 + k^2/(k^2 + a)", 1, 5.0 / 3),
      new Case("1 - exp(-1/k^2)", 1, 1 - Math.exp(-0.25)),
      new Case("if(k > 0, kx^2/k^2, 3)", 3, 1),
      new Case("if(kx^2/k^2 > 0.5, 1, 3)", 3, 1));

  private static List<ModelDefinition> models;

  @BeforeAll
  static void compile(@TempDir Path folder) {
    models = Generated.load(folder, List.of(model("x"), model("x, y")));
  }

  /** Field f[i] has symbol i in its energy, where it also acts on a constant, and in its mobility. */
  private static String model(String axes) {
    StringBuilder text = new StringBuilder("axis " + axes + " in [0, 2*pi] points 8\n" + """
        param a = 2
        let inverse = 1/k^2
        field u = 1 + cos(2*x)
        energy u*fourier(k^2, fourier(1/k^2, u))/2
        mobility u = fourier(kx^2/k^2) + fourier(3 + k)
        run until = 1
        """);
    for (int i = 0; i < CASES.size(); i++) {
      text.append("""
          field f# = 0
          energy f#*fourier(@, f#)/2 + f#*fourier(@, 1)
          mobility f# = fourier(@)
          monitor mean# = mean(fourier(@, u))
          monitor constant# = mean(mu(f#))
          """.replace("#", "" + i).replace("@", CASES.get(i).symbol()));
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aSymbolThatIsSingularAsWrittenDropsTheMean(int model) {
    Row row = Generated.at(0, models.get(model), Map.of());
    List<FieldSpec> fields = models.get(model).bind(Map.of()).fields();
    for (int i = 0; i < CASES.size(); i++) {
      Case each = CASES.get(i);
      FieldSpec field = fields.get(i + 1);
      assertThat(List.of(
              field.linear().value().at(0, 0, 0),
              field.mobility().constant().at(0, 0, 0),
              row.value("mean" + i),
              row.value("constant" + i)))
          .as(each.symbol())
          .allSatisfy(value -> assertThat(value).isCloseTo(each.atZero(), within(1e-14)));
      assertThat(field.linear().value().at(2, 0, 0))
          .as(each.symbol())
          .isCloseTo(each.atTwo(), within(1e-14));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void eachMultiplierAndEachFormOfAMobilityDropsOnlyItsOwnMean(int model) {
    FieldSpec u = models.get(model).bind(Map.of()).fields().get(0);
    assertThat(u.linear().value().at(0, 0, 0)).isZero();
    assertThat(u.mobility().constant().at(0, 0, 0)).isEqualTo(3);
    assertThat(u.mobility().constant().at(2, 0, 0)).isEqualTo(6);
  }

  @Test
  void theExplanationShowsWhatIsNotCancelled() {
    assertThat(ExplanationTest.text(Models.withEnergy("u*fourier(k^2/k^2, u)/2")))
        .contains("L(k) = k^2/k^2");
  }

  @Test
  void aSymbolThatVanishesAtZeroForAnyParameterLeavesNoMean() {
    String density = "u*fourier(k^2/(kappa + k^2), u - mean(u))/2";
    assertThat(ExplanationTest.text(Models.withEnergy(density)))
        .contains("L(k) = k^2/(kappa + k^2)\n");
  }
}
