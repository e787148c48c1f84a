package org.gflow.internal.step;

/** A reason to try a shorter step. */
public enum Fault {
  RISING("the energy would rise"),
  NOT_FINITE("the energy is not finite"),
  OUTSIDE("the energy is not finite, or the state would leave its domain"),
  POLE("the step would pass through an infinite energy"),
  INDEFINITE("the step is too long for a negative L with this stabiliser"),
  UNSOLVED("the solve with the varying mobility does not converge"),
  UNCONVERGED("the implicit solve does not converge"),
  UNMET("a constraint cannot be met");

  private final String reason;

  Fault(String reason) {
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
