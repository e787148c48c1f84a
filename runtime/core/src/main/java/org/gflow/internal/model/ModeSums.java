package org.gflow.internal.model;

/**
 * The integrals over the modes that decide a step. With d = p + s q, each is a polynomial in s = η − 1,
 * and the digit is the power. v is what S acts on, and g = F′ − S(v + reach d⁻).
 *
 * <pre>
 * work   = (g, a d − c d⁻)
 * shift  = a (S(v + d/2), d) − c (S(v − d⁻/2), d⁻)
 * change = (L(φⁿ + d/2), d)
 * loss   = (Gμ, μ)
 * energy = ½(Lφⁿ, φⁿ)
 * </pre>
 */
public record ModeSums(
    double work0,
    double work1,
    double shift0,
    double shift1,
    double shift2,
    double change0,
    double change1,
    double change2,
    double loss0,
    double loss1,
    double loss2,
    double energy) {
  public static final int COUNT = 12;

  /** From the sums in the order above. */
  public static ModeSums of(double[] s) {
    return new ModeSums(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11]);
  }

  public double work(double s) {
    return quadratic(work0, work1, 0, s);
  }

  public double shift(double s) {
    return quadratic(shift0, shift1, shift2, s);
  }

  public double change(double s) {
    return quadratic(change0, change1, change2, s);
  }

  public double loss(double s) {
    return quadratic(loss0, loss1, loss2, s);
  }

  /** At s = 0, a q that is not finite must not matter. */
  private static double quadratic(double c0, double c1, double c2, double s) {
    return s == 0 ? c0 : c0 + s * (c1 + s * c2);
  }
}
