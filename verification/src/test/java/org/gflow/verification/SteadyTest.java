package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When {@code steady} ends a run. */
class SteadyTest {
  private static String wells(String start, String mobility) {
    return "axis x in [0, 10] points 48\nfield u = " + start
        + "\nenergy (u^2 - 1)^2/4 + |grad(u)|^2/4\nmobility u = " + mobility
        + "\nrun until = 1e6, steady = 1e-8";
  }

  /** The rest u = 0 has E = 2.5; two interfaces have 4/3, and one phase has 0. */
  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      1e-9 * random(-1, 1)                       ; conserved(1)           ; --dt 0.05
      1e-7 * cos(pi*x/5)                         ; conserved(1 + u^2)     ; --scheme bdf2
      1e-7 * cos(pi*x/5)                         ; zeromean(1e-3)         ; --scheme etdrk4
      0.1 * cos(2*pi*x) + 1e-12 * cos(pi*x/5)    ; conserved(1)           ; --dt 0.02 --scheme cn
      """)
  void aRunGoesOnFromAnUnstableRest(String start, String mobility, String flags) {
    Row last = Runs.run(wells(start, mobility), flags).last();

    assertThat(last.energy()).isCloseTo(4.0 / 3, within(2e-3));
    assertThat(last.time()).isLessThan(1e6);
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      0                          ; conserved(1)    ; an exact rest
      0.8 + 1e-7 * cos(pi*x/5)   ; conserved(1)    ; a stable rest
      1e-7 * cos(pi*x/5)         ; conserved(1e-7) ; an instability too slow for the run
      """)
  void aRunStopsAtOnceWhereNothingCanGrow(String start, String mobility, String what) {
    assertThat(Runs.run(wells(start, mobility), "--dt 0.05").steps()).as(what).hasSize(1);
  }

  @Test
  void aFrozenRunIsNotSteady() {
    Runs.Result result =
        Runs.run(wells("cos(pi*x/5)", "1"), "--dt 0.01 --until 1 --stabilize 1e12");

    assertThat(result.last().time()).isEqualTo(1);
  }

  @Test
  void aForcingThatIsYetToChangeKeepsARunGoing() {
    String driven = """
        axis x in [0, 2*pi] points 8
        param onset = 3
        field u = 0
        energy 1 + u^2/2
        mobility u = 1
        forcing u = if(t > onset, 1, 0)
        run until = 100, dt = 0.01, steady = 1e-8
        """;
    Row last = Runs.run(driven, "").last();

    assertThat(last.value("mean_u")).isCloseTo(1, within(1e-6));
    assertThat(last.time()).isLessThan(30);
  }
}
