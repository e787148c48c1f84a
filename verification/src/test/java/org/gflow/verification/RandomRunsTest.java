package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.RunException;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The promise, on random energies, mobilities, grids and steps up to a thousand times too long. */
class RandomRunsTest {
  private static final List<String> SCHEMES = List.of("cn", "bdf2", "euler", "etdrk4", "implicit");

  /** A run that halves its steps to a crawl has shown what it can by then. */
  private static final int MOST_STEPS = 300;

  /** That of a sum of terms of size 1 over a box of up to 250, however small the sum itself is. */
  private static final double ROUND_OFF = 1e-13;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("gflow.randomModels", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theEnergyNeverRisesAndConservedMeansStay(int seed) {
    Random random = new Random(0x9e3779b9L * seed);
    RandomModel model = new RandomModel(random, 216);
    for (String scheme : SCHEMES) {
      double dt = Math.pow(10, random.nextInt(4) - 2);
      String flags = "--scheme " + scheme + " --until " + 12 * dt
          + (random.nextInt(4) == 0 ? " --tolerance 1e-2" : "") + " --dt " + dt;
      List<Row> rows = new ArrayList<>();
      try (Run run = Runs.plan(model.text, flags).start()) {
        rows.add(withOwnEnergy(model, run));
        while (run.last().time() < 12 * dt && rows.size() < MOST_STEPS) {
          run.stepToward(12 * dt);
          rows.add(withOwnEnergy(model, run));
        }
      } catch (RunException stopped) {
        assertThat(model.bearsOut(stopped.getMessage()))
            .as("%s%s stops with %s", model.text, flags, stopped.getMessage())
            .isTrue();
      }
      // A runaway ends in numbers whose round-off is above any fixed bound.
      List<Row> sound = rows.stream().takeWhile(row -> row.energy() > -1e3).toList();
      assertAll(
          model.text + flags,
          () -> Runs.assertEnergyFalls(sound, ROUND_OFF),
          () -> Runs.assertEnergyLaw(scheme.equals("cn") ? sound : List.of(), 1e-10, ROUND_OFF),
          () ->
              model.conservedFields().forEach(name -> Runs.assertConstant(sound, "mean_" + name)));
    }
  }

  /** The last row, with the energy summed here from the fields, which the guard has no say in. */
  private static Row withOwnEnergy(RandomModel model, Run run) {
    Row row = run.last();
    double energy = model.energy(model.read(run));
    assertThat(row.energy())
        .as("%s%s", model.text, row)
        .isCloseTo(energy, within(1e-9 * (1 + Math.abs(energy))));
    return new Row(
        row.index(),
        row.time(),
        row.dt(),
        energy,
        row.dissipation(),
        row.eta(),
        row.kind(),
        row.columns(),
        row.values());
  }
}
