package org.gflow.internal.step;

import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Track;
import org.jspecify.annotations.Nullable;

/** The linear solve of one field whose mobility varies in space. It keeps whole arrays for it. */
final class VaryingSolve {
  /** F′(φ*), unshifted, and the table of S; the pass over the modes fills them. */
  final Span slope, stabilizer;

  private final State state;
  private final FieldState field;
  private final Mobilities mobilities;
  private final ConjugateGradients krylov;
  private final Span shifted;
  private final Span potential;
  private final Tally tally;

  VaryingSolve(State state, FieldState field, Mobilities mobilities, ConjugateGradients krylov) {
    this.state = state;
    this.field = field;
    this.mobilities = mobilities;
    this.krylov = krylov;
    slope = state.space.modes();
    potential = state.space.modes();
    stabilizer = state.space.table();
    shifted = state.space.table();
    tally = state.space.tally(1);
  }

  /** Writes p and q, and returns whether both converged. */
  boolean solve(Weights weights, double h, @Nullable Span forcing) {
    Arithmetic math = state.math;
    Track modes = field.modes;
    Span right = krylov.residual;
    state.space.overModes(tile -> {
      math.combine(tile.tables(), shifted, 1, field.linear, 1, stabilizer);
      writeShiftedSlope(tile, weights, -1);
    });
    mobilities.apply(field, potential, right);
    if (!krylov.solve(field, shifted, weights.a() / h, weights.theta(), modes.q)) {
      return false;
    }
    // p is solved for whole: its two parts nearly cancel close to equilibrium.
    state.space.overModes(tile -> {
      writeExplicitPotential(tile, weights, potential);
    });
    mobilities.apply(field, potential, right);
    state.space.overModes(tile -> {
      math.combine(tile, right, weights.c() / h, modes.previous, -1, right);
      if (forcing != null) {
        math.combine(tile, right, 1, right, 1, forcing);
      }
    });
    return krylov.solve(field, shifted, weights.a() / h, weights.theta(), modes.p);
  }

  /** The part of (Gμ, μ) that the field's constant symbol does not account for. */
  double extraDissipation(Weights weights, double s) {
    Arithmetic math = state.math;
    Track modes = field.modes;
    state.space.overModes(tile -> {
      writeShiftedSlope(tile, weights, s);
      Span part = tile.scratch(0);
      writeExplicitPotential(tile, weights, part);
      math.combine(tile, potential, 1, potential, 1, part);
      math.combine(tile, part, weights.theta(), modes.p, weights.theta() * s, modes.q);
      math.multiplyAdd(tile, potential, shifted, part);
    });
    mobilities.apply(field, potential, krylov.residual);
    tally.clear();
    state.space.overModes(tile -> {
      Span flux = tile.scratch(0);
      math.multiply(tile, flux, field.mobility, potential);
      math.combine(tile, flux, 1, krylov.residual, -1, flux);
      tally.add(tile, 0, math.dot(tile, flux, potential));
    });
    return tally.sum(0) * state.volume;
  }

  /** Sets the potential to a multiple of g = F′ − Sφ*. */
  private void writeShiftedSlope(Tile tile, Weights weights, double factor) {
    state.math.combine(
        tile,
        potential,
        field.centred ? 0 : 1,
        field.modes.now,
        weights.reach(),
        field.modes.previous);
    state.math.multiply(tile, potential, stabilizer, potential);
    state.math.combine(tile, potential, factor, slope, -factor, potential);
  }

  /** Lφⁿ + F′ − S reach d⁻. */
  private void writeExplicitPotential(Tile tile, Weights weights, Span into) {
    state.math.multiply(tile, into, stabilizer, field.modes.previous);
    state.math.combine(tile, into, 1, slope, -weights.reach(), into);
    state.math.multiplyAdd(tile, into, field.linear, field.modes.now);
  }

  /** Shows G S (θp − reach d⁻) tile by tile. */
  void showDrag(Weights weights, Drag.Viewer viewer) {
    state.space.overModes(tile -> {
      state.math.combine(
          tile, potential, weights.theta(), field.modes.p, -weights.reach(), field.modes.previous);
      state.math.multiply(tile, potential, stabilizer, potential);
    });
    mobilities.apply(field, potential, krylov.residual);
    state.space.overModes(tile -> viewer.see(tile, field, krylov.residual));
  }
}
