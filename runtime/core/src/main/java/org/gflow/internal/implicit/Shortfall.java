package org.gflow.internal.implicit;

import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;

/**
 * How far x can be from the solution. Where P is too stiff, r understates that.
 *
 * @param along the part that lies along x, which adds up from step to step
 */
record Shortfall(double whole, double along) {
  /** For modes, from the table of the most by which r understates the error. */
  static Shortfall of(Discretization model, Span excess, Span r, Span x) {
    Arithmetic math = model.math;
    Tally tally = model.space.tally(3);
    model.space.overModes(tile -> {
      try (Lease error = tile.scratch()) {
        math.multiply(tile, error, excess, r);
        tally.add(tile, 0, math.dot(tile, error, error));
        tally.add(tile, 1, math.dot(tile, error, x));
        tally.add(tile, 2, math.dot(tile, x, x));
      }
    });
    double whole = Math.sqrt(tally.sum(0));
    return new Shortfall(
        whole, tally.sum(2) > 0 ? Math.abs(tally.sum(1)) / Math.sqrt(tally.sum(2)) : whole);
  }
}
