package org.gflow.internal.model;

/**
 * One Lagrange-multiplier scheme for one model, in the order of a step. Several threads call it at
 * once, each with its own block. w is the step's length over the last one's, or 0 without history.
 */
public interface Stepper {
  Weights weights(double w);

  /**
   * Writes ∂F/∂(jet j) at φ* into {@code slope[j]}, for the jets in the energy. φ* is
   * {@code state + weights(w).reach() * lastStep}. If F has a domain, also adds to {@code sums[0]}
   * the number of points at which φ* is outside it.
   */
  void extrapolate(Block block, double w);

  /** Writes the least stabiliser that is stable, from the tables of H, L and G. */
  void stabilize(ModeBlock block);

  /** Writes p and q for a constant mobility, and adds to the sums. */
  default void solve(ModeBlock block) {
    throw new UnsupportedOperationException("no field has a constant mobility");
  }

  /** Adds to the sums but the dissipation, for a p and q that a varying mobility has given. */
  default void sum(ModeBlock block) {
    throw new UnsupportedOperationException("no field has a varying mobility");
  }

  /**
   * The coefficients of R(η) in powers of η − 1 − s.
   *
   * @param f those of ∫[F(φⁿ + d) − F(φⁿ)], up to the degree of F's series
   * @param lastRise ∫[F(φⁿ) − F(φⁿ⁻¹)]
   */
  double[] etaPolynomial(double w, double s, double[] f, double lastRise, ModeSums sums);
}
