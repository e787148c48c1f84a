package org.gflow.internal.model;

/**
 * A density that is held at zero, or at its initial value.
 *
 * @param wallAxis the axis that its wall lies across; −1 without one
 */
public record Constraint(
    Kind kind, int wallAxis, Density density, boolean keepsStart, Place place) {
  /** Where it is held: in the mean, at every point, or in the cells beside a wall. */
  public enum Kind {
    INTEGRAL,
    POINTWISE,
    WALL
  }
}
