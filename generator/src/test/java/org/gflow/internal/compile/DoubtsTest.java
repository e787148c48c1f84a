package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.gflow.internal.derive.Answers;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is well formed, but cannot be what is meant. */
class DoubtsTest {
  private static final Answers ANSWERS = new Answers();

  private static List<String> warnings(String start, String line) {
    String model = "axis x, y in [0, 100] points 32\nenergy u^2\nmobility u = 1\nfield u = " + start
        + "\n" + line;
    return ModelCompiler.derive(
        Sources.of("m.gflow", model), Duration.ofMinutes(1), ANSWERS, Derivation::warningTexts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x - random(0, 100))^2",
        "sum(i in 1..5, exp(-(x - 20*i - normal(0, 1))^2))",
        "tanh((hypot(x - 50, y - 50) - random(5, 15))/2)",
        "if((x - 50)^2 + (y - 50)^2 < random(5, 10)^2, 1, 0)",
        "if(x < random(20, 80), 1, 0)",
        "sin(x + random(0, 2*pi))",
        "cos(cos(random(0, pi)) * x + y)"
      })
  void aFieldOfDrawsAsAPositionIsWarnedOfOnce(String start) {
    assertThat(warnings(start, ""))
        .singleElement()
        .asString()
        .contains("m.gflow:4:", "specks", "`draw(a, b)`");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x - draw(0, 100))^2",
        "x/100 + random(-1, 1)",
        "(cos(x) + 0.1 * random(-1, 1))^2",
        "tanh(y - 50 + random(-1, 1))",
        "tanh(y - 50 + 30 * fourier(exp(-k^2), random(-1, 1)))",
        "if(random(0, 1) < x/100, 1, 0)",
        "if(hypot(x - 50, y - 50) < 10, random(-1, 1), 0)",
        "cos(random(0, 2*pi))"
      })
  void noiseThatIsMeantIsNot(String start) {
    assertThat(warnings(start, "")).isEmpty();
  }

  @Test
  void aDrawUnderTwoNestingsOfIndicesIsWarnedOf() {
    String distance = "let d(i) = |x - draw(0, 100)|";

    assertThat(warnings("sum(i in 1..3, if(d(i) <= min(j in 1..3, d(j)), i, 0))", distance))
        .hasSize(1);
    assertThat(warnings(
            "sum(i in 1..3, if(d(i) <= least, i, 0))",
            distance + "\nlet least = min(j in 1..3, d(j))"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "energy u * sign(u)",
        "energy sign(2*u - 1) * (u - 0.5)^3",
        "energy (mod(u + pi, 2*pi) - pi)^2",
        "energy u^4 * sign(x - 50)",
        "forcing u = sign(u) + floor(u)",
        "param sign = 1, table = 2, draw = 3\nlet mod(a) = a\nenergy table * mod(sign * u)^2 * sign(draw)"
      })
  void aJumpThatDoesNoHarmIsAllowed(String line) {
    assertThat(warnings("1", line)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "energy 1e-15 * sign(u - 300); cannot follow a jump",
        "energy floor(u) * |grad(u)|^2; cannot follow a jump",
        "constrain mean(mod(u, 1)); cannot follow a jump",
        "forcing u = laplacian(sign(u)); has no derivative",
        "energy at(u, 1, 1)^2; `at` belongs in",
        "monitor m = at(u, 1); write `at(u, x0, y0)`",
        "monitor m = at(u, x, 1); `x` varies",
        "monitor m = u(0, 0); `at(u, x0, y0)`",
        "energy u(x, y); write `u` alone",
        "energy np.sin(x) * u; write `sin`",
        "energy table(f.csv, u); a path in quotes",
        "param a = table(\"f.csv\", 1); name its value with `let`",
        "param a = draw(0, 1); where the coordinates may",
        "energy sum(i in 1..2, min(j in i + 1..2, u)); runs empty"
      })
  void aMistakeIsNamed(String line, String words) {
    assertThatThrownBy(() -> warnings("1", line))
        .isInstanceOf(CompileException.class)
        .hasMessageContaining(words);
  }
}
