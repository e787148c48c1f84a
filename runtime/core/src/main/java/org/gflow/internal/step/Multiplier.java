package org.gflow.internal.step;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Singularity;
import org.jspecify.annotations.Nullable;

/** Newton's method for the Lagrange multiplier, in s = η − 1, on a stepper's polynomial R(η). */
final class Multiplier {
  /** A root, and the series of ∫F that holds there. */
  record Root(double s, EnergySeries series) {}

  /** Roots beyond this arise where ∫F stands still, and spoil the accuracy. */
  private static final double WINDOW = 0.1;

  /** Newton's method converges quadratically, so the error after a step this short is round-off. */
  private static final double CONVERGED = 1e-8;

  private static final int MOST_ITERATIONS = 12;

  private final PointwiseTerms terms;
  private final boolean kinked;
  private final boolean hasDomain;

  Multiplier(PointwiseTerms terms) {
    this.terms = terms;
    hasDomain = !terms.domains().isEmpty();
    boolean any = false;
    for (Singularity singularity : terms.singularities()) {
      any |= singularity.nature() == Singularity.Nature.KINK;
    }
    kinked = any;
  }

  /**
   * The root that is found from η = 1 within the window, or null.
   *
   * @param residual the coefficients of R about the centre of a series
   * @param about makes the series about another centre
   * @param quadratic ½(Lφⁿ, φⁿ)
   * @param straight how far from its centre a series belongs to an exact increment
   */
  @Nullable
  Root root(
      EnergySeries first,
      Function<EnergySeries, double[]> residual,
      DoubleFunction<EnergySeries> about,
      double quadratic,
      double straight) {
    EnergySeries series = first;
    double[] c = residual.apply(series);
    for (int pass = 0; pass < MOST_ITERATIONS; pass++) {
      double s = newton(c, series.centre);
      if (Double.isNaN(s)) {
        return null;
      }
      double moved = Math.abs(s - series.centre);
      // A Taylor polynomial knows nothing of a kink between its centre and the root.
      boolean converged = !kinked && Math.pow(moved, terms.degree() + 1.0) <= CONVERGED * CONVERGED;
      if (!(moved > straight) && (terms.isPolynomial() || (converged && !hasDomain))) {
        return new Root(s, series);
      }
      // Where F has a domain, only a point at which it was evaluated is known to lie inside.
      double size = Math.abs(quadratic) + Math.abs(series.value(series.centre));
      if (moved <= CONVERGED && Math.abs(c[0]) <= 1e-15 * size) {
        return new Root(series.centre, series);
      }
      series = about.apply(s);
      c = residual.apply(series);
      // Close to a pole, even a very short step of Newton's may be far from the root.
      if (converged && Math.abs(c[0]) <= 1e-12 * size) {
        return new Root(s, series);
      }
    }
    return null;
  }

  private static double newton(double[] c, double centre) {
    double x = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double value = 0;
      double slope = 0;
      for (int m = c.length - 1; m >= 0; m--) {
        slope = slope * x + value;
        value = value * x + c[m];
      }
      double step = value / slope;
      x -= step;
      if (!(Math.abs(centre + x) <= WINDOW && Double.isFinite(slope))) {
        break;
      }
      if (Math.abs(step) <= CONVERGED) {
        return centre + x;
      }
    }
    return Double.NaN;
  }
}
