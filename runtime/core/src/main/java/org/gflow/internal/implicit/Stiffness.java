package org.gflow.internal.implicit;

import java.util.Objects;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.PointLoops;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.Stabilizer;
import org.jspecify.annotations.Nullable;

/** F″ at φⁿ + x, as far as the preconditioners need it. A value that is not finite counts as 0. */
final class Stiffness implements Loan {
  /** This share of the way from the least F″ to the largest gives the fewest iterations. */
  private static final double TYPICAL = 0.75;

  private static final int MOST = 0, LEAST = 1, SOFTEST = 2, SLOTS = 3;

  /** For each jet, a typical F_jj. Under a varying mobility it is weighted with M over the largest M. */
  final double[] typical;

  /** For each jet, a bound from below: the least F_jj, less its couplings to the other jets. */
  final double[] softest;

  /** For each jet, the end of F_jj's range that is nearer to zero. */
  final double[] mildest;

  private final Discretization model;
  private final Loans loans = new Loans();

  /** F_jj and the bound from below at each point, for the jets of fields that are kept there. */
  private final @Nullable Span[] diagonals, softs;

  Stiffness(Homes homes, Accepted now, Increment increment, FrozenMobility mobility) {
    model = homes.model;
    int jets = model.jets.size();
    double[] weights = new double[jets];
    diagonals = new Span[jets];
    softs = new Span[jets];
    for (JetOperator jet : model.jets) {
      weights[jet.index] = jet.weight();
      if (isMeasured(jet) && homes.isAtPoints(model.fields.get(jet.spec.field()))) {
        diagonals[jet.index] = loans.keep(model.space.leasePoints());
        softs[jet.index] = loans.keep(model.space.leasePoints());
      }
    }
    Tally tally = model.space.tally(SLOTS * jets);
    tally.clearForMaxima();
    model.space.overPoints(tile -> measure(tile, now, increment, weights, mobility, tally));
    typical = new double[jets];
    softest = new double[jets];
    mildest = new double[jets];
    for (JetOperator jet : model.jets) {
      if (isMeasured(jet)) {
        double most = tally.largest(SLOTS * jet.index + MOST);
        double least = -tally.largest(SLOTS * jet.index + LEAST);
        boolean concave = model.fields.get(jet.spec.field()).spec.instant() && most + least < 0;
        mildest[jet.index] = concave ? most : least;
        typical[jet.index] =
            TYPICAL * (concave ? least : most) + (1 - TYPICAL) * mildest[jet.index];
        // A multiplier or a nested term may take all of F″ away again.
        softest[jet.index] = Math.min(
            -tally.largest(SLOTS * jet.index + SOFTEST),
            model.hasDensities() ? 0 : Double.POSITIVE_INFINITY);
      }
    }
  }

  /** F_jj at the points; null unless F depends on the jet, and its field is kept there. */
  @Nullable
  Span diagonal(JetOperator jet) {
    return diagonals[jet.index];
  }

  /** The same, less its couplings. */
  @Nullable
  Span soft(JetOperator jet) {
    return softs[jet.index];
  }

  /** No disturbance grows faster than this. */
  double growthRate(FrozenMobility mobility) {
    Tally tally = model.space.tally(1);
    model.overFields((tile, field) -> {
      try (Lease room = tile.scratchTable();
          Lease rates = tile.scratchTable()) {
        Stabilizer.writeCurvature(model.math, tile, field, softest, rates);
        Span bound = mobility.ceiling(tile, field, room);
        model.math.combine(tile.tables(), rates, 1, rates, 1, field.leastLinear());
        model.math.multiply(tile.tables(), rates, bound, rates);
        tally.raise(
            tile, 0, field.spec.instant() ? 0 : model.math.largest(tile.tables(), -1, rates));
      }
    });
    return tally.largest(0);
  }

  @Override
  public void close() {
    loans.close();
  }

  private void measure(
      Points tile,
      Accepted now,
      Increment increment,
      double[] weights,
      FrozenMobility mobility,
      Tally tally) {
    try (Loans scratch = new Loans()) {
      Span[] diagonal = new Span[weights.length];
      Span[] coupling = new Span[weights.length];
      PointLoops.Call call = model.loops.on(tile);
      for (int j = 0; j < weights.length; j++) {
        Span jet = scratch.keep(tile.scratch());
        model.math.combine(tile, jet, 1, now.jet(tile, j), 1, increment.jetP(j));
        diagonal[j] =
            Objects.requireNonNullElseGet(diagonals[j], () -> scratch.keep(tile.scratch()));
        coupling[j] = Objects.requireNonNullElseGet(softs[j], () -> scratch.keep(tile.scratch()));
        if (model.hasDensities()) {
          tile.fill(diagonal[j], 0);
          tile.fill(coupling[j], 0);
        }
        call.bind(call.block.state[j], jet);
        call.bind(call.block.diagonal[j], diagonal[j]);
        call.bind(call.block.coupling[j], coupling[j]);
      }
      call.run(null, (block, code) -> model.loops.scalar.loops().hessian(block, weights));
      for (JetOperator jet : model.jets) {
        if (isMeasured(jet)) {
          int first = SLOTS * jet.index;
          Span own = diagonal[jet.index];
          tally.raise(tile, first + SOFTEST, -soften(tile, own, coupling[jet.index], jet.weight()));
          int coefficient = diagonals[jet.index] == null
              ? soleCoefficient(model.fields.get(jet.spec.field()))
              : Mobility.NONE;
          double scale = 1;
          if (mobility.largest(coefficient) > 0) {
            model.math.multiply(tile, own, mobility.values.get(coefficient), own);
            scale = 1 / mobility.largest(coefficient);
          }
          tally.raise(tile, first + MOST, model.math.largest(tile, scale, own));
          tally.raise(tile, first + LEAST, model.math.largest(tile, -scale, own));
        }
      }
    }
  }

  /** The others act on a wall or through another pass, and are left to the iteration. */
  private static boolean isMeasured(JetOperator jet) {
    return jet.spec.inEnergy() && !jet.isNested() && !jet.spec.atWall();
  }

  /** Turns the coupling into the bound from below, and returns its least value. */
  private static double soften(Points tile, Span diagonal, Span coupling, double weight) {
    double scale = weight > 0 ? 1 / weight : 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = tile.at; i < tile.at + tile.length; i++) {
      double soft = diagonal.data[diagonal.offset + i] - scale * coupling.data[coupling.offset + i];
      if (!Double.isFinite(soft)) {
        soft = 0;
        diagonal.data[diagonal.offset + i] = 0;
      }
      coupling.data[coupling.offset + i] = soft;
      least = soft < least ? soft : least;
    }
    return least;
  }

  /** The varying coefficient that all of a field's G is proportional to, if there is one. */
  private static int soleCoefficient(FieldOperators field) {
    Mobility mobility = field.spec.mobility();
    boolean both = mobility.local() != Mobility.NONE && mobility.conserved() != Mobility.NONE;
    return both || field.hasUniformMobility()
        ? Mobility.NONE
        : Math.max(mobility.local(), mobility.conserved());
  }
}
