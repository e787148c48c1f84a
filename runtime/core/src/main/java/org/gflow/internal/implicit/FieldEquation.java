package org.gflow.internal.implicit;

import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.FrozenMobility;
import org.jspecify.annotations.Nullable;

/**
 * One field's or one block's part of a x + known = −G μ(φⁿ + x), in one attempt at a step. The methods are in the order
 * of an iteration, and their lists are by field.
 */
interface FieldEquation {
  /** Sends the jets of x toward the points. */
  void spread();

  /** Makes the preconditioner P ≈ a + G E″ at the present x. Errors of {@code units} are allowed. */
  void linearize(Stiffness stiffness, FrozenMobility mobility, double a, double[] units);

  /** Writes r = P⁻¹(−Gμ − a x − known), and returns the mean of μ Gμ. */
  double correct(FrozenMobility mobility, double a, List<Lease> corrections);

  /** How many times each point's error counts; null for once. */
  default @Nullable Span weights() {
    return null;
  }

  /** From a field's r of the last x, and its norm. */
  Shortfall bound(FieldOperators which, Span r, double norm);

  /** Moves a field's x toward a target on one tile. Returns whether P no longer suits it. */
  default boolean move(Tile tile, Span x, Span target) {
    tile.copy(target, x);
    return false;
  }

  /** Makes the final x the increment's p, and sends its jets toward the points. */
  void conclude(double a);
}
