package org.gflow.internal.step;

import java.util.Map;
import java.util.function.Consumer;
import org.gflow.RunException;
import org.gflow.Scheme;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.JetChannels;

/**
 * The scalar auxiliary variable method in Crank-Nicolson form. Its r stands for √(∫F + C₀), and what
 * falls is ½(Lφ, φ) + r². With Q² = ∫F(φ*) + C₀, it is the multiplier's linear solve with
 * ηQ = rⁿ + (g, d) / 4Q.
 */
public final class SavScheme implements Integrator {
  private static final int VARIABLE = 1, ENERGY = 2;

  private final Settings settings;
  private final StepParts parts;
  private final MultiplierStep step;
  private final Rivals rivals;
  private final Consumer<String> drift;
  private final double[] memory = new double[3];

  /** r and the energy after the latest trial. */
  private double nextVariable, nextEnergy;

  /** {@code drift} is told whenever η has strayed from 1. */
  public SavScheme(Settings settings, StepParts parts, Consumer<String> drift) {
    this.settings = settings;
    this.parts = parts;
    this.drift = drift;
    step = new MultiplierStep(parts);
    rivals = new Rivals(parts.model, step);
  }

  /** If ∫F + C₀ is not positive, r is 0 here and the first step stops with the reason. */
  @Override
  public void start(Accepted now) {
    try (JetChannels channels = new JetChannels(parts.model);
        Slope slope = parts.slopes.atState(now, false, channels)) {
      LinearStep linear =
          new LinearStep(Scheme.CN, step.weights(Scheme.CN, 0), settings.dt(), 0, 0, slope);
      double shift = shift(now, step.stabilization(linear), 0);
      double square = Math.max(0, parts.series.valueAhead(now, 0) - shift + settings.savShift());
      memory[VARIABLE] = Math.sqrt(square);
      memory[ENERGY] = parts.observables.quadraticEnergy(now) + shift + square;
    }
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt) {
    return step.attempt(now, Scheme.CN, attempt, false, this::choose);
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt, Comparison comparison) {
    return rivals.compare(now, attempt, Scheme.CN, () -> attempt(now, attempt), comparison);
  }

  @Override
  public String accept(Verdict verdict, double time) {
    memory[VARIABLE] = nextVariable;
    memory[ENERGY] = nextEnergy;
    if (Math.abs(verdict.s()) > 0.1) {
      drift.accept("at t = " + Digits.brief(time) + " `sav` scales the bulk force by "
          + Digits.rough(1 + verdict.s()) + ", so it no longer follows the flow\n  hint: raise"
          + " `sav_shift` or shorten `dt`; `cn` and `bdf2` have no such drift");
    }
    return verdict.kind();
  }

  @Override
  public Map<String, Double> columns() {
    return Map.of("sav_energy", memory[ENERGY]);
  }

  @Override
  public double[] memory() {
    return memory;
  }

  private Verdict choose(Solved solved) {
    Accepted now = solved.now;
    ModeSums sums = solved.sums();
    double reach = solved.step.reach();
    double ahead = parts.series.valueAhead(now, reach) - shift(now, solved.stabilization, reach);
    double root = root(ahead, solved.attempt.time());
    double s =
        (4 * root * (memory[VARIABLE] - root) + sums.work0()) / (4 * root * root - sums.work1());
    nextVariable = memory[VARIABLE] + sums.work(s) / (2 * root);
    nextEnergy = sums.energy()
        + shift(now, solved.stabilization, 0)
        + sums.change(s)
        + sums.shift(s)
        + nextVariable * nextVariable;
    EnergySeries series = parts.model.terms.isPolynomial() ? solved.atUnit() : solved.about(s);
    return parts.guard.weigh("sav", s, series, solved.quadratic(s));
  }

  /** ½(Sφ, φ) at φⁿ + reach d⁻. */
  private double shift(Accepted now, Stabilization stabilization, double reach) {
    Arithmetic math = parts.model.math;
    return parts.model.volume
        * parts.model.sumOverFields((tile, field) -> {
          if (stabilization.uniform(field) == 0) {
            return 0;
          }
          try (Lease ahead = tile.scratch();
              Lease product = tile.scratch()) {
            math.combine(tile, ahead, 1, now.modes(tile, field), reach, now.lastStep(tile, field));
            stabilization.apply(tile, field, product, 1, ahead, 0, ahead);
            return math.dot(tile, product, ahead) / 2;
          }
        });
  }

  private double root(double bulk, double time) {
    if (bulk + settings.savShift() <= 0) {
      throw new RunException(
          "SAV cannot go on at t = " + Digits.brief(time) + ": the bulk energy is "
              + Digits.brief(bulk) + " and `sav_shift` (C0) is " + Digits.brief(settings.savShift())
              + ", so their sum has no square root\n  hint: raise `sav_shift`, or use `cn` or `bdf2`, which need no lower bound");
    }
    return Math.sqrt(bulk + settings.savShift());
  }
}
