package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Shift;

/**
 * The integral constraints in one multiplier step (Cheng and Shen, arXiv 1912.06869). Each adds its multiplier times a direction
 * χ⁻¹G c′ to the increment. Newton's method folds those into p and q, so that p + s q meets the constraints at one s, and is tangent
 * to them there. η then needs only its one equation, which gains the work of these forces.
 */
final class HeldIncrement implements Loan {
  /** Newton's method converges quadratically, so a move of this share of the fields leaves round-off. */
  static final double STRAIGHT = 1e-7;

  private static final int MOST_ITERATIONS = 12;

  /** A density's mean is round-off under this share of its terms. */
  private static final double ROUND_OFF = 1e-12;

  private final Discretization model;
  private final Arithmetic math;
  private final Constraints constraints;
  private final Accepted now;
  private final Loans loans = new Loans();
  private final List<List<Lease>> normals = new ArrayList<>();
  private final List<Increment> directions = new ArrayList<>();

  /** Each multiplier is atUnit + s slope. */
  private final double[] atUnit, slope;

  /** Takes c′ at the extrapolated state. */
  HeldIncrement(StepParts parts, Accepted now, double reach) {
    this.now = now;
    model = now.model;
    math = model.math;
    constraints = parts.constraints;
    for (int which : constraints.integrals) {
      normals.add(constraints.normal(which, Shift.extrapolation(now, reach), loans));
    }
    atUnit = constraints.multipliers.clone();
    slope = new double[atUnit.length];
  }

  /** Makes the directions, and starts p at the multipliers of the last step. False if a Krylov solve has failed. */
  boolean aim(CoupledSolve solve, Increment increment) {
    for (int i = 0; i < atUnit.length; i++) {
      Increment direction = loans.keep(now.newIncrement());
      directions.add(direction);
      if (!solve.respond(normals.get(i), direction::p)) {
        return false;
      }
      double multiplier = atUnit[i];
      try (JetChannels channels = new JetChannels(model)) {
        model.overFields((tile, field) -> {
          if (field.block() == null) {
            tile.fill(direction.p(field), 0);
          }
          math.combine(
              tile, increment.p(field), 1, increment.p(field), multiplier, direction.p(field));
          channels.spread(tile, field, direction.p(field));
        });
        direction.receive(channels, null, List.of(), tile -> {});
      }
    }
    return true;
  }

