package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.gflow.RunException;
import org.gflow.internal.run.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepControlTest {
  private static final String DECAY = """
      axis x in [0, 2*pi] points 16
      field u = 1 + sin(x)
      energy |grad(u)|^2/2 + 1
      mobility u = 1
      monitor amplitude = 2 * mean(u * sin(x))
      save every 0.1
      save at 0.2500001
      """;

  @Test
  void stepsLandOnSaveTimesWithoutSlivers() {
    Runs.Result result = Runs.run(DECAY, "--until 0.7 --dt 0.025");

    assertThat(result.rows().stream().map(Row::time)).contains(0.1, 0.2, 0.2500001, 0.3, 0.6, 0.7);
    assertThat(result.steps()).allSatisfy(row -> assertThat(row.dt()).isBetween(0.0125, 0.025));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cn", "bdf2", "euler", "sav", "etdrk4"})
  void adaptiveStepsMeetTheirTolerance(String scheme) {
    Runs.Result result = Runs.run(DECAY, "--until 2 --tolerance 1e-5 --scheme " + scheme);

    double bound = result.steps().size() * 2e-5 * (scheme.equals("euler") ? 1 : 0.05);
    assertThat(result.last().value("amplitude")).isCloseTo(Math.exp(-2), within(bound));
    // Two e-folds, at about √(2 · tolerance) of the wave's own size a step.
    assertThat(result.steps()).hasSizeLessThan(600);
  }

  @Test
  void aFieldThatStartsAtZeroDoesNotHoldTheStepBack() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 16
        field u = sin(x)
        field v = 0
        field w = 0
        field idle = 0
        energy (u - v)^2/2 + (v - w)^2/2 + idle^2
        mobility u, v, w, idle = 1
        monitor amplitude = 2 * mean(w * sin(x))
        run until = 1
        """, "");

    assertThat(result.last().value("amplitude"))
        .isCloseTo(1.0 / 3 - Math.exp(-1) / 2 + Math.exp(-3) / 6, within(1e-4));
    assertThat(result.steps()).hasSizeLessThan(1000);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aSteadyRunStopsOnceTheEnergyFallsSlowly() {
    // E = 2π + π e^(−2t)/2 falls at the relative rate e^(−2t)/2 in the end.
    Runs.Result result = Runs.run(DECAY, "--until 100 --dt 0.01 --steady 1e-6");

    assertThat(result.last().time()).isCloseTo(Math.log(0.5e6) / 2, within(0.02));
  }

  @Test
  void crankNicolsonDampsARoughStartAndNoOther() {
    Runs.Result rough =
        Runs.run(DECAY.replace("sin(x)\n", "sin(7*x)\n"), "--until 1 --dt 0.05 --scheme cn");
    Runs.Result smooth = Runs.run(DECAY, "--until 1 --dt 0.05 --scheme cn");

    assertThat(rough.steps().stream().filter(row -> row.kind().equals("damped")).map(Row::dt))
        .containsExactly(0.025, 0.025, 0.025, 0.025);
    assertThat(smooth.steps()).noneMatch(row -> row.kind().equals("damped"));
  }

  @Test
  void aDeepQuenchStaysInsideItsDomainInFewSteps() {
    Runs.Result result = Runs.run("""
        axis x in [0, 2*pi] points 256
        field c = 0.5 + 0.05 * random(-1, 1)
        energy c * log(c) + (1 - c) * log(1 - c) + 5 * c * (1 - c) + 0.02 * |grad(c)|^2
        mobility c = conserved(c * (1 - c))
        monitor least = minimum(min(c, 1 - c))
        run until = 2, dt = 0.01
        """, "");

    assertThat(result.rows()).hasSizeLessThan(2000).allMatch(row -> row.value("least") > 0);
    assertThat(result.last().value("least")).isLessThan(0.02);
    Runs.assertEnergyFalls(result.rows());
  }

  @Test
  void savDissipatesItsOwnEnergyAndStopsWithoutALowerBound() {
    String film = """
        axis x in [0, 2*pi] points 64
        field h = 0.1 * sin(3*x)
        energy 0.005 * laplacian(h)^2 - log(1 + |grad(h)|^2)/2
        mobility h = 1
        run until = 2, dt = 0.01, scheme = sav
        """;
    List<Row> rows = Runs.run(film, "--sav-shift 100").rows();

    for (int i = 1; i < rows.size(); i++) {
      assertThat(rows.get(i - 1).value("sav_energy") - rows.get(i).value("sav_energy"))
          .isCloseTo(rows.get(i).dt() * rows.get(i).dissipation(), within(1e-12));
    }
    assertThatThrownBy(() -> Runs.run(film, "--sav-shift 1"))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("sav_shift");
  }

  @Test
  void anAdaptiveRunawayStopsWithItsReason() {
    assertThatThrownBy(() -> Runs.run("""
        axis x in [0, 1] points 4
        field u = 1
        energy -u^4/4
        mobility u = 1
        run until = 1
        """, ""))
        .isInstanceOf(RunException.class)
        .hasMessageFindingMatch("t = 0\\.(499|500).*energy");
  }
}
