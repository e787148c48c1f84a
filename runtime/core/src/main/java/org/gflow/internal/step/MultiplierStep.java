package org.gflow.internal.step;

import org.gflow.Scheme;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.JetChannels;

/** One trial step with a Lagrange multiplier, and the linear part that SAV shares with it. */
final class MultiplierStep {
  /** Chooses s for an increment d = p + s q, and weighs the result. */
  interface Choice {
    Verdict choose(Solved solved);
  }

  private final StepParts parts;
  private final Discretization model;
  private final ModeLoops loops;
  private final Multiplier multiplier;

  /** Those of the constraints in the latest trial. */
  private double[] multipliers = new double[0];

  MultiplierStep(StepParts parts) {
    this.parts = parts;
    model = parts.model;
    loops = new ModeLoops(model);
    multiplier = new Multiplier(model.terms);
  }

  /** The root for η if it passes the guard, and otherwise η = 1. */
  Trial attempt(Accepted now, Scheme scheme, Attempt attempt) {
    Scheme own = scheme == Scheme.BDF2 && attempt.w() == 0 ? Scheme.EULER : scheme;
    return attempt(now, own, attempt, parts.stabilizer.needsCurvature(), this::rootOrUnit);
  }

  Trial attempt(
      Accepted now, Scheme scheme, Attempt attempt, boolean withCurvature, Choice choice) {
    try (Loans held = new Loans();
        JetChannels ofP = new JetChannels(model)) {
      if (!parts.stabilizer.allows(weights(scheme, attempt.w()), attempt.h())) {
        return Trial.failed(Fault.INDEFINITE, null, null, held);
      }
      double middle = attempt.time() + weights(scheme, attempt.w()).theta() * attempt.h();
      parts.formulas.setTime(middle);
      LinearStep step = extrapolate(now, scheme, attempt, withCurvature, ofP);
      FrozenMobility mobility = held.keep(step.slope()).mobility();
      if (!step.slope().isDefined()) {
        return Trial.failed(parts.guard.undefined, null, mobility, held);
      }
      Stabilization stabilization = stabilization(step);
      LinearSolve solve;
      Solved solved;
      try (Forcing.Values noise = parts.forcing.noise(attempt, mobility);
          Forcing.Values f = parts.forcing.at(now, middle, noise);
          JetChannels ofQ = new JetChannels(model)) {
        solve =
            held.keep(new LinearSolve(parts, middle, now, step, stabilization, loops, f, ofP, ofQ));
        if (!solve.isSolved()) {
          return Trial.failed(Fault.UNSOLVED, null, mobility, held);
        }
        parts.formulas.setTime(attempt.time() + attempt.h());
        solved = new Solved(parts, now, attempt, step, stabilization, solve, ofP, ofQ);
      }
      Verdict verdict = choice.choose(solved);
      multipliers = solve.multipliers(verdict.s());
      if (verdict.fault() == null) {
        verdict = verdict.withDissipation(solve.dissipation(solved.sums(), verdict.s()));
      }
      verdict = parts.guard.confirm(now, solve.increment, verdict);
      return new Trial(verdict, solve.increment, mobility, solve::showDrag, held.handOver());
    }
  }

  /** Takes note that the latest trial is accepted. */
  void accept() {
    System.arraycopy(multipliers, 0, parts.constraints.multipliers, 0, multipliers.length);
  }

  Weights weights(Scheme scheme, double w) {
    return model.loops.scalar.stepper(scheme).weights(w);
  }

  Stabilization stabilization(LinearStep step) {
    return new Stabilization(model, parts.stabilizer, loops, step);
  }

  /** Sends F′(φ*). An extrapolation that leaves F's domain is pulled back halfway, and then to φⁿ. */
  private LinearStep extrapolate(
      Accepted now, Scheme scheme, Attempt attempt, boolean withCurvature, JetChannels out) {
    for (double w = attempt.w(); ; w = w == attempt.w() ? w / 2 : 0) {
      double reach = weights(scheme, w).reach();
      if (!parts.guard.blocksExtrapolation(now, reach)) {
        Slope slope = parts.slopes.atExtrapolation(now, scheme, w, withCurvature, out);
        if (slope.isDefined() || w == 0) {
          return new LinearStep(
              scheme, weights(scheme, attempt.w()), attempt.h(), attempt.w(), reach, slope);
        }
        slope.close();
      }
    }
  }

  private Verdict rootOrUnit(Solved step) {
    Stepper stepper = model.loops.scalar.stepper(step.step.scheme());

    // An energy that changes with t has no balance for η to keep.
    Multiplier.Root root = model.terms.isTimed()
        ? null
        : multiplier.root(
            step.atUnit(),
            f -> stepper.etaPolynomial(
                step.attempt.w(), f.centre, f.rises, step.attempt.lastRise(), step.sums()),
            step::about,
            step.sums().energy(),
            step.straight);
    Verdict atRoot = root == null ? null : judge(step, "root", root.s(), root.series());
    if (atRoot != null && atRoot.fault() == null) {
      return atRoot;
    }
    Verdict unit = judge(step, "unit", 0, step.atUnit());
    return atRoot != null && !unit.isFinite() && !model.hasDensities() ? atRoot : unit;
  }

  private Verdict judge(Solved step, String kind, double s, EnergySeries series) {
    return !step.isMet()
        ? Verdict.failed(Fault.UNMET)
        : parts.guard.judge(step.now, step.increment, kind, s, series, step.quadratic(s));
  }
}
