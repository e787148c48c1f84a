package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.step.Fault;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/** Iterates the equations of one attempt until x is right to a small share of the allowed error. */
final class NonlinearSolve implements Loan {
  /**
   * The error that is allowed: in each field, the largest of these shares.
   *
   * @param ofScale of what the field's errors are measured against
   * @param ofStep of its increment
   */
  record Goal(double ofScale, double ofStep, int mostIterations) {
    /** Near rest, the solve's own error can raise the energy. */
    Goal tightened() {
      return new Goal(ofScale / 1000, ofStep / 1000, mostIterations);
    }
  }

  /** The shares of the allowed error for the correction, and for the last move. */
  private static final double CORRECTION = 0.03, MOVE = 0.1;

  /** The same for the bound on the error, which is seldom near the truth, and for its part along the step, which may be. */
  private static final double BOUND = 3, LAG = 0.2;

  /** An error of this share of the whole field is always allowed. */
  private static final double ROUND_OFF = 1e-13;

  private static final int MOST_RETREATS = 6;

  /** The earlier iterates that are mixed: for plain modes, and where P leaves more out than the spread of F″. */
  private static final int DEPTH = 4, DEEPER = 8;

  /** A tail can grow only a few orders of magnitude in an iteration, and P is made anew for each. */
  private static final int MOST_FOR_TAILS = 2000;

  private final StepEquations step;
  private final Homes homes;
  private final List<FieldSize> sizes;
  private final StepParts parts;
  private final Anderson anderson;
  private final double[] units;
  private int iterations;

  NonlinearSolve(StepEquations step, Homes homes, List<FieldSize> sizes, StepParts parts) {
    this.step = step;
    this.homes = homes;
    this.sizes = sizes;
    this.parts = parts;
    boolean plain =
        parts.model.isPlain() && parts.model.fields.stream().noneMatch(homes::isAtPoints);
    anderson = new Anderson(homes, (plain ? DEPTH : DEEPER) + 1);
    units = new double[sizes.size()];
  }

  /** Those of the last solve. */
  int iterations() {
    return iterations;
  }

  /**
   * Solves a x + known = −Gμ from the present x. Returns why it failed, or null.
   *
   * @param rough whether the state may jump into a tail, which a shorter step would not make easier
   */
  @Nullable
  Fault solve(double a, Goal goal, boolean rough) {
    anderson.restart();
    Arrays.setAll(units, f -> unit(f, goal, 0));
    boolean stale = true;
    int retreats = 0;
    int extra = 0;
    for (iterations = 1; iterations <= goal.mostIterations + extra; iterations++) {
      parts.mobilities.countIteration();
      boolean defined = step.evaluate(a);
      if (defined && stale) {
        step.linearize(a, units);
        anderson.restart();
      }
      if (defined) {
        step.correct(a, anderson.next());
      }
      if (!defined || !anderson.add(step.x, step.equations)) {
        if (++retreats > MOST_RETREATS) {
          return parts.guard.undefined;
        }
        retreat(retreats);
        continue;
      }
      Arrays.setAll(units, f -> unit(f, goal, anderson.size(f)));
      double[][] products = new double[anderson.count()][anderson.count()];
      if (step.multipliers != null) {
        step.multipliers.record(anderson.count());
        products = step.multipliers.products(units);
      }
      boolean constrained = products[0][0] < MOVE * MOVE;
      Move move = move(anderson.weights(units, products));
      stale = move.stale;
      extra += stale && rough && extra < MOST_FOR_TAILS ? 1 : 0;
      if (!stale && constrained && hasConverged(move.length)) {
        return null;
      }
    }
    return Fault.UNCONVERGED;
  }

  @Override
  public void close() {
    anderson.close();
  }

  /** {@code length} is in units of the allowed error. */
  private record Move(double length, boolean stale) {}

  private double unit(int field, Goal goal, double increment) {
    FieldSize size = sizes.get(field);
    double allowed = Math.max(goal.ofScale * size.scale(), goal.ofStep * increment);
    return Math.max(
        Math.max(allowed, ROUND_OFF * (size.whole() + increment)), Math.max(size.noise(), 1e-150));
  }

  private Move move(double[] weights) {
    if (step.multipliers != null) {
      step.multipliers.move(weights);
    }
    Arithmetic math = homes.model.math;
    Tally tally = homes.model.space.tally(2 * units.length);
    homes.over((tile, field) -> {
      FieldEquation equation = step.equations.get(field.index);
      try (Lease target = tile.scratch();
          Lease way = tile.scratch()) {
        anderson.mix(tile, field, weights, target);
        math.combine(tile, way, 1, target, -1, step.x.get(field.index));
        Span counts = equation.weights();
        if (counts != null) {
          math.multiply(tile, way, counts, way);
        }
        tally.add(tile, 2 * field.index, homes.mean(tile, way, way));
        tally.add(
            tile,
            2 * field.index + 1,
            equation.move(tile, step.x.get(field.index), target) ? 1 : 0);
      }
    });
    double length = 0;
    boolean stale = false;
    for (int f = 0; f < units.length; f++) {
      length = Math.max(length, Math.sqrt(tally.sum(2 * f)) / units[f]);
      stale |= tally.sum(2 * f + 1) > 0;
    }
    return new Move(length, stale);
  }

  /** The first move is P's alone, and says nothing of how far the solution is. */
  private boolean hasConverged(double move) {
    for (int f = 0; f < units.length; f++) {
      if (!(move < MOVE && anderson.norm(f) < CORRECTION * units[f])) {
        return false;
      }
    }
    double limit = anderson.count() > 1 ? BOUND : MOVE;
    for (int f = 0; f < units.length; f++) {
      Shortfall bound = step.equations
          .get(f)
          .bound(homes.model.fields.get(f), anderson.correction(f), anderson.norm(f));
      if (!(bound.whole() < limit * units[f] && bound.along() < LAG * units[f])) {
        return false;
      }
    }
    return true;
  }

  /** Goes halfway back to the last x that lay in the domain. A guess goes halfway back to φⁿ, and then all the way. */
  private void retreat(int retreats) {
    homes.over((tile, field) -> {
      Span x = step.x.get(field.index);
      try (Lease good = tile.scratch()) {
        if (anderson.count() > 0) {
          anderson.writeLatest(tile, field, good);
          homes.model.math.combine(tile, x, 0.5, x, 0.5, good);
        } else if (retreats == 1) {
          homes.model.math.scale(tile, x, 0.5, x);
        } else {
          tile.fill(x, 0);
        }
      }
    });
  }
}
