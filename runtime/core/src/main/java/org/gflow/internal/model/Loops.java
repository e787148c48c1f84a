package org.gflow.internal.model;

import org.gflow.Scheme;

/**
 * The pointwise loops of a model, over one {@link Block}. Several threads call them at once, each
 * with its own block. They allocate nothing, and a value outside F's domain comes out as NaN.
 */
public interface Loops {
  /** The stepper of {@code EULER}, {@code CN} or {@code BDF2}, in the same kind of code. */
  Stepper stepper(Scheme scheme);

  /**
   * With x = state + p + s q, adds to {@code sums[0]} the sum of F(x); to {@code sums[1]} that of
   * F(x) − F(state), formed from the increment p + s q without cancellation; and to
   * {@code sums[1 + m]} that of the coefficient of σ^m in F(x + σq), for m from 1 to the degree.
   * For a polynomial F, s is always 0.
   */
  void increment(Block block, double s);

  /**
   * Raises {@code sums[j]} to the largest w_j² F_jj + Σ_{i≠j} w_i w_j |F_ji| at {@code state}, for
   * the jets in the energy. That is w_j² times the Hessian bound h_j. A point where it is not finite
   * is passed over.
   */
  void curvature(Block block, double[] w);

  /** Writes F_jj and Σ_{i≠j} w_i |F_ji| at {@code state}, for the jets in the energy. Scalar loops only. */
  default void hessian(Block block, double[] w) {
    throw new UnsupportedOperationException("only the scalar loops have a Hessian");
  }

  /** Writes each varying mobility at {@code state + reach * lastStep}, unclipped. */
  void mobility(Block block, double reach);

  /** Writes to {@code result} the distance of {@code state} from one of {@link PointwiseTerms#singularities}. Scalar loops only. */
  default void distance(Block block, int which) {
    throw new IndexOutOfBoundsException(which);
  }

  /** Writes to {@code result} the values of a formula's loop, from {@code input} and {@code numbers}. */
  default void formula(Block block, int which) {
    throw new IndexOutOfBoundsException(which);
  }

  /** Writes to {@code result} a {@link Density} at {@code state + p}, and to {@code change} its difference from that at {@code state}. */
  default void density(Block block, int which) {
    throw new IndexOutOfBoundsException(which);
  }

  /** Writes to {@code slope} the derivatives of a density at {@code state}, for its own jets. */
  default void gradient(Block block, int which) {
    throw new IndexOutOfBoundsException(which);
  }
}
