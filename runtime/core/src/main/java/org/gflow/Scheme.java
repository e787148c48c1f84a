package org.gflow;

/** A time-stepping scheme. */
public enum Scheme {
  /** Second-order backward differences with a Lagrange multiplier; the default for fixed steps. */
  BDF2,
  /** Crank-Nicolson with a Lagrange multiplier; adaptive runs start with it by default. */
  CN,
  /** Backward Euler with a Lagrange multiplier; first order. */
  EULER,
  /** The scalar auxiliary variable method, for comparison. Its energy may rise. */
  SAV,
  /** Fourth-order exponential Runge-Kutta. */
  ETDRK4,
  /** Backward differences of order 1 to 5, fully implicit, for long and stiff runs. It takes no noise. */
  IMPLICIT
}
