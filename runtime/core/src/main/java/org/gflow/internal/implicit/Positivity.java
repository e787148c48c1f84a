package org.gflow.internal.implicit;

import java.util.Arrays;
import org.gflow.Scheme;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.PointLoops;

/** Finds the fields that stay positive only because their mobility vanishes at zero, as in a porous medium or a thin film. */
final class Positivity {
  private Positivity() {}

  /**
   * Whether an unforced field is nowhere negative, all of its G vanishes where it is zero, and no
   * logarithm or pole in F keeps it from there.
   */
  static boolean restsOnMobility(Accepted now, FieldOperators field) {
    JetOperator own = field.identity();
    if (own == null
        || field.hasUniformMobility()
        || field.hasCrossMobility()
        || field.spec.forcing() != null) {
      return false;
    }
    Tally objections = now.model.space.tally(1);
    now.model.space.overPoints(
        tile -> objections.add(tile, 0, holdsOn(tile, now, field, own) ? 0 : 1));
    return objections.sum(0) == 0;
  }

  private static boolean holdsOn(Points tile, Accepted now, FieldOperators field, JetOperator own) {
    Discretization model = now.model;
    try (Loans scratch = new Loans()) {
      Span zero = scratch.keep(tile.scratch());
      tile.fill(zero, 0);
      Span[] slopes = new Span[model.jets.size()];
      Span[] mobilities = new Span[model.terms.mobilities()];
      Arrays.setAll(slopes, j -> scratch.keep(tile.scratch()));
      Arrays.setAll(mobilities, i -> scratch.keep(tile.scratch()));
      tile.fill(slopes[own.index], 0);
      PointLoops.Call call = model.loops.on(tile);
      for (int j = 0; j < slopes.length; j++) {
        call.bind(call.block.state[j], j == own.index ? zero : now.jet(tile, j));
        call.bind(call.block.lastStep[j], zero);
        call.bind(call.block.slope[j], slopes[j]);
      }
      for (int i = 0; i < mobilities.length; i++) {
        call.bind(call.block.mobility[i], mobilities[i]);
      }
      call.run(null, (block, code) -> {
        model.loops.scalar.stepper(Scheme.EULER).extrapolate(block, 0);
        model.loops.scalar.loops().mobility(block, 0);
      });
      boolean holds = model.math.largest(tile, -1, now.jet(tile, own.index)) <= 0
          && Double.isFinite(model.math.sum(tile, slopes[own.index]));
      for (int which :
          new int[] {field.spec.mobility().local(), field.spec.mobility().conserved()}) {
        holds &= which == Mobility.NONE || model.math.largest(tile, 1, mobilities[which]) <= 0;
      }
      return holds;
    }
  }
}
