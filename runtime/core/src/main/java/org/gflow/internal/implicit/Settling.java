package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.Digits;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.StepParts;

/** Makes a start consistent: moves it to the nearest state that meets the constraints, and solves for its instant fields. */
public final class Settling {
  /** A move of over this share of the state's size is told. */
  private static final double NOTICEABLE = 1e-6;

  private static final int MOST_MOVES = 100, MOST_ROUNDS = 30;

  /** The least share of the way that is gone back in the search for the nearest state. */
  private static final double LEAST_BACK = 1e-3;

  /** In a step this short, only the instant fields move. */
  private static final double INSTANT = 1e-30;

  private final StepParts parts;
  private final Discretization model;
  private final Accepted now;
  private final Homes homes;

  private Settling(StepParts parts, Accepted now) {
    this.parts = parts;
    this.now = now;
    model = parts.model;
    homes = new Homes(model);
  }

  public static void settle(StepParts parts, Accepted now, Consumer<String> notes) {
    Settling settling = new Settling(parts, now);
    if (!parts.constraints.all.stream().allMatch(Constraint::keepsStart)) {
      settling.project(notes);
    }
    parts.model.fields.stream()
        .filter(field -> field.spec.instant())
        .findFirst()
        .ifPresent(settling::balance);
  }

  private void project(Consumer<String> notes) {
    try (Loans loans = new Loans()) {
      StepEquations step = open(loans);
      // A fixed value leaves a conserved mean as it is.
      boolean onlyWalls = parts.constraints.all.stream()
          .allMatch(constraint -> constraint.kind() == Constraint.Kind.WALL);
      step.evaluate(1);
      Projection projection = loans.keep(step.projection(onlyWalls));
      if (!projection.run(MOST_MOVES, step::shift)) {
        throw projection
            .worst()
            .place()
            .mistake(
                "no state near the start meets this constraint",
                "start closer to it, where its expression changes with the fields; or check that the constraints do not contradict each other");
      }
      double size = Math.sqrt(model.sumOverFields(
          (tile, field) -> model.math.dot(tile, now.modes(tile, field), now.modes(tile, field))));
      if (length(step.x) > NOTICEABLE * size) {
        comeCloser(step, projection);
        double moved = length(step.x);
        notes.accept("The start was moved "
            + (size > 0 ? "by " + Digits.rough(moved / size) + " of its size " : "")
            + "to meet its " + (onlyWalls ? "fixed values." : "constraints."));
      }
      if (!step.evaluate(1)) {
        throw projection
            .worst()
            .place()
            .mistake(
                "the nearest state that meets this lies outside the domain of the energy",
                "write a start that meets it already, or nearly");
      }
      step.accept();
    }
  }

  /** Newton's method may end beside the nearest state. Going back along the constraints leads to it. */
  private void comeCloser(StepEquations step, Projection projection) {
    try (Loans loans = new Loans()) {
      List<Lease> best = homes.lease(loans);
      List<Lease> move = homes.lease(loans);
      double back = 0.5;
      for (int round = 0; round < MOST_MOVES && back > LEAST_BACK; round++) {
        double distance = length(step.x);
        double share = -back;
        homes.over((tile, field) -> {
          tile.copy(step.x.get(field.index), best.get(field.index));
          model.math.scale(tile, move.get(field.index), share, best.get(field.index));
        });
        projection.makeTangent(move);
        step.shift(move);
        double gain = projection.run(MOST_MOVES, step::shift) ? 1 - length(step.x) / distance : -1;
        if (Math.abs(gain) < 1e-13) {
          return;
        }
        if (!(gain > 0)) {
          homes.over((tile, field) -> model.math.combine(
              tile, move.get(field.index), 1, best.get(field.index), -1, step.x.get(field.index)));
          step.shift(move);
          back /= 2;
        }
      }
    }
  }

  /** Each round makes P anew, and the later ones ask for less, in case that round-off is in the way. */
  private void balance(FieldOperators first) {
    try (Loans loans = new Loans()) {
      StepEquations step = open(loans);
      NonlinearSolve solve = loans.keep(new NonlinearSolve(step, homes, sizes(), parts));
      for (int round = 0; round < MOST_ROUNDS; round++) {
        double goal = round < MOST_ROUNDS / 2 ? 1e-10 : 1e-7;
        if (solve.solve(1 / INSTANT, new NonlinearSolve.Goal(goal, goal, 100), false) == null
            && step.place(1 / INSTANT)) {
          step.accept();
          return;
        }
      }
    }
    throw first
        .spec
        .mobility()
        .place()
        .mistake(
            "no values of the instant fields near the start make their μ zero",
            "the energy must have an extremum in them. Without a `fix`, the sources of a potential must add up to zero: subtract their mean");
  }

  private StepEquations open(Loans loans) {
    StepEquations step = loans.keep(new StepEquations(
        parts, homes, Map.of(), now, homes.lease(loans), new Loads(model, loans), sizes()));
    Homes.Writer zero = (tile, field, into) -> tile.fill(into, 0);
    step.setKnown(zero, 0);
    step.guess(zero);
    return step;
  }

  /** A field that is zero so far borrows from the others. */
  private List<FieldSize> sizes() {
    double[] means = now.means();
    double[] wholes = model.fields.stream()
        .mapToDouble(field -> Math.hypot(means[field.index], now.deviation(field)))
        .toArray();
    double borrowed = 1e-4 * Arrays.stream(wholes).max().orElse(0);
    return Arrays.stream(wholes)
        .mapToObj(whole -> new FieldSize(whole > 0 ? whole : borrowed, whole, 0))
        .toList();
  }

  /** The start of an instant field is only a guess, and does not count. */
  private double length(List<Lease> x) {
    return Math.sqrt(model.sumOverFields((tile, field) ->
        field.spec.instant() ? 0 : model.math.dot(tile, x.get(field.index), x.get(field.index))));
  }
}
