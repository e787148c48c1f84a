package org.gflow.internal.step;

import org.gflow.internal.kernel.ModeSolve;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.model.Weights;

/**
 * The equation for the Lagrange multiplier, in s = η − 1:
 * R = a ∫[F(φⁿ + d) − F(φⁿ)] − c ∫[F(φⁿ) − F(φⁿ⁻¹)] − η (g, a d − c d⁻) = 0, with F shifted by S.
 */
final class Multiplier {
  /** Roots beyond this arise where ∫F stands still, and spoil the accuracy. */
  private static final double WINDOW = 0.1;

  /** Newton's method converges quadratically, so the error after a step this short is round-off. */
  private static final double CONVERGED = 1e-8;

  private static final int MOST_ITERATIONS = 12;

  private final Bulk bulk;
  private final boolean kinked;
  private final Increment increment;
  private final LinearSolve solve;

  Multiplier(Bulk bulk, Increment increment, LinearSolve solve) {
    this.bulk = bulk;
    kinked =
        bulk.singularities().stream().anyMatch(each -> each.nature() == Singularity.Nature.KINK);
    this.increment = increment;
    this.solve = solve;
  }

  /** The root that Newton's method finds from η = 1 within the window, or NaN. */
  double root(Weights weights, double lastRise) {
    double known = weights.c() * lastRise;
    for (int pass = 0; pass < MOST_ITERATIONS; pass++) {
      double centre = increment.centre();
      double s = newton(centre, weights.a(), known);
      if (Double.isNaN(s) || bulk.isPolynomial()) {
        return s;
      }
      double moved = Math.abs(s - centre);
      // A Taylor polynomial knows nothing of a kink between its centre and the root.
      boolean converged = !kinked && Math.pow(moved, bulk.degree() + 1.0) <= CONVERGED * CONVERGED;
      if (converged && bulk.domains().isEmpty()) {
        return s;
      }
      // Where F has a domain, only a point at which it was evaluated is known to lie inside.
      double size = Math.abs(solve.sums[ModeSolve.ENERGY]) + Math.abs(increment.value(centre));
      if (moved <= CONVERGED && Math.abs(residual(centre, weights.a(), known)) <= 1e-15 * size) {
        return centre;
      }
      increment.moveCentre(s);
      // Close to a pole, even a very short step of Newton's may be far from the root.
      if (converged && Math.abs(residual(s, weights.a(), known)) <= 1e-12 * size) {
        return s;
      }
    }
    return Double.NaN;
  }

  private double newton(double start, double a, double known) {
    double[] sums = solve.sums;
    double s = start;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double slope = a * increment.derivative(s)
          - sums[ModeSolve.SHIFT + 1]
          - 2 * s * sums[ModeSolve.SHIFT + 2]
          - sums[ModeSolve.WORK]
          - (1 + 2 * s) * sums[ModeSolve.WORK + 1];
      double step = residual(s, a, known) / slope;
      s -= step;
      if (!(Math.abs(s) <= WINDOW && Double.isFinite(slope))) {
        break;
      }
      if (Math.abs(step) <= CONVERGED) {
        return s;
      }
    }
    return Double.NaN;
  }

  private double residual(double s, double a, double known) {
    double work = solve.sums[ModeSolve.WORK] + s * solve.sums[ModeSolve.WORK + 1];
    return a * increment.rise(s) - known - solve.quadratic(ModeSolve.SHIFT, s) - (1 + s) * work;
  }
}
