package org.gflow.internal.derive;

import org.jspecify.annotations.Nullable;

/**
 * An operator with constant coefficients: derivatives of the given orders, times a multiplier.
 *
 * @param multiplier a Fourier symbol, or null for none
 */
public record Action(int x, int y, int z, @Nullable Expr multiplier) {
  public static final Action IDENTITY = new Action(0, 0, 0, null);

  public int order(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public int totalOrder() {
    return x + y + z;
  }

  public boolean isIdentity() {
    return totalOrder() == 0 && multiplier == null;
  }

  /** This followed by {@code count} derivatives along an axis; a negative count undoes them. */
  public Action along(int axis, int count) {
    return new Action(
        axis == 0 ? x + count : x,
        axis == 1 ? y + count : y,
        axis == 2 ? z + count : z,
        multiplier);
  }

  /** The two in a row. */
  Action after(Action other) {
    Expr first = other.multiplier;
    Expr both = first == null || multiplier == null
        ? (first == null ? multiplier : first)
        : first.times(multiplier);
    return new Action(x + other.x, y + other.y, z + other.z, both);
  }

  /** The same derivatives with another multiplier. */
  public Action with(@Nullable Expr symbol) {
    return new Action(x, y, z, symbol);
  }

  /** A bit for each axis with an odd order. */
  int oddAxes() {
    return (x & 1) | (y & 1) << 1 | (z & 1) << 2;
  }
}
