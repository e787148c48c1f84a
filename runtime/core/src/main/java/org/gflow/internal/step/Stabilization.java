package org.gflow.internal.step;

import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;

/** The stabiliser S of every field in one step. */
final class Stabilization {
  private final Discretization model;
  private final Stabilizer stabilizer;
  private final ModeLoops loops;
  private final LinearStep step;
  private final double[] uniform;

  Stabilization(Discretization model, Stabilizer stabilizer, ModeLoops loops, LinearStep step) {
    this.model = model;
    this.stabilizer = stabilizer;
    this.loops = loops;
    this.step = step;
    uniform = new double[model.fields.size()];
    for (FieldOperators field : model.fields) {
      uniform[field.index] = stabilizer.uniformValue(field, step.slope(), step.weights(), step.h());
    }
  }

  /** S, if it is known to be one number for all modes; otherwise NaN. */
  double uniform(FieldOperators field) {
    return uniform[field.index];
  }

  /** 1 if S acts on all of φ, and 0 if it acts on φ − φⁿ. */
  double ofState(FieldOperators field) {
    return 1 - stabilizer.centred[field.index];
  }

  /** Writes a tile of the table of S. */
  void write(Modes tile, FieldOperators field, Span into) {
    if (!Double.isNaN(uniform(field))) {
      tile.tables().fill(into, uniform(field));
    } else if (stabilizer.isAutomatic(field)) {
      try (Lease curvature = tile.scratchTable();
          Lease room = tile.scratchTable()) {
        Stabilizer.writeCurvature(model.math, tile, field, step.slope().curvatures(), curvature);
        loops.stabilize(
            tile, step, field, step.slope().mobility().ceiling(tile, field, room), curvature, into);
      }
    } else {
      // The Krylov method needs L + S ≥ 0.
      double fixed = stabilizer.fixed(field);
      Span least = field.leastLinear();
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        into.data[into.offset + k] = Math.max(fixed, -least.data[least.offset + k]);
      }
    }
  }

  /** {@code out} = S (a x + b y) on a tile. */
  void apply(Modes tile, FieldOperators field, Span out, double a, Span x, double b, Span y) {
    try (Lease table = tile.scratchTable()) {
      write(tile, field, table);
      model.math.combine(tile, out, a, x, b, y);
      model.math.multiply(tile, out, table, out);
    }
  }
}
