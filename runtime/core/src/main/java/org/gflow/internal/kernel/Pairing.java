package org.gflow.internal.kernel;

/**
 * Turns one complex transform Z of x + iy into real transforms of x and y. For each k up to n/2,
 * 2X = Z(k) + conj Z(n − k) and 2iY = Z(k) − conj Z(n − k). A 2 × 2 matrix maps the two parts of 2X
 * to two coefficients of x, and those of 2Y likewise. Fourier, cosine and sine series differ only
 * in these matrices and in the rows that the coefficients go to.
 */
public final class Pairing {
  public final int n;

  /** The first k to pair. */
  public final int first;

  /** The two rows for each k. If there is one coefficient, both are its row, and it is first. */
  public final int[] rows;

  /** The matrix for each k, row by row, for {@link TransformKernels#split} and {@link TransformKernels#merge}. */
  public final double[] forward, backward;

  private final double scale;

  private Pairing(int n, int first, double scale) {
    this.first = first;
    this.n = n;
    this.scale = scale;
    rows = new int[2 * (n / 2 + 1)];
    forward = new double[2 * rows.length];
    backward = new double[2 * rows.length];
  }

  /**
   * √2 X(k), or −i times that. Blocks of {@code lanes} real parts and of as many imaginary parts
   * take turns.
   */
  public static Pairing fourier(int n, int first, int lanes, boolean turned, double scale) {
    Pairing pairing = new Pairing(n, first, scale);
    double straight = turned ? 0 : Math.sqrt(2);
    double crossed = turned ? Math.sqrt(2) : 0;
    for (int k = 0; 2 * k <= n; k++) {
      int row = k / lanes * 2 * lanes + k % lanes;
      pairing.set(k, 0, row, straight, crossed);
      pairing.set(k, 1, row + lanes, -crossed, straight);
    }
    return pairing;
  }

  /**
   * The series in √2 cos, or in −√2 sin, of a line that holds its even points and then its odd ones
   * backward (Makhoul 1980). For the sines, the odd points are negated and mode n is dropped.
   */
  public static Pairing cosine(int n, boolean sine, double scale) {
    Pairing pairing = new Pairing(n, 0, scale);
    pairing.set(0, 0, 0, sine ? 0 : 1, 0);
    double size = sine ? -Math.sqrt(2) : Math.sqrt(2);
    for (int k = 1; 2 * k <= n; k++) {
      double cos = size * StrictMath.cos(Math.PI * k / (2.0 * n));
      double sin = size * StrictMath.sin(Math.PI * k / (2.0 * n));
      pairing.set(k, 0, sine ? n - k : k, cos, sin);
      double second = 2 * k == n ? 0 : 1;
      pairing.set(k, 1, sine ? k : n - k, second * sin, -second * cos);
    }
    return pairing;
  }

  private void set(int k, int which, int row, double ofReal, double ofImaginary) {
    boolean ownPartner = k == 0 || 2 * k == n;
    int entry = 2 * k + which;
    rows[entry] = row;
    forward[2 * entry] = scale * ofReal / 2;
    forward[2 * entry + 1] = ownPartner ? 0 : scale * ofImaginary / 2;
    backward[2 * entry] = ownPartner ? ofReal : ofReal / 2;
    backward[2 * entry + 1] = ownPartner ? 0 : ofImaginary / 2;
  }
}
