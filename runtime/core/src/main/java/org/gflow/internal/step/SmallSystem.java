package org.gflow.internal.step;

import java.util.Arrays;

/** The few linear equations for the multipliers of integral constraints. */
public final class SmallSystem {
  /** A constraint follows from the others if they leave under this share of its own entry. */
  private static final double INDEPENDENT = 1e-10;

  private SmallSystem() {}

  /** By elimination down the diagonal. A constraint that the flow keeps anyway, or that the earlier ones imply, gets 0. */
  public static double[] solve(double[][] matrix, double[] right) {
    int n = right.length;
    double[][] a = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[] x = right.clone();
    boolean[] counts = new boolean[n];
    for (int j = 0; j < n; j++) {
      counts[j] = Math.abs(a[j][j]) > INDEPENDENT * Math.abs(matrix[j][j]);
      for (int i = j + 1; i < n && counts[j]; i++) {
        double factor = a[i][j] / a[j][j];
        for (int k = j; k < n; k++) {
          a[i][k] -= factor * a[j][k];
        }
        x[i] -= factor * x[j];
      }
    }
    for (int j = n - 1; j >= 0; j--) {
      for (int k = j + 1; k < n; k++) {
        x[j] -= a[j][k] * x[k];
      }
      x[j] = counts[j] ? x[j] / a[j][j] : 0;
    }
    return x;
  }
}
