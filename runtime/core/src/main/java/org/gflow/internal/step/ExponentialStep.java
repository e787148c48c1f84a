package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Track;

/**
 * A trial step of ETDRK4 in Krogstad's form (J. Comput. Phys. 203, 2005), written for increments.
 * With r = −Gμ + f at φⁿ, and D = r(φⁿ + δ) − r + Λδ at each stage δ:
 *
 * <pre>
 * δ₂ = (h/2) φ₁(z/2) r        δ₃ = δ₂ + h φ₂(z/2) D₂        δ₄ = h φ₁ r + 2h φ₂ D₃
 * d  = h φ₁ r + h φ₂ D₄ + h (2φ₂ − 4φ₃)(D₂ + D₃ − D₄)
 * </pre>
 *
 * The first two terms of d are a second-order step. q stays zero.
 */
final class ExponentialStep {
  private static final double[] TIMES = {0, 0.5, 0.5, 1};
  private static final int DISSIPATION = 0, ENERGY = 1, CHANGE = 2;

  /** One field's μ and Gμ at the present stage, its r, and its D₂ + D₃. */
  private record Stages(Span potential, Span flux, Span rate, Span sum, Exponentials tables) {}

  private final State state;
  private final Slope slope;
  private final Stabilizer stabilizer;
  private final Mobilities mobilities;
  private final Forcing forcing;
  private final Increment increment;
  private final Guard guard;
  private final List<Stages> stages = new ArrayList<>();
  private final Tally tally;
  private double tabulated = Double.NaN;

  ExponentialStep(
      State state,
      Slope slope,
      Stabilizer stabilizer,
      Mobilities mobilities,
      Forcing forcing,
      Increment increment,
      Guard guard) {
    this.state = state;
    this.slope = slope;
    this.stabilizer = stabilizer;
    this.mobilities = mobilities;
    this.forcing = forcing;
    this.increment = increment;
    this.guard = guard;
    Space space = state.space;
    for (int f = 0; f < state.fields.size(); f++) {
      stages.add(new Stages(
          space.modes(), space.modes(), space.modes(), space.modes(), new Exponentials(space)));
    }
    tally = space.tally(3);
  }

  /** If {@code lowerOrder} has an array for each field, the second-order increment goes there. */
  Trial attempt(Attempt attempt, List<Span> lowerOrder) {
    tally.clear();
    for (int i = 0; i < TIMES.length; i++) {
      int stage = i;
      if (!(stage == 0 ? slope.sendAtState() : slope.sendAtTrial())) {
        return Trial.failed(guard.undefined());
      }
      if (stage == 0) {
        tabulate(attempt.h());
        forcing.drawNoise(attempt);
      }
      if (stage != 2) {
        forcing.evaluate(attempt.time() + TIMES[stage] * attempt.h());
      }
      state.overFields((tile, field) -> {
        writePotential(tile, field, stage);
        if (!field.spec.mobility().varies()) {
          Stages own = stages.get(field.index);
          state.math.multiply(tile, own.flux(), field.mobility, own.potential());
          advance(tile, field, stage, lowerOrder);
        }
      });
      for (FieldState field : state.fields) {
        if (field.spec.mobility().varies()) {
          mobilities.apply(
              field,
              stages.get(field.index).potential(),
              stages.get(field.index).flux());
          state.space.overModes(tile -> advance(tile, field, stage, lowerOrder));
        }
      }
    }
    increment.receive(false);
    Trial trial = guard.judge(
        "etdrk4",
        0,
        tally.sum(ENERGY) * state.volume,
        tally.sum(CHANGE) * state.volume,
        tally.sum(DISSIPATION) * state.volume,
        true);
    return guard.confirm(trial);
  }

