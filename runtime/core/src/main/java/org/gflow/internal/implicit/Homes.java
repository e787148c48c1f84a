package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Integrator;

/**
 * Where each field's increments are kept: as modes, or at the points. A transform spreads round-off
 * over the whole grid, so only the points can hold a tail that lies far under it.
 */
final class Homes {
  /** Writes one field's values on a tile. */
  interface Writer {
    void write(Tile tile, FieldOperators field, Span into);
  }

  final Discretization model;
  private final boolean[] atPoints;

  Homes(Discretization model) {
    this.model = model;
    atPoints = new boolean[model.fields.size()];
  }

  boolean isAtPoints(FieldOperators field) {
    return atPoints[field.index];
  }

  /** No array of the field's may be on loan. */
  void moveToPoints(FieldOperators field) {
    atPoints[field.index] = true;
  }

  /** An array for each field, which {@code owner} then holds. */
  List<Lease> lease(Loans owner) {
    List<Lease> arrays = new ArrayList<>();
    for (boolean points : atPoints) {
      arrays.add(owner.keep(points ? model.space.leasePoints() : model.space.leaseModes()));
    }
    return arrays;
  }

  /** Runs on every tile of every field, where that field is kept. */
  void over(BiConsumer<Tile, FieldOperators> work) {
    boolean anyAtPoints = false;
    boolean anyInModes = false;
    for (boolean points : atPoints) {
      anyAtPoints |= points;
      anyInModes |= !points;
    }
    if (anyInModes) {
      model.space.overModes(tile -> run(tile, false, work));
    }
    if (anyAtPoints) {
      model.space.overPoints(tile -> run(tile, true, work));
    }
  }

  /** A tile's part of the mean of x y over the grid. */
  double mean(Tile tile, Span x, Span y) {
    double sum = model.math.dot(tile, x, y);
    return tile instanceof Modes ? sum : sum / (double) model.space.grid().size();
  }

  /** A share of each field's gap, split into its mean and the rest. */
  List<Integrator.Miss> misses(double share, Writer gap) {
    Tally tally = model.space.tally(2 * atPoints.length);
    over((tile, field) -> {
      try (Lease values = tile.scratch()) {
        gap.write(tile, field, values);
        tally.add(
            tile,
            2 * field.index,
            tile instanceof Modes modes
                ? modes.takeMean(values)
                : model.math.sum(tile, values) / (double) model.space.grid().size());
        tally.add(tile, 2 * field.index + 1, mean(tile, values, values));
      }
    });
    List<Integrator.Miss> misses = new ArrayList<>();
    for (int f = 0; f < atPoints.length; f++) {
      double mean = tally.sum(2 * f);
      // At the points the mean is still in the square, and what is left within its round-off is
      // nothing.
      double square = tally.sum(2 * f + 1) - (atPoints[f] ? (1 + 1e-13) * mean * mean : 0);
      misses.add(
          new Integrator.Miss(share * Math.sqrt(Math.max(0, square)), share * Math.abs(mean)));
    }
    return misses;
  }

  /** out = Σ weights[j] arrays[j], for one field. It may not be one of the arrays. */
  void mix(Tile tile, FieldOperators field, Span out, double[] weights, List<List<Lease>> arrays) {
    if (weights.length == 0) {
      tile.fill(out, 0);
      return;
    }
    Span first = arrays.get(0).get(field.index);
    boolean alone = weights.length == 1;
    model.math.combine(
        tile,
        out,
        weights[0],
        first,
        alone ? 0 : weights[1],
        alone ? first : arrays.get(1).get(field.index));
    for (int j = 2; j < weights.length; j++) {
      model.math.combine(tile, out, 1, out, weights[j], arrays.get(j).get(field.index));
    }
  }

  private void run(Tile tile, boolean points, BiConsumer<Tile, FieldOperators> work) {
    for (int f = 0; f < atPoints.length; f++) {
      if (atPoints[f] == points) {
        work.accept(tile, model.fields.get(f));
      }
    }
  }
}
