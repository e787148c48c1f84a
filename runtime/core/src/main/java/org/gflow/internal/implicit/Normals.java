package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Shift;
import org.gflow.internal.step.Constraints;
import org.gflow.internal.step.SlopePass;

/** The constraints c at one state, and their derivative N. */
final class Normals {
  private interface Source {
    Span on(Points tile, int which, Loans scratch);
  }

  final Constraints constraints;
  final Shift at;
  final Discretization model;

  /** The state's jets may change between calls. */
  Normals(Constraints constraints, Shift at) {
    this.constraints = constraints;
    this.at = at;
    model = at.now().model;
  }

  void writeViolations(Loads into) {
    write((tile, which, scratch) -> constraints.violation(tile, which, at, scratch), into);
    for (int which : constraints.integrals) {
      into.numbers[which] -= constraints.keptMean(which);
    }
  }

  /** Nᵀ of a direction, whose jets are at the points. */
  void writeChanges(Increment direction, Loads into) {
    write(
        (tile, which, scratch) -> {
          List<Integer> jets = density(which).jets();
          List<Span> slopes = slopes(tile, which, scratch);
          Span sum = scratch.keep(tile.scratch());
          tile.fill(sum, 0);
          for (int j = 0; j < jets.size(); j++) {
            model.math.multiplyAdd(tile, sum, slopes.get(j), direction.jetP(jets.get(j)));
          }
          return sum;
        },
        into);
  }

  /** What multipliers ℓ add to μ: −Nℓ. */
  SlopePass.Force force(Loads multipliers) {
    return (tile, sums) -> {
      for (int which = 0; which < constraints.all.size(); which++) {
        try (Loans scratch = new Loans()) {
          List<Span> slopes = slopes(tile, which, scratch);
          for (int j = 0; j < slopes.size(); j++) {
            Span sum = sums.get(density(which).jets().get(j));
            Span slope = slopes.get(j);
            if (multipliers.isArray(which)) {
              model.math.multiply(tile, slope, multipliers.array(which), slope);
            }
            model.math.combine(
                tile,
                sum,
                1,
                sum,
                multipliers.isArray(which) ? -1 : -multipliers.numbers[which],
                slope);
          }
        }
      }
    };
  }

  Density density(int which) {
    return constraints.all.get(which).density();
  }

  /** A constraint's slopes in its jets. */
  List<Span> slopes(Points tile, int which, Loans scratch) {
    return model.densities.gradient(tile, density(which), at, scratch);
  }

  private void write(Source source, Loads into) {
    Tally tally = model.space.tally(into.numbers.length);
    model.space.overPoints(tile -> {
      for (int which = 0; which < into.numbers.length; which++) {
        try (Loans scratch = new Loans()) {
          Span values = source.on(tile, which, scratch);
          if (into.isArray(which)) {
            tile.copy(values, into.array(which));
          } else {
            tally.add(tile, which, model.math.sum(tile, values));
          }
        }
      }
    });
    Arrays.setAll(
        into.numbers, which -> tally.sum(which) / (double) model.space.grid().size());
  }
}
