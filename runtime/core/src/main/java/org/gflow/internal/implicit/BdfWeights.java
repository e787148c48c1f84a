package org.gflow.internal.implicit;

import java.util.Arrays;

/**
 * Backward differences over unequal steps, written for increments: d₁ = φⁿ − φⁿ⁻¹, d₂ is the one before, and so on.
 * They come from the polynomial through the past states, in Lagrange's form.
 */
final class BdfWeights {
  /** τ_j, the time from φⁿ⁻ʲ to the end of the step. */
  private final double[] ages;

  /** For a step h after the given ones, the latest first. */
  BdfWeights(double h, double[] past) {
    ages = new double[past.length + 1];
    ages[0] = h;
    for (int j = 0; j < past.length; j++) {
      ages[j + 1] = ages[j] + past[j];
    }
  }

  /** The a of φ_t = a d + Σ known_j d_j. */
  double rate(int order) {
    double a = 0;
    for (int j = 0; j < order; j++) {
      a += 1 / ages[j];
    }
    return a;
  }

  double[] known(int order) {
    double[] ofStates = lagrange(order);
    Arrays.setAll(ofStates, j -> -ofStates[j] / ages[j]);
    return ofIncrements(ofStates);
  }

  /** The weights of the increment that extrapolates the last {@code order} ones. */
  double[] predictor(int order) {
    return ofIncrements(lagrange(order + 1));
  }

  /** What a step adds to the error of the run, over its distance from that predictor. */
  double errorShare(int order) {
    return ages[0] / ages[order];
  }

  private double[] lagrange(int states) {
    double[] weights = new double[states];
    for (int j = 0; j < states; j++) {
      weights[j] = 1;
      for (int m = 0; m < states; m++) {
        weights[j] *= m == j ? 1 : ages[m] / (ages[m] - ages[j]);
      }
    }
    return weights;
  }

  /** Σ w_j (φⁿ⁻ʲ − φⁿ) as a sum over the increments. */
  private static double[] ofIncrements(double[] ofStates) {
    double[] weights = new double[ofStates.length - 1];
    double sum = 0;
    for (int j = weights.length - 1; j >= 0; j--) {
      sum -= ofStates[j + 1];
      weights[j] = sum;
    }
    return weights;
  }
}