  /** Changes p and q so that the constraints hold at s. False if Newton's method does not get there. */
  boolean meet(Increment increment, double s, double fieldSize) {
    int n = atUnit.length;
    Shift at = Shift.trial(now, increment, s);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      model.nesting.follow(now, increment, s, true);
      directions.forEach(direction -> model.nesting.followDirection(at, direction));
      Tally tally = model.space.tally(n * (n + 3));
      model.space.overPoints(tile -> {
        for (int i = 0; i < n; i++) {
          measure(tile, i, at, increment, tally);
        }
      });
      double points = (double) model.space.grid().size();
      double[][] jacobian = new double[n][n];
      double[] lack = new double[n];
      double[] drift = new double[n];
      for (int i = 0; i < n; i++) {
        int first = i * (n + 3);
        Arrays.setAll(jacobian[i], j -> tally.sum(first + j) / points);
        lack[i] = constraints.keptMean(constraints.integrals[i]) - tally.sum(first + n) / points;
        drift[i] = -tally.sum(first + n + 1) / points;
      }
      double[] more = SmallSystem.solve(jacobian, lack);
      for (int i = 0; i < n; i++) {
        double left = lack[i];
        for (int j = 0; j < n; j++) {
          left -= jacobian[i][j] * more[j];
        }
        if (!(Math.abs(left)
            <= ROUND_OFF
                * (Math.abs(lack[i])
                    + fieldSize * Math.sqrt(tally.sum(i * (n + 3) + n + 2) / points)))) {
          return false;
        }
      }
      if (fold(increment, s, more, SmallSystem.solve(jacobian, drift)) <= STRAIGHT * fieldSize) {
        return true;
      }
    }
    return false;
  }

  double[] multipliers(double s) {
    return IntStream.range(0, atUnit.length)
        .mapToDouble(i -> atUnit[i] + s * slope[i])
        .toArray();
  }

  /** Takes the forces' work, Σ ℓ (c′, a d − c d⁻), from the shift among the sums. */
  void addWork(Increment increment, Weights weights, double[] sums) {
    for (int i = 0; i < atUnit.length; i++) {
      List<Lease> normal = normals.get(i);
      Tally work = model.space.tally(2);
      model.overFields((tile, field) -> {
        Span own = normal.get(field.index);
        work.add(
            tile,
            0,
            weights.a() * math.dot(tile, own, increment.p(field))
                - weights.c() * math.dot(tile, own, now.lastStep(tile, field)));
        work.add(tile, 1, weights.a() * math.dot(tile, own, increment.q(field)));
      });
      sums[2] -= atUnit[i] * work.sum(0);
      sums[3] -= atUnit[i] * work.sum(1) + slope[i] * work.sum(0);
      sums[4] -= slope[i] * work.sum(1);
    }
  }

  /** Adds the forces to a field's μ. */
  void addForces(Modes tile, FieldOperators field, double s, Span potential) {
    for (int i = 0; i < atUnit.length; i++) {
      math.combine(
          tile,
          potential,
          1,
          potential,
          -(atUnit[i] + s * slope[i]),
          normals.get(i).get(field.index));
    }
  }

  @Override
  public void close() {
    loans.close();
  }

  /** One constraint's slopes along the directions, its value, its slope along q, and the square of its gradient. */
  private void measure(Points tile, int i, Shift at, Increment increment, Tally tally) {
    int n = atUnit.length;
    int first = i * (n + 3);
    Density density = constraints.all.get(constraints.integrals[i]).density();
    try (Loans scratch = new Loans()) {
      tally.add(
          tile,
          first + n,
          math.sum(tile, constraints.violation(tile, constraints.integrals[i], at, scratch)));
      List<Span> gradient = model.densities.gradient(tile, density, at, scratch);
      for (int k = 0; k < gradient.size(); k++) {
        int jet = density.jets().get(k);
        double weight = model.jets.get(jet).weight();
        for (int j = 0; j < n; j++) {
          tally.add(
              tile, first + j, math.dot(tile, gradient.get(k), directions.get(j).jetP(jet)));
        }
        tally.add(tile, first + n + 1, math.dot(tile, gradient.get(k), increment.jetQ(jet)));
        tally.add(
            tile,
            first + n + 2,
            weight * weight * math.dot(tile, gradient.get(k), gradient.get(k)));
      }
    }
  }

  /** Adds to the multipliers at s, and to their slopes. Returns how far that moves the fields there. */
  private double fold(Increment increment, double s, double[] more, double[] steeper) {
    double moved = 0;
    for (int i = 0; i < more.length; i++) {
      Increment direction = directions.get(i);
      double toP = more[i] - s * steeper[i];
      double toQ = steeper[i];
      atUnit[i] += toP;
      slope[i] += toQ;
      double square = model.sumOverFields((tile, field) -> {
        math.combine(tile, increment.p(field), 1, increment.p(field), toP, direction.p(field));
        math.combine(tile, increment.q(field), 1, increment.q(field), toQ, direction.p(field));
        return math.dot(tile, direction.p(field), direction.p(field));
      });
      moved += Math.abs(more[i]) * Math.sqrt(square);
      model.space.overPoints(tile -> {
        for (int j = 0; j < model.jets.size(); j++) {
          math.combine(tile, increment.jetP(j), 1, increment.jetP(j), toP, direction.jetP(j));
          math.combine(tile, increment.jetQ(j), 1, increment.jetQ(j), toQ, direction.jetP(j));
        }
      });
    }
    return moved;
  }
}
