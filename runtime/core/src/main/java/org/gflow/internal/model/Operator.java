package org.gflow.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * ∂ₓ^x ∂ᵧ^y ∂_z^z times a multiplier. In a formula an odd derivative drops the Nyquist mode.
 * The runtime keeps a table for each distinct operator, so a model makes each multiplier once.
 *
 * @param multiplier null for none. The mean is the multiplier that is 1 at k = 0 and 0 elsewhere
 */
public record Operator(int x, int y, int z, @Nullable Symbol multiplier) {
  public static final Operator IDENTITY = new Operator(0, 0, 0, null);

  public int order(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
