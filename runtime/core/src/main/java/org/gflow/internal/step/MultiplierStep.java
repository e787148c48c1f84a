package org.gflow.internal.step;

import org.gflow.Scheme;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;

/** One trial step with a Lagrange multiplier, and the linear part that SAV shares with it. */
final class MultiplierStep {
  /** Chooses s for an increment d = p + s q, and weighs the result. */
  interface Choice {
    Verdict choose(Solved solved);
  }

  /** A step up to that choice. */
  record Solved(
      Accepted now,
      Attempt attempt,
      LinearStep step,
      Stabilization stabilization,
      Increment increment,
      ModeSums sums,
      EnergySeries series) {
    Guard.Quadratic quadratic(double s) {
      return new Guard.Quadratic(sums.energy(), sums.change(s), sums.loss(s));
    }
  }

  private final StepParts parts;
  private final Discretization model;
  private final ModeLoops loops;
  private final Multiplier multiplier;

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
      LinearStep step = extrapolate(now, scheme, attempt, withCurvature, ofP);
      FrozenMobility mobility = held.keep(step.slope()).mobility();
      if (!step.slope().isDefined()) {
        return Trial.failed(parts.guard.undefined, null, mobility, held);
      }
      Stabilization stabilization = stabilization(step);
      LinearSolve solve;
      EnergySeries series;
      try (Forcing.Values noise = parts.forcing.noise(attempt, mobility);
          Forcing.Values f =
              parts.forcing.at(now, attempt.time() + step.weights().theta() * attempt.h(), noise);
          JetChannels ofQ = new JetChannels(model)) {
        solve = held.keep(new LinearSolve(now, step, stabilization, loops, f, ofP, ofQ));
        if (!solve.isSolved()) {
          return Trial.failed(Fault.UNSOLVED, null, mobility, held);
        }
        series = parts.series.receive(now, solve.increment, ofP, ofQ);
      }
      ModeSums sums = solve.sums();
      Verdict verdict = choice.choose(
          new Solved(now, attempt, step, stabilization, solve.increment, sums, series));
      if (verdict.fault() == null) {
        verdict = verdict.withDissipation(solve.dissipation(sums, verdict.s()));
      }
      verdict = parts.guard.confirm(now, solve.increment, verdict);
      return new Trial(verdict, solve.increment, mobility, solve::showDrag, held.handOver());
    }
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

    Multiplier.Root root = multiplier.root(
        step.series,
        f -> stepper.etaPolynomial(
            step.attempt.w(), f.centre, f.rises, step.attempt.lastRise(), step.sums),
        centre -> parts.series.about(step.now, step.increment, centre),
        step.sums.energy());
    Verdict atRoot = root == null ? null : judge(step, "root", root.s(), root.series());
    if (atRoot != null && atRoot.fault() == null) {
      return atRoot;
    }
    Verdict unit = judge(step, "unit", 0, step.series);
    return atRoot != null && !unit.isFinite() ? atRoot : unit;
  }

  private Verdict judge(Solved step, String kind, double s, EnergySeries series) {
    return parts.guard.judge(step.now, step.increment, kind, s, series, step.quadratic(s));
  }
}
