package org.gflow.internal.implicit;

import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.step.FrozenMobility;
import org.jspecify.annotations.Nullable;

/**
 * One field's part of a x + known = −G μ(φⁿ + x), in one attempt at a step. The methods are in the order of an
 * iteration.
 */
interface FieldEquation {
  /** Sends the jets of x toward the points. */
  void spread();

  /** Makes the preconditioner P ≈ a + G E″ at the present x. An error of {@code unit} is allowed. */
  void linearize(Stiffness stiffness, FrozenMobility mobility, double a, double unit);

  /** Writes r = P⁻¹(−Gμ − a x − known), and returns the mean of μ Gμ. */
  double correct(FrozenMobility mobility, double a, Span r);

  /** How many times each point's error counts; null for once. */
  @Nullable
  Span weights();

  /**
   * How far x can be from the solution. Where P is too stiff, r understates that.
   *
   * @param along the part that lies along x, which adds up from step to step
   */
  record Shortfall(double whole, double along) {}

  /** From the r of the last x, and its norm. */
  Shortfall bound(Span r, double norm);

  /** Moves x toward a target on one tile. Returns whether P no longer suits it. */
  boolean move(Tile tile, Span target);

  /** Makes the final x the increment's p, and sends its jets toward the points. */
  void conclude(double a);
}
