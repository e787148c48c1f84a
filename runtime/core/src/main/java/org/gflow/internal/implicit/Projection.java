package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Jets;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/**
 * Moves φⁿ + x along the constraints' normals until they hold to round-off. It is Newton's method, with conjugate
 * gradients for Nᵀ W N ℓ = c.
 */
final class Projection implements Loan {
  /** The violation that is aimed at, and that is accepted, as a share of the size of a constraint's terms. */
  private static final double AIM = 1e-15, ACCEPTED = 1e-11;

  /** Beyond this share, the preconditioner is made anew after each move. */
  private static final double FAR = 1e-3;

  /** Each linear solve gains this factor. */
  private static final double GAIN = 1e-5;

  private static final int MOST_GRADIENTS = 100;

  private final StepParts parts;
  private final Discretization model;
  private final Homes homes;
  private final Normals normals;
  private final Loans loans = new Loans();
  private final @Nullable FrozenMobility mobility;

  /** For each field, W: 1 for the modes that may move, and else 0. */
  private final List<Span> masks = new ArrayList<>();

  private int worst;

  /** With a mobility, only that moves which the flow can move; without, everything may. */
  Projection(StepParts parts, Homes homes, Normals normals, @Nullable FrozenMobility mobility) {
    this.parts = parts;
    this.homes = homes;
    this.normals = normals;
    this.mobility = mobility;
    model = parts.model;
    model.fields.forEach(field -> masks.add(loans.keep(model.space.leaseTable())));
    model.overFields((tile, field) -> {
      Span mask = masks.get(field.index);
      tile.tables().fill(mask, 1);
      Span bound =
          mobility == null || field.spec.instant() ? mask : mobility.bound(tile, field, mask);
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        mask.data[mask.offset + k] = bound.data[bound.offset + k] > 0 ? 1 : 0;
      }
    });
  }

  /**
   * Whether the constraints hold after at most so many moves.
   *
   * @param mover adds a move to x, and brings the new jets to the points
   */
  boolean run(int mostMoves, Consumer<List<Lease>> mover) {
    SchurInverse inverse = new SchurInverse(normals, field -> masks.get(field.index));
    try (Loans own = new Loans()) {
      Loads violation = new Loads(model, own);
      List<Lease> move = homes.lease(own);
      double before = Double.POSITIVE_INFINITY;
      for (int moves = 0; ; moves++) {
        normals.writeViolations(violation);
        double share = worstShare(violation, inverse.sizes);
        if (!(share > AIM) || moves == mostMoves || (share <= ACCEPTED && share > before / 4)) {
          return share <= ACCEPTED;
        }
        solve(inverse, violation, move);
        mover.accept(move);
        if (share > FAR) {
          inverse.close();
          inverse = new SchurInverse(normals, field -> masks.get(field.index));
        }
        before = share;
      }
    } finally {
      inverse.close();
    }
  }

  /** Takes from a move of fields that are kept as modes what would change the constraints, to first order. */
  void makeTangent(List<Lease> move) {
    try (Loans own = new Loans()) {
      Loads changes = new Loads(model, own);
      List<Lease> across = homes.lease(own);
      Increment direction = own.keep(normals.at.now().newIncrement());
      model.overFields((tile, field) -> tile.copy(move.get(field.index), direction.p(field)));
      writeChanges(direction, own.keep(new JetChannels(model)), changes);
      solve(own.keep(new SchurInverse(normals, field -> masks.get(field.index))), changes, across);
      model.overFields((tile, field) -> model.math.combine(
          tile, move.get(field.index), 1, move.get(field.index), 1, across.get(field.index)));
    }
  }

  /** The constraint that was broken most at the end. */
  Constraint worst() {
    return normals.constraints.all.get(worst);
  }

  @Override
  public void close() {
    loans.close();
  }

  private double worstShare(Loads violation, double[] sizes) {
    double[] largest = violation.largest();
    double most = 0;
    for (int which = 0; which < sizes.length; which++) {
      double share = largest[which] == 0 ? 0 : largest[which] / sizes[which];
      worst = share <= most ? worst : which;
      most = Math.max(most, share);
    }
    return most;
  }

  /** Writes the move that takes a violation away, to first order. The violation is used up. */
  private void solve(SchurInverse inverse, Loads residual, List<Lease> move) {
    homes.over((tile, field) -> tile.fill(move.get(field.index), 0));
    try (Loans own = new Loans()) {
      Loads search = new Loads(model, own);
      Loads image = new Loads(model, own);
      List<Lease> answer = homes.lease(own);
      inverse.apply(residual, search);
      double rho = residual.dot(search);
      double goal = GAIN * GAIN * rho;
      for (int iteration = 0; iteration < MOST_GRADIENTS && rho > goal; iteration++) {
        respond(search, answer, image);
        double alpha = -rho / search.dot(image);
        if (!(alpha > 0 && Double.isFinite(alpha))) {
          return;
        }
        homes.over((tile, field) -> model.math.combine(
            tile, move.get(field.index), 1, move.get(field.index), alpha, answer.get(field.index)));
        residual.combine(1, residual, alpha, image);
        inverse.apply(residual, image);
        double earlier = rho;
        rho = residual.dot(image);
        search.combine(rho / earlier, search, 1, image);
      }
    }
  }

  /** Writes the move −W N ℓ, and what that does to the constraints. */
  private void respond(Loads multipliers, List<Lease> move, Loads changes) {
    try (Increment direction = normals.at.now().newIncrement();
        JetChannels channels = new JetChannels(model)) {
      parts.slopes.send(normals.at, normals.force(multipliers), channels);
      model.overFields((tile, field) -> {
        Span modes = direction.p(field);
        channels.gather(tile, field, modes);
        model.math.multiply(tile, modes, masks.get(field.index), modes);
        model.nyquist.takeOut(tile, field, modes);
        if (!homes.isAtPoints(field)) {
          tile.copy(modes, move.get(field.index));
        }
      });
      for (FieldOperators field : model.fields) {
        if (homes.isAtPoints(field)) {
          weigh(field, direction.p(field), move.get(field.index));
        }
      }
      writeChanges(direction, channels, changes);
    }
  }

  private void writeChanges(Increment direction, JetChannels channels, Loads changes) {
    model.overFields((tile, field) -> channels.spread(tile, field, direction.p(field)));
    direction.receive(channels, null, List.of(), tile -> {});
    model.nesting.followDirection(normals.at, direction);
    normals.writeChanges(direction, changes);
  }

  /** At the points a move is in proportion to the mobility, which spares the tails. It keeps a conserved mean. */
  private void weigh(FieldOperators field, Span modes, Span points) {
    Jets.toPoints(model, null, 0, tile -> modes, points);
    Mobility form = field.spec.mobility();
    int coefficient = form.local() != Mobility.NONE ? form.local() : form.conserved();
    if (mobility == null || field.hasUniformMobility() || !(mobility.largest(coefficient) > 0)) {
      return;
    }
    Span weights = mobility.values.get(coefficient);
    double scale = 1 / mobility.largest(coefficient);
    Tally tally = model.space.tally(2);
    model.space.overPoints(tile -> {
      tally.add(tile, 0, model.math.dot(tile, weights, points));
      tally.add(tile, 1, model.math.sum(tile, weights));
    });
    double mean = form.local() == Mobility.NONE ? tally.sum(0) / tally.sum(1) : 0;
    Jets.toModes(
        model,
        (tile, into) -> {
          model.math.multiply(tile, points, weights, points);
          model.math.combine(tile, points, scale, points, -scale * mean, weights);
          tile.copy(points, into);
        },
        modes);
  }
}
