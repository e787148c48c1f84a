package org.gflow.internal.step;

import java.util.Arrays;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.ModeSolve;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.jspecify.annotations.Nullable;

/** The pass over the modes in the middle of a step: from F′(φ*) to p, q and the sums for η. */
final class LinearSolve {
  private static final int SLOPE = 1;
  private static final int STABILIZER = 4;

  /** The slots after those of {@link ModeSolve}: ½(Sφ*, φ*) and ½(Sφⁿ, φⁿ), which SAV needs. */
  static final int SHIFT_AHEAD = ModeSolve.SUMS, SHIFT_NOW = ModeSolve.SUMS + 1;

  /** The integrals, in the slots that {@link ModeSolve} names. */
  final double[] sums = new double[ModeSolve.SUMS + 2];

  private final State state;
  private final Stabilizer stabilizer;
  private final Mobilities mobilities;
  private final Forcing forcing;
  private final ModeSolve[] solves;
  private final @Nullable VaryingSolve[] varying;
  private final boolean allConstant;
  private final Span zeros;
  private final Tally tally;
  private Weights weights = new Weights(1, 1, 0, 0, 0, 0);
  private double h;

  LinearSolve(State state, Stabilizer stabilizer, Mobilities mobilities, Forcing forcing) {
    this.state = state;
    this.stabilizer = stabilizer;
    this.mobilities = mobilities;
    this.forcing = forcing;
    solves = new ModeSolve[state.space.workers()];
    for (int worker = 0; worker < solves.length; worker++) {
      solves[worker] = new ModeSolve();
    }
    varying = new VaryingSolve[state.fields.size()];
    ConjugateGradients krylov = null;
    for (FieldState field : state.fields) {
      if (field.spec.mobility().varies()) {
        krylov = krylov != null ? krylov : new ConjugateGradients(state, mobilities);
        varying[field.index] = new VaryingSolve(state, field, mobilities, krylov);
      }
    }
    allConstant = krylov == null;
    zeros = state.space.buffer(32);
    tally = state.space.tally(sums.length);
  }

  /** Solves, and sends p and q toward the points. False if a Krylov solve fails. */
  boolean run(Weights weights, double h, boolean withShifts) {
    this.weights = weights;
    this.h = h;

    tally.clear();
    // The solve has arithmetic to do while it waits for memory, so it adds the last step itself.
    boolean behind = allConstant && !withShifts && state.takeOverModes();
    state.overFields((tile, field) -> {
      VaryingSolve own = varying[field.index];
      ModeSolve solve = prepare(tile, field, own == null ? tile.scratch(SLOPE) : own.slope);
      state.gather(tile, field, solve.slope);
      solve.mobility = mobilities.bound(tile, field, tile.scratchTable(State.OWN_SCRATCH));
      stabilizer.provide(
          tile, field, solve, own == null ? tile.scratchTable(STABILIZER) : own.stabilizer);
      if (withShifts) {
        tally.add(tile, SHIFT_AHEAD, shift(tile, solve, weights.reach()));
        tally.add(tile, SHIFT_NOW, shift(tile, solve, 0));
      }
      if (own == null) {
        solve.behind = behind;
        solve.s = state.acceptedS();
        state.math.solve(tile, solve);
        finish(tile, field, solve);
      }
    });
    for (FieldState field : state.fields) {
      VaryingSolve own = varying[field.index];
      if (own != null && !solveVarying(field, own)) {
        return false;
      }
    }
    for (int i = 0; i < (withShifts ? sums.length : ModeSolve.SUMS); i++) {
      sums[i] = tally.sum(i) * state.volume;
    }
    return true;
  }

  /** The quadratic in s whose coefficients start at the given slot. */
  double quadratic(int slot, double s) {
    return sums[slot] + (s == 0 ? 0 : s * (sums[slot + 1] + s * sums[slot + 2]));
  }

  /** (Gμ, μ) for the increment p + s q. */
  double dissipation(double s) {
    double dissipation = quadratic(ModeSolve.DISSIPATION, s);
    for (VaryingSolve own : varying) {
      dissipation += own == null ? 0 : own.extraDissipation(weights, s);
    }
    return Math.max(0, dissipation);
  }

  /** Shows what the stabiliser took from each field's rate in the last solve: G S (θp − reach d⁻). */
  void showDrag(Drag.Viewer viewer) {
    for (FieldState field : state.fields) {
      VaryingSolve own = varying[field.index];
      if (stabilizer.isZero(field)) {
        continue;
      }
      if (own != null) {
        own.showDrag(weights, viewer);
        continue;
      }
      state.space.overModes(tile -> {
        Span drag = tile.scratch(SLOPE);
        ModeSolve solve = prepare(tile, field, drag);
        stabilizer.provide(tile, field, solve, tile.scratchTable(STABILIZER));
        boolean tabulated = solve.stabilizerMask != 0;
        double s = tabulated ? 1 : solve.stabilizer.data[solve.stabilizer.offset];
        state.math.combine(
            tile, drag, s * weights.theta(), solve.p, -s * weights.reach(), solve.previous);
        if (tabulated) {
          state.math.multiply(tile, drag, solve.stabilizer, drag);
        }
        state.math.multiply(tile, drag, field.mobility, drag);
        viewer.see(tile, field, drag);
      });
    }
  }

  private boolean solveVarying(FieldState field, VaryingSolve own) {
    if (!own.solve(weights, h, forcing.of(field))) {
      return false;
    }
    state.space.overModes(tile -> {
      ModeSolve solve = prepare(tile, field, own.slope);
      solve.stabilizer = own.stabilizer;
      solve.stabilizerMask = -1;
      ScalarArithmetic.sum(tile, solve);
      finish(tile, field, solve);
    });
    return true;
  }

  private ModeSolve prepare(Tile tile, FieldState field, Span slope) {
    ModeSolve solve = solves[tile.worker];
    Span f = forcing.of(field);
    solve.u = field.modes.now;
    solve.previous = field.modes.previous;
    solve.p = field.modes.p;
    solve.q = field.modes.q;
    solve.slope = slope;
    solve.forcing = f == null ? zeros : f;
    solve.forcingMask = f == null ? 0 : -1;
    solve.linear = field.linear;
    solve.mobility = field.mobility;
    solve.weights = weights;
    solve.h = h;
    solve.ofState = field.centred ? 0 : 1;
    Arrays.fill(solve.sums, 0);
    return solve;
  }

  private void finish(Tile tile, FieldState field, ModeSolve solve) {
    for (int i = 0; i < ModeSolve.SUMS; i++) {
      tally.add(tile, i, solve.sums[i]);
    }
    state.spread(tile, field, solve.p, false);
    state.spread(tile, field, solve.q, true);
  }

  /** ½(Sφ, φ) at φⁿ + reach d⁻. */
  private double shift(Tile tile, ModeSolve solve, double reach) {
    Span ahead = tile.scratch(2);
    state.math.combine(tile, ahead, 1, solve.u, reach, solve.previous);
    if (solve.stabilizerMask == 0) {
      return solve.stabilizer.data[solve.stabilizer.offset]
          * state.math.dot(tile, ahead, ahead)
          / 2;
    }
    state.math.multiply(tile, tile.scratch(3), solve.stabilizer, ahead);
    return state.math.dot(tile, tile.scratch(3), ahead) / 2;
  }
}
