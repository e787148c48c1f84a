package org.gflow.internal.state;

/** A small real symmetric matrix, to be filled again and again. One thread owns it. */
public final class Symmetric {
  /** An eigenvalue counts as zero within this share of the largest entry. */
  private static final double ROUND_OFF = 1e-12;

  /** Only the part on and under the diagonal is read. */
  public final double[][] entries;

  /** Cholesky's lower factor, after {@link #factor}. */
  public final double[][] root;

  public Symmetric(int size) {
    entries = new double[size][size];
    root = new double[size][size];
  }

  /** Factors the matrix plus a multiple of the identity. A pivot that is not positive gets a zero column; false if the matrix is indefinite. */
  public boolean factor(double shift) {
    boolean definite = true;
    for (int j = 0; j < entries.length; j++) {
      for (int i = j; i < entries.length; i++) {
        double rest = entries[i][j] + (i == j ? shift : 0);
        for (int k = 0; k < j; k++) {
          rest -= root[i][k] * root[j][k];
        }
        if (i == j) {
          root[j][j] = rest > ROUND_OFF * entries[j][j] ? Math.sqrt(Math.max(0, rest)) : 0;
        } else {
          root[i][j] = root[j][j] > 0 ? rest / root[j][j] : 0;
        }
        definite &= root[j][j] > 0 || rest == 0;
      }
    }
    return definite;
  }

  /** The least eigenvalue if that is negative beyond round-off, and otherwise 0. */
  public double negativePart() {
    double largest = 0;
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j <= i; j++) {
        largest = Math.max(largest, Math.abs(entries[i][j]));
      }
    }
    double low = 10 * ROUND_OFF * largest;
    if (factor(low)) {
      return 0;
    }
    double high = 2 * entries.length * largest;
    while (high > 1.001 * low) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (factor(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return -high;
  }
}
