package org.gflow.internal.step;

import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;

/**
 * Solves (rate + θ G L) x = b for a G that varies in space. The operator is symmetric in the inner
 * product (L·, ·), and so is the preconditioner, which is the same with G at its largest. That
 * product does not see the modes with L = 0; the preconditioner is exact there, so one last
 * application of it settles them.
 *
 * @param linear the table of L, shifted by the stabiliser
 */
record ConjugateGradients(
    FrozenMobility mobility, FieldOperators field, Span linear, double rate, double theta) {
  /** The energy law then holds to this share of one step's dissipation. */
  private static final double TOLERANCE = 1e-11;

  /** Past this, half the step is the cheaper way. */
  private static final int MOST_ITERATIONS = 400;

  /** Turns b into the residual, and returns whether {@code x} has converged. */
  boolean solve(Span residual, Span x) {
    Discretization model = mobility.model;
    Arithmetic math = model.math;
    try (Lease preconditioner = model.space.leaseTable();
        Lease direction = model.space.leaseModes();
        Lease weighted = model.space.leaseModes();
        Lease image = model.space.leaseModes()) {
      double size = model.sumOverModes(tile -> {
        tabulate(tile, preconditioner);
        tile.fill(x, 0);
        tile.fill(direction, 0);
        return size(tile, preconditioner, residual);
      });
      double goal = TOLERANCE * TOLERANCE * size;
      double before = size;
      for (int iteration = 0; size > goal; iteration++) {
        if (iteration == MOST_ITERATIONS) {
          return false;
        }
        mobility.forms.countIteration();
        double beta = size / before;
        model.space.overModes(tile -> {
          math.multiply(tile, weighted, preconditioner, residual);
          math.combine(tile, direction, beta, direction, 1, weighted);
          math.multiply(tile, weighted, linear, direction);
        });
        mobility.apply(field, weighted, image);
        double alpha = size
            / model.sumOverModes(tile -> {
              math.combine(tile, image, rate, direction, theta, image);
              return math.dot(tile, weighted, image);
            });
        before = size;
        size = model.sumOverModes(tile -> {
          math.combine(tile, x, 1, x, alpha, direction);
          math.combine(tile, residual, 1, residual, -alpha, image);
          return size(tile, preconditioner, residual);
        });
      }
      model.space.overModes(tile -> math.multiplyAdd(tile, x, preconditioner, residual));
      return Double.isFinite(size);
    }
  }

  private void tabulate(Modes tile, Span preconditioner) {
    Span bound = mobility.bound(tile, field, preconditioner);
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double stiffness = bound.data[bound.offset + k] * linear.data[linear.offset + k];
      preconditioner.data[preconditioner.offset + k] = 1 / (rate + theta * stiffness);
    }
  }

  private double size(Modes tile, Span preconditioner, Span residual) {
    Arithmetic math = mobility.model.math;
    try (Lease product = tile.scratch()) {
      math.multiply(tile, product, preconditioner, residual);
      math.multiply(tile, product, linear, product);
      return math.dot(tile, product, residual);
    }
  }
}
