package org.gflow.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gflow.internal.check.Models.check;
import static org.gflow.internal.check.Models.shape;
import static org.gflow.internal.check.Models.with;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.check.CheckedModel.Flow;
import org.gflow.internal.check.CheckedModel.Named;
import org.gflow.internal.syntax.Excerpts;
import org.gflow.internal.syntax.Sources;
import org.gflow.internal.vocabulary.RunKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckerTest {
  private static Term shown(String expression) {
    return with("show s = " + expression).shows().get(0).value().term();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-3^2; -9",
        "2^3^2; 512",
        "2**-1; 0.5",
        "8/4/2; 1",
        "8/4*2; 4",
        "8 - 4 - 2; 2",
        "2^-1^2*4; 2",
        "-3² + 2^2²; 7",
        "1 + 2*3^2; 19",
        "1 - -+1; 2",
        "||1 - 4| - |2*|-4|||; 5",
        "max(1, 5, 2, 4, 3) - min(3, 2, 1); 4",
        "if(1 < 2 or 2 < 1 and 2 < 1, 1, 0); 1",
        "if(not 1 < 2 and 2 < 1, 1, 0); 0",
        "if(1 < 3 < 2, 1, 0); 0",
        "sum(i in 1..4, sum(j in i + 1..4, i*j)); 35",
        "sum(i in 1..3, sum(j in 1..3, if(i != j, 1/(i - j)^2, 0))); 4.5",
        "f(2) + g(3, 1)\\nlet f(x) = g(x, 1)^2\\nlet g(p, t) = p - t; 3",
        "sin(2) + sin\\nlet sin(a) = 10*a\\nlet sin = 1; 21"
      })
  void expressionsMeanWhatTheyDoInMathematics(String expression, double expected) {
    assertThat(Models.value(shown(expression))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "div(grad(u)); diff(u, x, x) + diff(u, y, y)",
        "laplacian(u); diff(diff(u, x), x) + diff(u, y, y)",
        "dot(grad(u), x*grad(y)); diff(u, x)*(x*diff(y, x)) + diff(u, y)*(x*diff(y, y))",
        "||grad(u)||; abs(grad(u))",
        "div(sum(i in 1..2, if(i == 1, 0, grad(u)))); laplacian(u)",
        "ln(u); log(u)"
      })
  void vectorsAreTakenApartIntoComponents(String one, String other) {
    assertThat(shape(shown(one))).isEqualTo(shape(shown(other)));
  }

  @Test
  void aQuotientKeepsItsBrackets() {
    CheckedModel model = with("show s = 1 + (u + 1)/(u - 1)");
    Term.Sum sum = (Term.Sum) model.shows().get(0).value().term();
    assertThat(Excerpts.text(model.source(), ((Term.Quotient) sum.terms().get(1)).range()))
        .isEqualTo("(u + 1)/(u - 1)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "energy",
        "points",
        "field",
        "at",
        "periodic",
        "sin",
        "mu",
        "k",
        "kx",
        "e",
        "E",
        "class",
        "if",
        "sum",
        "cn",
        "dt",
        "Δf",
        "能量",
        "ताप",
        "_a"
      })
  void onlyTheListedNamesAreTaken(String name) {
    String model = """
        axis x in [0, N] points N periodic
        param N = 8
        field u = sin(N*x)
        energy N * u^2 + if(N > 1, sum(i in 1..2, N), 0)
        mobility u = N
        monitor m = mean(mu(u)) * N
        save at N
        run dt = N, scheme = cn
        """;
    assertThat(check(model.replace("N", name)).parameters())
        .extracting(Named::name)
        .containsExactly(name);
  }

  @Test
  void statementsComeInAnyOrderAndParametersFollowThoseThatTheyUse() {
    CheckedModel model = check("""
            run scheme = BDF2, until = c
            mobility u = 1
            energy w * u^2
            param c = w, a = 1
            let w = 2*b
            param b = a
            exact u = t*y
            field u
            axis y in [0, 1] points 4 neumann
            axis x in [0, c] points 4
            """);
    assertThat(model.parameters()).extracting(Named::name).containsExactly("a", "b", "c");
    assertThat(model.axes()).extracting(CheckedModel.Axis::wall).containsExactly(true, false);
    assertThat(model.runWords()).containsEntry(RunKey.SCHEME, "bdf2");
  }

  @Test
  void aLetIsOneTerm() {
    Term.Sum sum = (Term.Sum) shown("w + w\nlet w = sin(u)");
    assertThat(sum.terms().get(0)).isSameAs(sum.terms().get(1));
  }

  @Test
  void statementsReachWholeFamiliesAndSingleMembers() {
    CheckedModel model = with("""
            field eta[i in 0..2] = i
            mobility eta[0] = 7
            mobility eta[j in 1..2] = 10*j
            noise eta = i + 1
            stabilize u, eta[2] = 5
            stabilize eta[1] = auto
            show s = sum(i in 0..2, if(i < 2 and eta[i + 1] > 0, eta[i + 1], 0))
            """);
    List<CheckedModel.Field> family = model.fields().subList(1, 4);
    assertThat(family).extracting(CheckedModel.Field::name).containsExactly("eta0", "eta1", "eta2");
    assertThat(family)
        .extracting(field -> shape(field.mobility().forms().get(0).coefficient().term()))
        .containsExactly("7", "10", "20");
    assertThat(family)
        .extracting(field -> shape(field.temperature().term()))
        .containsExactly("1", "2", "3");
    assertThat(family)
        .extracting(field -> field.stabilizer() == null)
        .containsExactly(true, true, false);
    assertThat(shape(model.shows().get(0).value().term()))
        .contains("FieldValue[2]", "FieldValue[3]")
        .doesNotContain("FieldValue[1]");
  }

  @Test
  void mobilityFormsAddUpWithTheirOuterFactors() {
    CheckedModel model = with("""
            let G = 5*conserved(2) + 1
            field v = 0
            mobility v = 2*(G + zeromean(3))/4 - conserved(1)*2 + fourier(7)
            """);
    Map<Flow, Double> forms = new EnumMap<>(Flow.class);
    for (CheckedModel.Form form : model.fields().get(1).mobility().forms()) {
      forms.merge(form.flow(), Models.value(form.coefficient().term()), Double::sum);
    }
    assertThat(forms)
        .isEqualTo(
            Map.of(Flow.LOCAL, 0.5, Flow.CONSERVED, 3.0, Flow.ZERO_MEAN, 1.5, Flow.FOURIER, 7.0));
  }

  @Test
  void aSymbolMayBeNamedWithLet() {
    assertThat(shape(shown("fourier(G + H(ky), u)\nlet G = 1/k\nlet H(k) = k^2")))
        .isEqualTo(
            "Fourier[Sum[[Quotient[1, Length[[Wave[0], Wave[1]]]], Power[Wave[1], 2]]], FieldValue[0]]");
  }

  @ParameterizedTest
  @CsvSource({
    "models/pfhub-1a.gflow, Pfhub1a",
    "my models/ising_2d.GFLOW, Ising2d",
    "3d run (v1.2).gflow, Model3dRunV12",
    "class.gflow, ClassModel",
    "math.gflow.txt, MathModel",
    "größe-φ.gflow, GrossePhi",
    "模.gflow, U6a21",
    ".gflow, Model"
  })
  void anyFileNameGivesAClassNameInAnyLocale(String file, String expected) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      String model = Models.BASE + "monitor m = integral(sin(u)) + minimum(u)";
      assertThat(Checker.check(Sources.of(file, model)).name()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aModelStatementNamesTheClass() {
    assertThat(with("model Grain_Growth").name()).isEqualTo("Grain_Growth");
  }
}
