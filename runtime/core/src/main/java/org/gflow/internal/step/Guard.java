package org.gflow.internal.step;

import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.state.State;

/** Decides whether an increment may be taken: it is finite, and the energy does not rise. */
final class Guard {
  /** The round-off that is allowed, as a share of the size of the energy's terms. */
  private static final double ROUND_OFF = 1e-13;

  /** An increment below this share of its field is itself round-off. */
  private static final double NEGLIGIBLE = 1e-14;

  private final State state;
  private final Increment increment;
  private final Singularities singularities;
  private final boolean driven;
  private final Trial.Fault undefined;
  private final Tally tally;

  Guard(State state, Bulk bulk, Increment increment, Singularities singularities, boolean driven) {
    this.singularities = singularities;
    this.state = state;
    this.increment = increment;
    this.driven = driven;
    undefined = bulk.domains().isEmpty() ? Trial.Fault.NOT_FINITE : Trial.Fault.OUTSIDE;
    tally = state.space.tally(2 * state.fields.size());
  }

  /** The fault of a value that is not finite, in this model. */
  Trial.Fault undefined() {
    return undefined;
  }

  /**
   * Judges the increment p + s q.
   *
   * @param quadratic ½(Lφⁿ, φⁿ)
   * @param quadraticChange what the increment adds to that
   */
  Trial judge(
      String kind,
      double s,
      double quadratic,
      double quadraticChange,
      double dissipation,
      boolean guarded) {
    double bulk = increment.value(s);
    double rise = increment.rise(s);
    double change = quadraticChange + rise;
    double size = Math.abs(quadratic + quadraticChange) + Math.abs(bulk);
    if (!Double.isFinite(size + change + dissipation)) {
      return Trial.failed(undefined);
    }
    boolean rises = guarded && !driven && change > ROUND_OFF * size && !(s == 0 && isNegligible());
    return new Trial(
        rises ? Trial.Fault.RISING : null,
        kind,
        s,
        quadratic + quadraticChange + bulk,
        change,
        rise,
        dissipation);
  }

  /** Whether a pole, or a gap in a domain, lies between φⁿ and φⁿ + reach d⁻. */
  boolean blocksExtrapolation(double reach) {
    return reach != 0 && singularities.jumped(Segment.Way.extrapolation(reach)) != null;
  }

  /** The checks that take passes of their own, for the one increment that was chosen. */
  Trial confirm(Trial trial) {
    if (trial.fault() != null) {
      return trial;
    }
    if (singularities.jumped(Segment.Way.trial(trial.s())) != null) {
      return Trial.failed(Trial.Fault.POLE);
    }
    return increment.keepsMobilitiesDefined(trial.s()) ? trial : Trial.failed(Trial.Fault.OUTSIDE);
  }

  /** At a minimum where every term is zero, the energy is round-off and so has no scale. */
  private boolean isNegligible() {
    tally.clear();
    state.overFields((tile, field) -> {
      tally.add(tile, 2 * field.index, state.math.dot(tile, field.modes.p, field.modes.p));
      tally.add(tile, 2 * field.index + 1, state.math.dot(tile, field.modes.now, field.modes.now));
    });
    for (int f = 0; f < state.fields.size(); f++) {
      if (!(tally.sum(2 * f) <= NEGLIGIBLE * NEGLIGIBLE * tally.sum(2 * f + 1))) {
        return false;
      }
    }
    return true;
  }
}
