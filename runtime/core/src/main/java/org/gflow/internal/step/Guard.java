package org.gflow.internal.step;

import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Shift;

/** Decides whether an increment may be taken: it is finite, and the energy does not rise. */
public final class Guard {
  /**
   * The parts of the energy that the modes give.
   *
   * @param energy ½(Lφⁿ, φⁿ)
   * @param change what the increment adds to that
   */
  public record Quadratic(double energy, double change, double dissipation) {}

  /** The round-off that is allowed, as a share of the size of the energy's terms. */
  private static final double ROUND_OFF = 1e-13;

  /** An increment below this share of its field is itself round-off. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The fault of a value that is not finite, in this model. */
  public final Fault undefined;

  private final Discretization model;
  private final Mobilities mobilities;
  private final Singularities singularities;
  private final boolean driven;

  Guard(Discretization model, Mobilities mobilities, Singularities singularities, boolean driven) {
    this.model = model;
    this.mobilities = mobilities;
    this.singularities = singularities;
    this.driven = driven;
    undefined = model.terms.domains().isEmpty() ? Fault.NOT_FINITE : Fault.OUTSIDE;
  }

  /** The energy after p + s q, with no fault unless it is not finite. */
  Verdict weigh(String kind, double s, EnergySeries series, Quadratic quadratic) {
    double rise = series.rise(s);
    double change = quadratic.change + rise;
    double energy = quadratic.energy + quadratic.change + series.value(s);
    return Double.isFinite(size(s, series, quadratic) + change + quadratic.dissipation)
        ? new Verdict(null, kind, s, energy, change, rise, quadratic.dissipation)
        : Verdict.failed(undefined);
  }

  /** The same, with a fault also if the energy rises. */
  public Verdict judge(
      Accepted now,
      Increment increment,
      String kind,
      double s,
      EnergySeries series,
      Quadratic quadratic) {
    Verdict v = weigh(kind, s, series, quadratic);
    boolean rises = !driven
        && v.change() > ROUND_OFF * size(s, series, quadratic)
        && !(s == 0 && isNegligible(now, increment));
    return rises
        ? new Verdict(Fault.RISING, kind, s, v.energy(), v.change(), v.rise(), v.dissipation())
        : v;
  }

  /** Whether a pole, or a gap in a domain, lies between φⁿ and φⁿ + reach d⁻. */
  boolean blocksExtrapolation(Accepted now, double reach) {
    return reach != 0 && singularities.jumped(Shift.extrapolation(now, reach)) != null;
  }

  /** The checks that take passes of their own, for the one increment that was chosen. */
  public Verdict confirm(Accepted now, Increment increment, Verdict verdict) {
    if (verdict.fault() != null) {
      return verdict;
    }
    if (singularities.jumped(Shift.trial(now, increment, verdict.s())) != null) {
      return Verdict.failed(Fault.POLE);
    }
    return mobilities.areDefinedAfter(now, increment, verdict.s())
        ? verdict
        : Verdict.failed(Fault.OUTSIDE);
  }

  private static double size(double s, EnergySeries series, Quadratic quadratic) {
    return Math.abs(quadratic.energy + quadratic.change) + Math.abs(series.value(s));
  }

  /** At a minimum where every term is zero, the energy is round-off and so has no scale. */
  private boolean isNegligible(Accepted now, Increment increment) {
    Tally tally = model.space.tally(2 * model.fields.size());
    model.overFields((tile, field) -> {
      Span u = now.modes(tile, field);
      tally.add(
          tile, 2 * field.index, model.math.dot(tile, increment.p(field), increment.p(field)));
      tally.add(tile, 2 * field.index + 1, model.math.dot(tile, u, u));
    });
    for (int f = 0; f < model.fields.size(); f++) {
      if (!(tally.sum(2 * f) <= NEGLIGIBLE * NEGLIGIBLE * tally.sum(2 * f + 1))) {
        return false;
      }
    }
    return true;
  }
}
