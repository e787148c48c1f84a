package org.gflow.internal.step;

import org.jspecify.annotations.Nullable;

/**
 * The outcome of one attempt at a step. Its increment p + s q waits in the {@link State}.
 *
 * @param fault why the step may not be taken, or null
 * @param kind as in history.csv
 * @param s η − 1
 * @param change the change of the energy, formed from the increment
 * @param rise the part of that change which is in ∫F, unshifted
 */
public record Trial(
    @Nullable Fault fault,
    String kind,
    double s,
    double energy,
    double change,
    double rise,
    double dissipation) {
  /** A reason to try a shorter step. */
  public enum Fault {
    RISING("the energy would rise"),
    NOT_FINITE("the energy is not finite"),
    OUTSIDE("the energy is not finite, or the state would leave its domain"),
    POLE("the step would pass through an infinite energy"),
    INDEFINITE("the step is too long for a negative L with this stabiliser"),
    UNSOLVED("the solve with the varying mobility does not converge");

    private final String reason;

    Fault(String reason) {
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }
  }

  static Trial failed(Fault fault) {
    return new Trial(fault, "", 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Whether there is a finite increment, even if the guard refuses it. */
  public boolean hasIncrement() {
    return fault == null || fault == Fault.RISING;
  }
}