  /**
   * Shows what the last step lost by taking Λ for GL, which is so with a stabiliser or a varying
   * mobility: (Λ − GL)(d − δ₄). In a step that Λ freezes, that is the whole rate.
   */
  void showDrag(Drag.Viewer viewer) {
    Arithmetic math = state.math;
    for (FieldState field : state.fields) {
      if (stabilizer.fixed(field) == 0 && !field.spec.mobility().varies()) {
        continue;
      }
      Stages own = stages.get(field.index);
      Span lastStage = own.potential();
      Span gap = own.rate();
      state.space.overModes(tile -> {
        math.combine(tile, gap, 1, field.modes.p, -1, lastStage);
        math.multiply(tile, own.sum(), field.linear, gap);
      });
      mobilities.apply(field, own.sum(), own.flux());
      state.space.overModes(tile -> {
        math.multiply(tile, gap, own.tables().stiffness, gap);
        math.combine(tile, gap, 1, gap, -1, own.flux());
        viewer.see(tile, field, gap);
      });
    }
  }

  private void tabulate(double h) {
    for (FieldState field : state.fields) {
      if (h != tabulated || field.spec.mobility().varies()) {
        state.space.overModes(tile -> stages
            .get(field.index)
            .tables()
            .compute(
                tile,
                mobilities.bound(tile, field, tile.scratchTable(0)),
                field.linear,
                stabilizer.fixed(field),
                h));
      }
    }
    tabulated = h;
  }

  private void writePotential(Tile tile, FieldState field, int stage) {
    Span potential = stages.get(field.index).potential();
    state.gather(tile, field, potential);
    state.math.multiplyAdd(tile, potential, field.linear, field.modes.now);
    if (stage > 0) {
      state.math.multiplyAdd(tile, potential, field.linear, field.modes.p);
    }
  }

  /** From Gμ at this stage to the next stage's increment, which it sends toward the points. */
  private void advance(Tile tile, FieldState field, int stage, List<Span> lowerOrder) {
    Arithmetic math = state.math;
    Stages own = stages.get(field.index);
    Exponentials tables = own.tables();
    Span delta = field.modes.p;
    // Simpson's rule, so that h times the dissipation is the energy's fall to fourth order.
    tally.add(
        tile, DISSIPATION, math.dot(tile, own.flux(), own.potential()) / (stage % 3 == 0 ? 6 : 3));
    Span f = forcing.of(field);
    Span rate = stage == 0 ? own.rate() : tile.scratch(1);
    math.combine(tile, rate, -1, own.flux(), f == null ? 0 : 1, f == null ? own.flux() : f);
    if (stage > 0) {
      math.combine(tile, rate, 1, rate, -1, own.rate());
      math.multiplyAdd(tile, rate, tables.stiffness, delta);
    }
    switch (stage) {
      case 0 -> math.multiply(tile, delta, tables.halfFirst, rate);
      case 1 -> {
        tile.copy(rate, own.sum());
        math.multiplyAdd(tile, delta, tables.halfSecond, rate);
      }
      case 2 -> {
        math.combine(tile, own.sum(), 1, own.sum(), 1, rate);
        math.multiply(tile, delta, tables.second, rate);
        math.combine(tile, delta, 1, delta, 1, delta);
        math.multiplyAdd(tile, delta, tables.first, own.rate());
      }
      default -> {
        tile.copy(delta, own.potential());
        math.multiply(tile, delta, tables.second, rate);
        math.multiplyAdd(tile, delta, tables.first, own.rate());
        if (!lowerOrder.isEmpty()) {
          tile.copy(delta, lowerOrder.get(field.index));
        }
        math.combine(tile, rate, 1, own.sum(), -1, rate);
        math.multiplyAdd(tile, delta, tables.middle, rate);
        sumEnergy(tile, field);
      }
    }
    state.spread(tile, field, delta, false);
  }

  private void sumEnergy(Tile tile, FieldState field) {
    Arithmetic math = state.math;
    Track modes = field.modes;
    Span product = tile.scratch(1);
    math.multiply(tile, product, field.linear, modes.now);
    tally.add(tile, ENERGY, math.dot(tile, product, modes.now) / 2);
    math.combine(tile, product, 1, modes.now, 0.5, modes.p);
    math.multiply(tile, product, field.linear, product);
    tally.add(tile, CHANGE, math.dot(tile, product, modes.p));
  }
}
