package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gflow.RunException;
import org.gflow.internal.run.Run;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each run of a random model is right, or has said why not. The answer comes from Hipparchus, on a
 * right-hand side from finite differences of the energy.
 */
class FinalStateTest {
  private static final double UNTIL = 2;

  /** The share of a field's size by which some hundred steps at the default tolerance may miss. */
  private static final double RIGHT = 0.02;

  /** A fixed step is the user's own choice, but the run must not stall without a word. */
  private static final double NOT_STALLED = 0.3;

  private static final List<String> FLAGS = List.of(
      "--flux spectral",
      "--scheme implicit --flux spectral",
      "--scheme bdf2",
      "--scheme etdrk4",
      "--stabilize 50",
      "--dt 0.002");

  static IntStream seeds() {
    int first = Integer.getInteger("gflow.firstModel", 0);
    return IntStream.range(first, first + Integer.getInteger("gflow.randomModels", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRunIsRightOrSaysWhyNot(int seed) {
    RandomModel model = new RandomModel(new Random(0x9e3779b97f4a7c15L * (seed + 1)), 27);
    double[] start;
    try (Run run = Runs.plan(model.text, "--until 1").start()) {
      start = model.read(run);
    }
    model.startFrom(start);
    double[] answer = integrate(model, start);
    assumeTrue(answer != null, "the flow ends, or is too stiff for an explicit integrator");
    for (String flags : FLAGS) {
      check(seed, model, flags, start, answer);
    }
    if (model.hasFlux()) {
      model.useLocalFlux();
      double[] local = integrate(model, start);
      if (local != null) {
        check(seed, model, "--flux local", start, local);
      }
    }
  }

  private static void check(
      int seed, RandomModel model, String flags, double[] start, double[] answer) {
    List<String> said = new ArrayList<>();
    double error = Double.POSITIVE_INFINITY;
    try (Run run = Runs.plan(model.text, flags + " --until " + UNTIL, said::add).start()) {
      // A user would not wait for a run that has said that it crawls.
      while (run.last().time() < UNTIL && !String.join("", said).contains("crawls")) {
        run.stepToward(UNTIL);
      }
      error = run.last().time() < UNTIL ? error : error(model, start, model.read(run), answer);
    } catch (RunException stopped) {
      said.add(stopped.getMessage());
    }
    boolean fixed = flags.contains("--dt");
    boolean right = error <= (fixed ? NOT_STALLED : RIGHT);
    boolean explained = said.stream()
        .anyMatch(message -> model.bearsOut(message)
            || (message.contains("the stabiliser")
                && !flags.contains("flux")
                && !flags.contains("scheme")));
    if (Boolean.getBoolean("gflow.listRuns")) {
      System.out.printf("model %d [%s] error %.1e %s%n", seed, flags, error, said);
    }
    assertThat(right || explained)
        .as("%s%s misses by %s, and says %s", model.text, flags, error, said)
        .isTrue();
  }

  /** The largest miss of a field, over its size about its mean or its mean's way. */
  private static double error(RandomModel model, double[] start, double[] end, double[] answer) {
    double worst = 0;
    int n = model.grid.size;
    for (int at = 0; at < start.length; at += n) {
      double[] first = Arrays.copyOfRange(start, at, at + n);
      double[] wanted = Arrays.copyOfRange(answer, at, at + n);
      double[] miss = Arrays.copyOfRange(end, at, at + n);
      Arrays.setAll(miss, i -> miss[i] - wanted[i]);
      // Under 1e-8 the finite differences decide nothing.
      double size = Math.max(spread(wanted), Math.max(1e-3 * spread(first), 1e-8 / RIGHT));
      double way = Math.max(size, Math.abs(mean(wanted) - mean(first)));
      worst = Math.max(worst, Math.max(spread(miss) / size, Math.abs(mean(miss)) / way));
    }
    return worst;
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double spread(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        mean(Arrays.stream(values).map(v -> (v - mean) * (v - mean)).toArray()));
  }

  /** Null if the integrator gives up. */
  private static double[] integrate(RandomModel model, double[] start) {
    var integrator = new DormandPrince853Integrator(1e-10, 0.01, 1e-11, 1e-9);
    integrator.setMaxEvaluations(Integer.getInteger("gflow.evaluations", 20_000));
    integrator.setInitialStepSize(1e-6);
    OrdinaryDifferentialEquation flow = new OrdinaryDifferentialEquation() {
      @Override
      public int getDimension() {
        return start.length;
      }

      @Override
      public double[] computeDerivatives(double t, double[] state) {
        // A stage outside the energy's domain gets a rate that has the step rejected.
        return Arrays.stream(model.rate(state))
            .map(r -> Double.isFinite(r) ? r : 1e6)
            .toArray();
      }
    };
    try {
      return integrator.integrate(flow, new ODEState(0, start), UNTIL).getPrimaryState();
    } catch (MathRuntimeException gaveUp) {
      return null;
    }
  }
}
