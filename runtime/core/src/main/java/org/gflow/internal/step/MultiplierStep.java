package org.gflow.internal.step;

import org.gflow.Scheme;
import org.gflow.internal.kernel.ModeSolve;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;

/** A trial step of {@code euler}, {@code cn}, {@code bdf2} or {@code sav}. */
final class MultiplierStep {
  private final Bulk bulk;
  private final Slope slope;
  private final Stabilizer stabilizer;
  private final Forcing forcing;
  private final LinearSolve solve;
  private final Increment increment;
  private final Multiplier multiplier;
  private final Guard guard;

  MultiplierStep(
      Bulk bulk,
      Slope slope,
      Stabilizer stabilizer,
      Forcing forcing,
      LinearSolve solve,
      Increment increment,
      Guard guard) {
    this.bulk = bulk;
    this.slope = slope;
    this.stabilizer = stabilizer;
    this.forcing = forcing;
    this.solve = solve;
    this.increment = increment;
    this.guard = guard;
    multiplier = new Multiplier(bulk, increment, solve);
  }

  /** The root for η if it passes the guard, and otherwise η = 1. */
  Trial attempt(Attempt attempt) {
    Stepper stepper = bulk.stepper(
        attempt.scheme() == Scheme.BDF2 && attempt.w() == 0 ? Scheme.EULER : attempt.scheme());
    Weights weights = stepper.weights(attempt.w());
    if (!stabilizer.allows(weights, attempt.h())) {
      return Trial.failed(Trial.Fault.INDEFINITE);
    }
    double reach = open(stepper, attempt, stabilizer.needsCurvature());
    if (Double.isNaN(reach)) {
      return Trial.failed(guard.undefined());
    }
    weights =
        new Weights(weights.theta(), weights.a(), weights.c(), reach, weights.ofH(), weights.ofL());
    if (!solve.run(weights, attempt.h(), false)) {
      return Trial.failed(Trial.Fault.UNSOLVED);
    }
    increment.receive(true);
    Trial unit = judge("unit", 0, true);
    double s = multiplier.root(weights, attempt.lastRise());
    Trial root = Double.isNaN(s) ? unit : judge("root", s, true);
    return finish(root.fault() == null || !unit.hasIncrement() ? root : unit);
  }

  /**
   * The scalar auxiliary variable method in Crank-Nicolson form. With Q² = ∫F(φ*) + C₀, it is the
   * same linear solve with ηQ = rⁿ + (g, d) / 4Q.
   */
  Trial attemptSav(Attempt attempt, Auxiliary auxiliary) {
    Stepper stepper = bulk.stepper(Scheme.CN);
    if (!stabilizer.allows(stepper.weights(0), attempt.h())) {
      return Trial.failed(Trial.Fault.INDEFINITE);
    }
    double reach = open(stepper, attempt, false);
    if (Double.isNaN(reach)) {
      return Trial.failed(guard.undefined());
    }
    double ahead = increment.valueAhead(reach);
    if (!solve.run(new Weights(0.5, 1, 0, reach, 0, 0), attempt.h(), true)) {
      return Trial.failed(Trial.Fault.UNSOLVED);
    }
    double[] sums = solve.sums;
    double root = auxiliary.root(ahead - sums[LinearSolve.SHIFT_AHEAD], attempt.time());
    double s = (4 * root * (auxiliary.value() - root) + sums[ModeSolve.WORK])
        / (4 * root * root - sums[ModeSolve.WORK + 1]);
    increment.receive(true);
    if (!bulk.isPolynomial()) {
      increment.moveCentre(s);
    }
    auxiliary.propose(
        (sums[ModeSolve.WORK] + s * sums[ModeSolve.WORK + 1]) / (2 * root),
        sums[ModeSolve.ENERGY]
            + sums[LinearSolve.SHIFT_NOW]
            + solve.quadratic(ModeSolve.CHANGE, s)
            + solve.quadratic(ModeSolve.SHIFT, s));
    return finish(judge("sav", s, false));
  }

  /** Sets r from the initial state, with the stabiliser that {@link #attemptSav} uses. */
  void startSav(double h, Auxiliary auxiliary) {
    slope.sendAtState();
    stabilizer.update(slope, bulk.stepper(Scheme.CN).weights(0), h);
    double bulkEnergy = increment.valueAhead(0);
    solve.run(new Weights(0.5, 1, 0, 0, 0, 0), h, true);
    double shift = solve.sums[LinearSolve.SHIFT_NOW];
    auxiliary.start(bulkEnergy - shift, solve.sums[ModeSolve.ENERGY] + shift);
  }

  /**
   * Sends F′(φ*) and evaluates f. An extrapolation that leaves F's domain is pulled back halfway,
   * and then to φⁿ. Returns the reach of φ* along the last increment, or NaN.
   */
  private double open(Stepper stepper, Attempt attempt, boolean withCurvature) {
    double w = attempt.w();
    while (guard.blocksExtrapolation(stepper.weights(w).reach())
        || !slope.sendAt(stepper, w, withCurvature)) {
      if (w == 0) {
        return Double.NaN;
      }
      w = w == attempt.w() ? w / 2 : 0;
    }
    stabilizer.update(slope, stepper.weights(w), attempt.h());
    forcing.drawNoise(attempt);
    forcing.evaluate(attempt.time() + stepper.weights(w).theta() * attempt.h());
    return stepper.weights(w).reach();
  }

  private Trial judge(String kind, double s, boolean guarded) {
    return guard.judge(
        kind,
        s,
        solve.sums[ModeSolve.ENERGY],
        solve.quadratic(ModeSolve.CHANGE, s),
        solve.quadratic(ModeSolve.DISSIPATION, s),
        guarded);
  }

  /** Adds what takes more passes with a varying mobility, for the one increment that was chosen. */
  private Trial finish(Trial trial) {
    if (trial.fault() != null) {
      return trial;
    }
    double dissipation = solve.dissipation(trial.s());
    return guard.confirm(new Trial(
        null, trial.kind(), trial.s(), trial.energy(), trial.change(), trial.rise(), dissipation));
  }
}
