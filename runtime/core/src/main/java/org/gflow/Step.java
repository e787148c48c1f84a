package org.gflow;

/** The initial state or an accepted step: one row of history.csv. Only gflow implements it. */
public interface Step {
  /** The number of steps so far; 0 for the initial state. */
  long index();

  double time();

  /** The length of this step; 0 for the initial state. */
  double dt();

  /** The energy as the model writes it. */
  double energy();

  /** (Gμ, μ), with the step's own G and μ. */
  double dissipation();

  /** The Lagrange multiplier. */
  double eta();

  /** {@code initial}, {@code root}, {@code unit}, {@code damped}, {@code sav}, {@code etdrk4} or {@code implicit}. */
  String kind();

  /**
   * A column that follows {@code kind} in history.csv: {@code mean_u}, {@code error_u} or a monitor.
   *
   * @throws IllegalArgumentException if the run has no such column
   */
  double value(String column);
}
