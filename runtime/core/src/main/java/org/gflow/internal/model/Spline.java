package org.gflow.internal.model;

import java.util.Arrays;

/**
 * The cubic spline through a table's rows, with not-a-knot ends as in SciPy and MATLAB (de Boor, A
 * Practical Guide to Splines, chapter IV). A model makes it empty, and a run fills it before any use.
 * Outside its range it is NaN. Generated code calls the static methods.
 */
public final class Spline {
  /** The range is wider by this share, so that rounding cannot take a value at its end outside. */
  private static final double SLACK = 1e-12;

  private final String path;

  /** Piece i is y[i] + b[i] s + c[i] s² + e[i] s³, with s = a − x[i]. */
  private double[] x = {}, y = {}, b = {}, c = {}, e = {};

  private double from = Double.NaN, to = Double.NaN, density;
  private volatile boolean strayed;

  public Spline(String path) {
    this.path = path;
  }

  /** As the model writes it. */
  public String path() {
    return path;
  }

  /** Takes at least two rows, whose arguments rise. Two give a line, and three a parabola. */
  public void fill(double[] arguments, double[] values) {
    int pieces = arguments.length - 1;
    x = arguments;
    y = values;
    double[] h = new double[pieces];
    double[] chord = new double[pieces];
    for (int i = 0; i < pieces; i++) {
      h[i] = x[i + 1] - x[i];
      chord[i] = (y[i + 1] - y[i]) / h[i];
    }
    b = pieces < 3 ? slopesOfParabola(h, chord) : slopes(h, chord);
    c = new double[pieces];
    e = new double[pieces];
    for (int i = 0; i < pieces; i++) {
      double bend = (b[i] + b[i + 1] - 2 * chord[i]) / h[i];
      c[i] = (chord[i] - b[i]) / h[i] - bend;
      e[i] = bend / h[i];
    }
    double slack = SLACK * Math.max(Math.abs(x[0]), Math.abs(x[pieces]));
    from = x[0] - slack;
    to = x[pieces] + slack;
    density = pieces / (x[pieces] - x[0]);
  }

  private static double[] slopesOfParabola(double[] h, double[] chord) {
    if (h.length == 1) {
      return new double[] {chord[0], chord[0]};
    }
    double bend = (chord[1] - chord[0]) / (h[0] + h[1]);
    return new double[] {chord[0] - bend * h[0], chord[0] + bend * h[0], chord[1] + bend * h[1]};
  }

  /** The slopes at the rows that make the second derivative continuous: a tridiagonal system. */
  private static double[] slopes(double[] h, double[] chord) {
    int n = h.length;
    double[] diagonal = new double[n + 1];
    double[] above = new double[n + 1];
    double[] slopes = new double[n + 1];
    diagonal[0] = h[1];
    above[0] = h[0] + h[1];
    slopes[0] = notAKnot(h[0], h[1], chord[0], chord[1]);
    for (int i = 1; i <= n; i++) {
      boolean last = i == n;
      double factor = (last ? h[n - 1] + h[n - 2] : h[i]) / diagonal[i - 1];
      double right = last
          ? notAKnot(h[n - 1], h[n - 2], chord[n - 1], chord[n - 2])
          : 3 * (h[i] * chord[i - 1] + h[i - 1] * chord[i]);
      diagonal[i] = (last ? h[n - 2] : 2 * (h[i - 1] + h[i])) - factor * above[i - 1];
      above[i] = h[i - 1];
      slopes[i] = right - factor * slopes[i - 1];
    }
    slopes[n] /= diagonal[n];
    for (int i = n - 1; i >= 0; i--) {
      slopes[i] = (slopes[i] - above[i] * slopes[i + 1]) / diagonal[i];
    }
    return slopes;
  }

  /** The right side of the equation that makes the outer and the inner piece at an end one cubic. */
  private static double notAKnot(double outer, double inner, double outerChord, double innerChord) {
    return ((3 * outer + 2 * inner) * inner * outerChord + outer * outer * innerChord)
        / (outer + inner);
  }

  /** Such as "`f.csv` runs from 0 to 1". */
  public String range() {
    return "`" + path + "` runs from " + Digits.brief(x[0]) + " to "
        + Digits.brief(x[x.length - 1]);
  }

  /** Whether it has been asked for a value outside its range since the last call. Only for messages. */
  public boolean takeStrayed() {
    boolean was = strayed;
    strayed = false;
    return was;
  }

  public static double spline(double a, Spline table) {
    int i = table.piece(a);
    return i < 0 ? Double.NaN : table.y[i] + table.change(i, table.x[i], a - table.x[i]);
  }

  public static double spline1(double a, Spline table) {
    int i = table.piece(a);
    if (i < 0) {
      return Double.NaN;
    }
    double s = a - table.x[i];
    return table.b[i] + s * (2 * table.c[i] + 3 * s * table.e[i]);
  }

  public static double spline2(double a, Spline table) {
    int i = table.piece(a);
    return i < 0 ? Double.NaN : 2 * table.c[i] + 6 * (a - table.x[i]) * table.e[i];
  }

  public static double spline3(double a, Spline table) {
    int i = table.piece(a);
    return i < 0 ? Double.NaN : 6 * table.e[i];
  }

  /** The value at a + d less that at a, accurate relative to d however small d is. */
  public static double rise(double a, double d, Spline table) {
    int i = table.piece(a);
    int j = table.piece(a + d);
    if (i < 0 || j < 0) {
      return Double.NaN;
    }
    if (i == j) {
      return table.change(i, a, d);
    }
    int leaves = j > i ? i + 1 : i;
    int enters = j > i ? j : j + 1;
    return table.change(i, a, table.x[leaves] - a)
        + (table.y[enters] - table.y[leaves])
        + table.change(j, table.x[enters], d - (table.x[enters] - a));
  }

  /** The distance to the nearer end of the range; negative outside it. */
  public static double margin(double a, Spline table) {
    double margin = Math.min(a - table.from, table.to - a);
    if (margin < 0) {
      table.strayed = true;
    }
    return margin;
  }

  private double change(int i, double a, double d) {
    double s = a - x[i];
    double t = s + d;
    return d * (b[i] + c[i] * (s + t) + e[i] * (s * s + s * t + t * t));
  }

  /** −1 outside the range. Evenly spaced rows need no search. */
  private int piece(double a) {
    if (!(margin(a, this) >= 0)) {
      return -1;
    }
    int last = c.length - 1;
    int guess = Math.min(last, (int) ((a - x[0]) * density));
    if (guess >= 0 && x[guess] <= a && a < x[guess + 1]) {
      return guess;
    }
    int found = Arrays.binarySearch(x, a);
    return Math.max(0, Math.min(last, found >= 0 ? found : -found - 2));
  }
}
