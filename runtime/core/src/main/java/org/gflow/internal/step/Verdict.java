package org.gflow.internal.step;

import org.jspecify.annotations.Nullable;

/**
 * What the guard found of an increment p + s q.
 *
 * @param fault why the step may not be taken, or null
 * @param kind as in history.csv
 * @param s η − 1
 * @param change the change of the energy, formed from the increment
 * @param rise the part of that change which is in ∫F, unshifted
 */
public record Verdict(
    @Nullable Fault fault,
    String kind,
    double s,
    double energy,
    double change,
    double rise,
    double dissipation) {
  public static Verdict failed(Fault fault) {
    return new Verdict(fault, "", 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Whether the increment is finite, even if the guard refuses it. */
  public boolean isFinite() {
    return fault == null || fault == Fault.RISING;
  }

  Verdict withDissipation(double value) {
    return new Verdict(fault, kind, s, energy, change, rise, value);
  }
}
