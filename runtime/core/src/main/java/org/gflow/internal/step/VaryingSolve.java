package org.gflow.internal.step;

import java.util.function.BiConsumer;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.jspecify.annotations.Nullable;

/** The linear solve, in one step, of a field whose mobility varies in space. */
final class VaryingSolve implements Loan {
  final FieldOperators field;

  /** F′(φ*), unshifted, and the table of S; the pass over the modes fills them. */
  final Lease slope, stabilizer;

  private final Accepted now;
  private final Space space;
  private final Arithmetic math;
  private final LinearStep step;
  private final FrozenMobility mobility;
  private final double ofState;

  VaryingSolve(Accepted now, FieldOperators field, LinearStep step, Stabilization stabilization) {
    this.now = now;
    this.field = field;
    this.step = step;
    space = now.model.space;
    math = now.model.math;
    mobility = step.slope().mobility();
    ofState = stabilization.ofState(field);
    slope = space.leaseModes();
    stabilizer = space.leaseTable();
  }

  /** Writes p and q, and returns whether both converged. */
  boolean solve(Increment increment, @Nullable Span forcing) {
    Weights weights = step.weights();
    try (Lease shifted = space.leaseTable();
        Lease right = space.leaseModes()) {
      space.overModes(tile -> math.combine(tile.tables(), shifted, 1, field.linear, 1, stabilizer));
      ConjugateGradients krylov =
          new ConjugateGradients(mobility, field, shifted, weights.a() / step.h(), weights.theta());
      applyMobility((tile, potential) -> writeShiftedSlope(tile, -1, potential), right);
      if (!krylov.solve(right, increment.q(field))) {
        return false;
      }
      // p is solved for whole: its two parts nearly cancel close to equilibrium.
      applyMobility(this::writeExplicitPotential, right);
      space.overModes(tile -> {
        math.combine(tile, right, weights.c() / step.h(), now.lastStep(tile, field), -1, right);
        if (forcing != null) {
          math.combine(tile, right, 1, right, 1, forcing);
        }
      });
      return krylov.solve(right, increment.p(field));
    }
  }

  /** What the stepper needs to sum over a tile. */
  ModeLoops.Operands operands(Modes tile, Increment increment) {
    Span lastStep = now.lastStep(tile, field);
    Accepted.Backlog none =
        new Accepted.Backlog(now.modes(tile, field), lastStep, lastStep, 0, false);
    return new ModeLoops.Operands(
        none, slope, null, Double.NaN, stabilizer, increment.p(field), increment.q(field));
  }

  /** The field's (Gμ, μ) for the increment p + s q. */
  double dissipation(Increment increment, double s) {
    double theta = step.weights().theta();
    try (Lease potential = space.leaseModes();
        Lease flux = space.leaseModes()) {
      space.overModes(tile -> {
        try (Lease part = tile.scratch()) {
          writeShiftedSlope(tile, s, potential);
          writeExplicitPotential(tile, part);
          math.combine(tile, potential, 1, potential, 1, part);
          math.combine(tile, part, theta, increment.p(field), theta * s, increment.q(field));
          math.multiplyAdd(tile, potential, field.linear, part);
          math.multiplyAdd(tile, potential, stabilizer, part);
        }
      });
      mobility.apply(field, potential, flux);
      return now.model.sumOverModes(tile -> math.dot(tile, flux, potential)) * now.model.volume;
    }
  }

  @Override
  public void close() {
    slope.close();
    stabilizer.close();
  }

  private void applyMobility(BiConsumer<Modes, Span> writePotential, Span out) {
    try (Lease potential = space.leaseModes()) {
      space.overModes(tile -> writePotential.accept(tile, potential));
      mobility.apply(field, potential, out);
    }
  }

  /** A multiple of g = F′ − Sφ*. */
  private void writeShiftedSlope(Modes tile, double factor, Span into) {
    math.combine(
        tile, into, ofState, now.modes(tile, field), step.reach(), now.lastStep(tile, field));
    math.multiply(tile, into, stabilizer, into);
    math.combine(tile, into, factor, slope, -factor, into);
  }

  /** Lφⁿ + F′ − S reach d⁻. */
  private void writeExplicitPotential(Modes tile, Span into) {
    math.multiply(tile, into, stabilizer, now.lastStep(tile, field));
    math.combine(tile, into, 1, slope, -step.reach(), into);
    math.multiplyAdd(tile, into, field.linear, now.modes(tile, field));
  }
}
