package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a run that names no scheme changes it, and when it must not. */
class SchemeChoiceTest {
  private static final String SPINODAL = """
      axis x in [0, 2*pi] points 32
      param T = 0
      field u = 0.1 * cos(2*x) + 0.05 * sin(3*x)
      energy 0.02 * |grad(u)|^2 + (u^2 - 1)^2/4
      mobility u = conserved(1)
      noise u = T
      run until = 5
      """;

  private static final String FILM = """
      axis x in [0, 2*pi] points 32
      field h = 1 + 0.9 * cos(x)
      energy |grad(h)|^2/2
      mobility h = conserved(h^3)
      run until = 0.01
      """;

  @Test
  void aShortRunIsThatOfCn() {
    assertThat(Runs.run(SPINODAL, "--until 0.1").rows())
        .isEqualTo(Runs.run(SPINODAL, "--until 0.1 --scheme cn").rows());
  }

  @Test
  void aLongRunStartsAsCnAndChangesOnceWithOneLine() {
    Runs.Result result = Runs.run(SPINODAL, "--tolerance 1e-6");
    List<Row> before =
        result.rows().stream().takeWhile(row -> !row.kind().equals("implicit")).toList();
    assertThat(before).hasSizeBetween(2, 2001);
    assertThat(result.rows().subList(before.size(), result.rows().size()))
        .isNotEmpty()
        .allMatch(row -> row.kind().equals("implicit"));
    assertThat(result.notes())
        .singleElement()
        .asString()
        .contains("changes to implicit")
        .hasLineCount(1);
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("implicit"));
  }

  @ParameterizedTest
  @CsvSource({"0.011, cn", "0.014, implicit"})
  void thePaceDecidesWhetherAChangeIsWorthIt(double until, String scheme) {
    Runs.Result result = Runs.run(SPINODAL, "--dt-max 1e-5 --until " + until);
    assertThat(result.rows().get(400).kind().equals("implicit") ? "implicit" : "cn")
        .isEqualTo(scheme);
  }

  @Test
  void aRunThatGoesOnUnforeseenChangesAfterTwoThousandSteps() {
    try (Run run = Runs.plan(SPINODAL, "--until 0.001 --dt-max 1e-5").start()) {
      for (int step = 0; step < 2000; step++) {
        assertThat(run.stepToward(1).kind()).isNotEqualTo("implicit");
      }
      assertThat(run.stepToward(1).kind()).isEqualTo("implicit");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--scheme cn", "--stabilize 1", "--set T=1e-12", "--dt 1e-5"})
  void theseRunsKeepTheirScheme(String flags) {
    Runs.Result result = Runs.run(SPINODAL, "--until 0.021 --dt-max 1e-5 " + flags);
    assertThat(result.rows())
        .hasSizeGreaterThan(2001)
        .noneMatch(row -> row.kind().equals("implicit"));
  }

  @Test
  void soDoesOneThatIsShortOfMemory() {
    Plan roomy = Runs.plan(SPINODAL, "");
    roomy.options().memory = (long) (0.9 * roomy.bytes());
    assertThat(roomy.settings().isSchemeOpen()).isTrue();
    assertThat(Plan.of(roomy.definition(), roomy.options()).settings().isSchemeOpen())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 2, local",
    "--scheme implicit, 1, local",
    "--flux local, 0, local",
    "--flux spectral, 1, spectral",
    "--scheme cn, 0, spectral",
    "--dt 1e-4, 0, spectral"
  })
  void aWideMobilityTurnsTheFluxLocalWhereThatIsAllowed(String flags, int lines, String flux) {
    try (Run run = Runs.plan(FILM, flags).start()) {
      run.stepToward(0.01);
      assertThat(run.notes()).hasSize(lines);
      assertThat(run.flux().name()).isEqualToIgnoringCase(flux);
    }
  }

  /** Each point reaches the kink in its turn and sticks, which no implicit equation allows. */
  @Test
  void atAKinkItGoesBackAndNamesIt() {
    Plan plan = Runs.plan("""
        axis x in [0, 2*pi] points 32
        field u = 2 + sin(x)
        energy 0.01 * |grad(u)|^2 + 0.2 * |u| + u^2/2
        mobility u = 1
        run until = 10, tolerance = 1e-6
        """, "");
    try (Run run = plan.start()) {
      while (run.notes().size() < 2) {
        run.stepToward(10);
      }
      assertThat(run.notes().get(1)).contains("back to cn", "kink");
      assertThat(run.scheme()).isEqualTo(Scheme.CN);
    }
  }
}
