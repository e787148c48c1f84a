package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.step.Mobilities;

/**
 * The errors of a step where a field speeds itself up, since its local mobility grows with it: logistic growth from a
 * tiny seed. No norm sees such a point, but a lag there later becomes an error at full speed.
 */
final class TailGrowth {
  /** A tail begins at the largest mobility over this. */
  private static final double TAIL = 30;

  /** A move of under this share of a value is too near its round-off. */
  private static final double NOISE = 1e-10;

  private TailGrowth() {}

  /** For each order from 0 on, that error at the worst point. */
  static double[] errors(
      Mobilities mobilities, Accepted now, Increment increment, FieldOperators field) {
    Mobility form = field.spec.mobility();
    JetOperator own = field.identity();
    double[] errors = new double[OrderChoice.HIGHEST + 1];
    if (own == null
        || form.local() == Mobility.NONE
        || form.conserved() != Mobility.NONE
        || field.hasUniformMobility()
        || field.spec.forcing() != null) {
      return errors;
    }
    Discretization model = now.model;
    double largest = mobilities.largest(now, form.local());
    Tally tally = model.space.tally(errors.length);
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> steps = new ArrayList<>(
            model.jets.stream().map(jet -> increment.jetP(jet.index)).toList());
        Span after = mobilities.evaluate(tile, now, steps, scratch).get(form.local());
        Span x = steps.set(own.index, scratch.keep(tile.scratch()));
        tile.fill(steps.get(own.index), 0);
        Span before = mobilities.evaluate(tile, now, steps, scratch).get(form.local());
        Span u = now.jet(tile, own.index);
        for (int i = tile.at; i < tile.at + tile.length; i++) {
          double from = before.data[before.offset + i];
          double to = after.data[after.offset + i];
          double move = Math.abs(x.data[x.offset + i]);
          if (from > 0
              && to > from
              && TAIL * from < largest
              && move > NOISE * Math.abs(u.data[u.offset + i])) {
            double error = move / to * largest;
            for (int order = 1; order < errors.length; order++) {
              error *= 1 - from / to;
              tally.raise(tile, order, error / (order + 1));
            }
          }
        }
      }
    });
    Arrays.setAll(errors, tally::largest);
    return errors;
  }
}
