package org.gflow.internal.vocabulary;

import org.apache.commons.numbers.gamma.Erf;

/** The language's functions that {@link Math} lacks, for the compiler and for generated code alike. */
public final class Special {
  private Special() {}

  public static double erf(double a) {
    return Erf.value(a);
  }

  public static double sech(double a) {
    return 1 / StrictMath.cosh(a);
  }

  public static double sign(double a) {
    return Math.signum(a);
  }

  /** a − b floor(a/b), exactly. It has the sign of b, as in Python and MATLAB. */
  public static double mod(double a, double b) {
    double rest = a % b;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
  }
}
