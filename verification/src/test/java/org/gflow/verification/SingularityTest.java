package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.gflow.RunException;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that meet a pole, a kink or the edge of a domain. */
class SingularityTest {
  private static String uniform(String start, String energy) {
    return "axis x in [0, 1] points 4\nfield u = " + start + "\nenergy " + energy
        + "\nmobility u = 1\nrun until = 20";
  }

  /** Each well lies beyond a barrier that is infinitely high, whose near side is given. */
  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      1e-3/u^2 + (u + 1)^2/2                  ; 0
      1e-3 * u^-2 + (u + 1)^2/2               ; 0
      1e-3/|u| + (u + 1)^2/2                  ; 0
      -1e-2 * log(u^2) + (u + 1)^2/2          ; 0
      1e-3/(u^2 - u + 0.25) + (u + 1)^2/2     ; 0.5
      1e-3/(1 - cos(u)) + (u + 1)^2/2         ; 0
      1e-3 * tan(u + pi/2)^2 + (u + 1)^2/2    ; 0
      -1e-2 * log(u^2 - 0.01) + (u + 1)^2/2   ; 0.1
      """)
  void noStepPassesAnInfiniteEnergy(String energy, double barrier) {
    double adaptive = Runs.run(uniform("1", energy), "").last().value("mean_u");
    for (String flags : List.of("--dt 0.25", "--dt 1 --scheme cn", "--dt 0.7 --scheme etdrk4")) {
      Runs.Result result = Runs.run(uniform("1", energy), flags);

      assertThat(result.rows()).as(flags).allMatch(row -> row.value("mean_u") > barrier);
      assertThat(result.last().value("mean_u")).as(flags).isCloseTo(adaptive, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sin(u)/u", "u/(exp(u) - 1)", "u^3/|u|", "u * log(|u|)", "1/tanh(u) - 1/u"})
  void aZeroAtWhichTheEnergyIsFiniteIsPassed(String term) {
    for (String flags : List.of("", "--dt 0.13")) {
      Runs.Result result =
          Runs.run(uniform("1 + x/3", "0.01 * (" + term + ") + (u + 1)^2/2"), flags);

      assertThat(result.last().value("mean_u")).isCloseTo(-1, within(0.05));
    }
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      sin(x) + 0.1        ; |u| + 0.01 * |grad(u)|^2             ; 1            ; kink of `|u|`
      sin(x) + 0.1        ; u^2 + max(u, -2*u)                   ; 1            ; kink of `max(u, -2*u)`
      2 + 0.1 * sin(x)    ; u^2 + if(u < 1, 5, 0)                ; 1            ; kink of `u < 1`
      1                   ; u^2 - 1e-3/u^2                       ; 1            ; pole of `1e-3/u^2`
      1 + 0.1 * sin(x)    ; sqrt(u + 2) + sqrt(u)                ; 1            ; domain of `sqrt(u)`
      0.5 + 0.1*cos(2*x)  ; 0.01 * (u*log(u) + (1 - u)*log(1 - u) + |grad(u)|^2) + u*(1 - u) ; conserved(1) ; domain of `log(
      """)
  void aRunThatCannotGoOnNamesItsCauseInFewSteps(
      String start, String energy, String mobility, String cause) {
    String model = "axis x in [0, 2*pi] points 32\nfield u = " + start + "\nenergy " + energy
        + "\nmobility u = " + mobility + "\nrun until = 20";
    List<Row> rows = new ArrayList<>();

    assertThatThrownBy(() -> Runs.run(model, "", rows::add))
        .isInstanceOf(RunException.class)
        .hasMessageContaining(cause);
    assertThat(rows.size()).isLessThan(100_000);
  }

  @Test
  void aTailThatTheStabiliserCannotFollowIsLeftToTheImplicitScheme() {
    String model = """
        axis x in [0, 2*pi] points 32
        field u = exp(-6 * (x - 3)^2)
        energy u * log(u) - u
        mobility u = u
        monitor error = maximum(|u - exp(-6 * (x - 3)^2 * exp(-t))|)
        run until = 5
        """;

    assertThatThrownBy(() -> Runs.run(model, "--scheme cn"))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("the stabiliser");
    assertThat(Runs.run(model, "").last().value("error")).isLessThan(2e-3);
  }

  @Test
  void theTipOfAConeIsNamed() {
    assertThatThrownBy(() -> Runs.run("""
        axis x, y in [0, 2*pi] points 16
        field u = sin(x) * cos(y) + 0.3 * cos(2*x + 1)
        energy |grad(u)|
        mobility u = 1
        run until = 2
        """, "")).hasMessageContaining("`|grad(u)|`");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(|u| - 1)^2/2", "(1 + u)*log(1 + u) + (1 - u)*log(1 - u) - 1.4*u^2"})
  void aFarEndTimeIsNoCrawl(String bulk) {
    String model = "axis x in [0, 2*pi] points 64\nfield u = 0.3 * sin(x) + 0.1\nenergy " + bulk
        + " + 0.1 * |grad(u)|^2\nmobility u = conserved(1)\nrun until = 1e8";

    assertThat(Runs.run(model, "--steady 1e-9").last().time()).isBetween(5.0, 500.0);
    Runs.Result whole = Runs.run(model, "");
    assertThat(whole.last().time()).isEqualTo(1e8);
    assertThat(whole.warnings()).isEmpty();
  }
}
