package org.gflow.internal.step;

import java.util.function.ToDoubleFunction;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;

/**
 * Solves (a/h + θ G L) x = b for a G that varies in space. The operator is symmetric in the inner
 * product (L·, ·), and so is the preconditioner, which is the same with G at its largest. That
 * product does not see the modes with L = 0; the preconditioner is exact there, so one last
 * application of it settles them.
 */
final class ConjugateGradients {
  /** The energy law then holds to this share of one step's dissipation. */
  private static final double TOLERANCE = 1e-11;

  /** Past this, half the step is the cheaper way. */
  private static final int MOST_ITERATIONS = 400;

  /** The right-hand side, to be filled by the caller; the solve turns it into the residual. */
  final Span residual;

  private final State state;
  private final Mobilities mobilities;
  private final Span direction;
  private final Span weighted;
  private final Span image;
  private final Span preconditioner;
  private final Tally tally;

  ConjugateGradients(State state, Mobilities mobilities) {
    this.state = state;
    this.mobilities = mobilities;
    residual = state.space.modes();
    direction = state.space.modes();
    weighted = state.space.modes();
    image = state.space.modes();
    preconditioner = state.space.table();
    tally = state.space.tally(1);
  }

  /** {@code linear} is the shifted L. Returns whether {@code x} has converged. */
  boolean solve(FieldState field, Span linear, double rate, double theta, Span x) {
    Arithmetic math = state.math;
    double size = sum(tile -> {
      Span bound = mobilities.bound(tile, field, tile.scratchTable(0));
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        double stiffness = bound.data[bound.offset + k] * linear.data[linear.offset + k];
        preconditioner.data[preconditioner.offset + k] = 1 / (rate + theta * stiffness);
      }
      tile.fill(x, 0);
      tile.fill(direction, 0);
      return residualSize(tile, linear);
    });
    double goal = TOLERANCE * TOLERANCE * size;
    double before = size;
    for (int iteration = 0; size > goal; iteration++) {
      if (iteration == MOST_ITERATIONS) {
        return false;
      }
      mobilities.countIteration();
      double beta = size / before;
      state.space.overModes(tile -> {
        math.multiply(tile, tile.scratch(0), preconditioner, residual);
        math.combine(tile, direction, beta, direction, 1, tile.scratch(0));
        math.multiply(tile, weighted, linear, direction);
      });
      mobilities.apply(field, weighted, image);
      double alpha = size
          / sum(tile -> {
            math.combine(tile, image, rate, direction, theta, image);
            return math.dot(tile, weighted, image);
          });
      before = size;
      size = sum(tile -> {
        math.combine(tile, x, 1, x, alpha, direction);
        math.combine(tile, residual, 1, residual, -alpha, image);
        return residualSize(tile, linear);
      });
    }
    state.space.overModes(tile -> math.multiplyAdd(tile, x, preconditioner, residual));
    return Double.isFinite(size);
  }

  private double residualSize(Tile tile, Span linear) {
    Span product = tile.scratch(0);
    state.math.multiply(tile, product, preconditioner, residual);
    state.math.multiply(tile, product, linear, product);
    return state.math.dot(tile, product, residual);
  }

  private double sum(ToDoubleFunction<Tile> part) {
    tally.clear();
    state.space.overModes(tile -> tally.add(tile, 0, part.applyAsDouble(tile)));
    return tally.sum(0);
  }
}
