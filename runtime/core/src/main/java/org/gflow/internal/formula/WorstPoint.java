package org.gflow.internal.formula;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.GridFunction;

/** The grid point at which a function is worst by some measure, for a message about it. */
public record WorstPoint(double value, String place) {
  /** The first of the points with the highest score, if any has one above 0. */
  public static Optional<WorstPoint> of(
      Space space, GridWorkspace workspace, GridFunction values, DoubleUnaryOperator score) {
    Tally worst = space.tally(1);
    workspace.overTiles(values, List.of(), (tile, span) -> {
      double highest = 0;
      for (int i = tile.at; i < tile.at + tile.length; i++) {
        highest = Math.max(highest, score.applyAsDouble(span.data[span.offset + i]));
      }
      worst.raise(tile, 0, highest);
    });
    double highest = worst.largest(0);
    if (highest == 0) {
      return Optional.empty();
    }
    worst.clearForMaxima();
    workspace.overTiles(values, List.of(), (tile, span) -> {
      for (int i = tile.at; i < tile.at + tile.length; i++) {
        if (score.applyAsDouble(span.data[span.offset + i]) == highest) {
          worst.raise(tile, 0, (double) -tile.gridIndex(i));
        }
      }
    });
    long index = (long) -worst.largest(0);
    double[] value = new double[1];
    workspace.read(values).copy(index, value, 1);
    return Optional.of(new WorstPoint(value[0], space.grid().describe(index)));
  }

  /** The first value that is not finite. */
  public static Optional<WorstPoint> notFinite(
      Space space, GridWorkspace workspace, GridFunction values) {
    return of(space, workspace, values, value -> Double.isFinite(value) ? 0 : 1);
  }

  /** Such as "infinity at x = 0". */
  @Override
  public String toString() {
    return Digits.brief(value) + " at " + place;
  }
}
