package org.gflow.internal.step;

import java.util.LinkedHashMap;
import java.util.Map;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.jspecify.annotations.Nullable;

/** The pass over the modes in the middle of a step: from F′(φ*) to p, q and the sums for η. */
final class LinearSolve implements Loan {
  /** d = p + s q, whose jets are on their way to the points. */
  final Increment increment;

  private final Discretization model;
  private final Accepted now;
  private final LinearStep step;
  private final Stabilization stabilization;
  private final Map<FieldOperators, VaryingSolve> varying = new LinkedHashMap<>();
  private final Tally tally;
  private final @Nullable CoupledSolve coupled;
  private final @Nullable HeldIncrement held;
  private boolean solved = true;

  /** F′ arrives on {@code ofP}, and p leaves on the same channels. {@code time} is that of the forcing. */
  LinearSolve(
      StepParts parts,
      double time,
      Accepted now,
      LinearStep step,
      Stabilization stabilization,
      ModeLoops loops,
      Forcing.Values forcing,
      JetChannels ofP,
      JetChannels ofQ) {
    this.now = now;
    this.step = step;
    this.stabilization = stabilization;
    model = now.model;
    tally = model.space.tally(ModeSums.COUNT);

    for (FieldOperators field : model.fields) {
      if (field.spec.mobility().varies() && field.block() == null) {
        varying.put(field, new VaryingSolve(now, field, step, stabilization));
      }
    }
    CoupledSolve blocks =
        model.blocks.isEmpty() ? null : new CoupledSolve(parts, now, step, stabilization);
    coupled = blocks;
    held = parts.constraints.all.isEmpty() ? null : new HeldIncrement(parts, now, step.reach());
    increment = now.solve(
        field -> loops.mayAddLastStep() && !varying.containsKey(field) && field.block() == null,
        (tile, field, backlog, into) -> {
          if (blocks != null && field.block() != null) {
            ofP.gather(tile, field, blocks.slope(field));
            return;
          }
          VaryingSolve own = varying.get(field);
          if (own != null) {
            ofP.gather(tile, field, own.slope);
            stabilization.write(tile, field, own.stabilizer);
            return;
          }
          try (Lease slope = tile.scratch();
              Lease table = tile.scratchTable()) {
            ofP.gather(tile, field, slope);
            if (Double.isNaN(stabilization.uniform(field))) {
              stabilization.write(tile, field, table);
            }
            count(
                tile,
                loops.solve(
                    tile,
                    step,
                    field,
                    stabilization.ofState(field),
                    new ModeLoops.Operands(
                        backlog,
                        slope,
                        forcing.of(field),
                        stabilization.uniform(field),
                        table,
                        into.p(field),
                        into.q(field))));
          }
          ofP.spread(tile, field, into.p(field));
          ofQ.spread(tile, field, into.q(field));
        });
    for (VaryingSolve own : varying.values()) {
      solved = solved && own.solve(increment, forcing.of(own.field));
      if (solved) {
        model.space.overModes(tile -> {
          count(
              tile,
              loops.solve(
                  tile,
                  step,
                  own.field,
                  stabilization.ofState(own.field),
                  own.operands(tile, increment)));
          ofP.spread(tile, own.field, increment.p(own.field));
          ofQ.spread(tile, own.field, increment.q(own.field));
        });
      }
    }
    if (blocks != null) {
      solved = solved
          && blocks.solve(increment, forcing, time)
          && (held == null || held.aim(blocks, increment));
      model.overFields((tile, field) -> {
        if (solved && field.block() != null) {
          ofP.spread(tile, field, increment.p(field));
          ofQ.spread(tile, field, increment.q(field));
        }
      });
    }
  }

  /** Makes the increment's nested jets right at s, and has it meet the constraints there. False if it cannot. */
  boolean settleAt(double s, boolean first, double fieldSize) {
    if (held != null) {
      return held.meet(increment, s, fieldSize);
    }
    model.nesting.follow(now, increment, s, first);
    return true;
  }

  /** Those of the integral constraints. */
  double[] multipliers(double s) {
    return held == null ? new double[0] : held.multipliers(s);
  }

  /** False if a Krylov solve has failed. */
  boolean isSolved() {
    return solved;
  }

  /** Without the dissipation of the fields whose mobility varies, or that lie in a block. */
  ModeSums sums() {
    double[] sums = coupled == null ? new double[ModeSums.COUNT] : coupled.sums(increment);
    if (held != null) {
      held.addWork(increment, step.weights(), sums);
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (sums[i] + tally.sum(i)) * model.volume;
    }
    return ModeSums.of(sums);
  }

  /** All of (Gμ, μ) for the increment p + s q. That takes more passes where a mobility varies. */
  double dissipation(ModeSums sums, double s) {
    double dissipation = sums.loss(s);
    for (VaryingSolve own : varying.values()) {
      dissipation += own.dissipation(increment, s);
    }
    if (coupled != null) {
      dissipation += coupled.dissipation(increment, s, (tile, field, potential) -> {
        if (held != null) {
          held.addForces(tile, field, s, potential);
        }
      });
    }
    return Math.max(0, dissipation);
  }

  /** Shows what the stabiliser took from each field's rate: G S (θp − reach d⁻). */
  void showDrag(Drag.Viewer viewer) {
    if (coupled != null) {
      coupled.showDrag(this::writeLag, viewer);
    }
    for (FieldOperators field : model.fields) {
      if (stabilization.uniform(field) == 0 || field.block() != null) {
        continue;
      }
      if (!field.spec.mobility().varies()) {
        model.space.overModes(tile -> {
          try (Lease drag = tile.scratch()) {
            writeLag(tile, field, drag);
            model.math.multiply(tile, drag, field.mobility, drag);
            viewer.see(tile, field, drag);
          }
        });
        continue;
      }
      try (Lease potential = model.space.leaseModes();
          Lease drag = model.space.leaseModes()) {
        model.space.overModes(tile -> writeLag(tile, field, potential));
        step.slope().mobility().apply(field, potential, drag);
        model.space.overModes(tile -> viewer.see(tile, field, drag));
      }
    }
  }

  @Override
  public void close() {
    increment.close();
    if (held != null) {
      held.close();
    }
    if (coupled != null) {
      coupled.close();
    }
    varying.values().forEach(VaryingSolve::close);
  }

  private void writeLag(Modes tile, FieldOperators field, Span into) {
    stabilization.apply(
        tile,
        field,
        into,
        step.weights().theta(),
        increment.p(field),
        -step.reach(),
        now.lastStep(tile, field));
  }

  private void count(Modes tile, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      tally.add(tile, i, sums[i]);
    }
  }
}
