package org.gflow.internal.lower;

/**
 * The Lagrange-multiplier schemes of Cheng, Liu and Shen, in the step ratio w:
 * (a d − c d⁻)/h = −G[L(φⁿ + θd) + ηF′(φⁿ + reach d⁻)]. The least stabiliser is
 * ofH H + ofL L − 1/(hG).
 */
public enum TimeScheme {
  EULER("Euler", "Backward Euler", 1, "", "", "", 0.5, -0.5),
  CN("Cn", "Crank-Nicolson", 0.5, "", "", "w / 2.0", 1, 0),
  BDF2("Bdf2", "BDF2", 1, "(1.0 + 2.0 * w) / (1.0 + w)", "w * w / (1.0 + w)", "w", 0.75, -0.25);

  /** That of its class's name. */
  public final String suffix;

  public final String title;
  public final double theta;

  /** As code in w; empty where a is 1, and where c or the reach is 0. */
  public final String a, c, reach;

  public final double ofH, ofL;

  TimeScheme(
      String suffix,
      String title,
      double theta,
      String a,
      String c,
      String reach,
      double ofH,
      double ofL) {
    this.suffix = suffix;
    this.title = title;
    this.theta = theta;
    this.a = a;
    this.c = c;
    this.reach = reach;
    this.ofH = ofH;
    this.ofL = ofL;
  }

  public boolean extrapolates() {
    return !reach.isEmpty();
  }

  /** Whether it weighs the last increment, with an a and a c of its own. */
  public boolean hasMemory() {
    return !c.isEmpty();
  }
}
