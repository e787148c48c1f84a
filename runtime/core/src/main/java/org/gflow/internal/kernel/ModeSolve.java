package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;

/**
 * The linear solve of one field in one step, mode by mode, and the sums that decide η. With
 * g = F′ − Sφ*, χ = a/h + θG(L + S) and s = η − 1, the increment is d = p + s q, where
 *
 * <pre>
 * q = −G g / χ        p = (c d⁻/h − G(Lu + F′ − S reach d⁻) + f) / χ
 * </pre>
 *
 * Su cancels in p, and would take its digits along where S is huge. One thread owns an instance.
 */
public final class ModeSolve {
  /** Where the two coefficients of (g, a d − c d⁻), a polynomial in s, start in the sums. */
  public static final int WORK = 0;

  /** The three of a (S(u + d/2), d) − c (S(u − d⁻/2), d⁻). */
  public static final int SHIFT = 2;

  /** The three of (L(u + d/2), d). */
  public static final int CHANGE = 5;

  /** The three of (Gμ, μ). */
  public static final int DISSIPATION = 8;

  /** ½(Lu, u). */
  public static final int ENERGY = 11;

  public static final int SUMS = 12;

  private static final Span UNSET = new Span(new double[0], 0);

  public Span u = UNSET, previous = UNSET, slope = UNSET, p = UNSET, q = UNSET, forcing = UNSET;

  /** The tables of L, G, S and H. */
  public Span linear = UNSET, mobility = UNSET, stabilizer = UNSET, curvature = UNSET;

  /** Masks for the index: −1 for a whole array, 0 for a constant that is one vector long. */
  public int forcingMask, stabilizerMask, curvatureMask;

  /** Whether the solve must first add the accepted increment, {@code previous} + s q, to u. */
  public boolean behind;

  public double s;

  /** 1 if S acts on all of φ, and 0 if it acts on φ − φⁿ. */
  public double ofState;

  public Weights weights = new Weights(1, 1, 0, 0, 0, 0);
  public double h;
  public final double[] sums = new double[SUMS];

  /** Room for the lanes of each sum, to add them in a fixed order. */
  public final double[] lanes = new double[SUMS * 32];
}
