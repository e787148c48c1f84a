package org.gflow.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class Digits {
  private Digits() {}

  /** Six significant digits at most, in any locale. */
  public static String brief(double value) {
    return rounded(value, 6);
  }

  /** Two significant digits, for an estimate. */
  public static String rough(double value) {
    return rounded(value, 2);
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "not a number" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
    return plain
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }
}
