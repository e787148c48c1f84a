package org.gflow.internal.implicit;

import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.step.FrozenMobility;
import org.jspecify.annotations.Nullable;

/**
 * How many times the error at each point counts in a solve. It counts more where the correction understates it, and in
 * a tail, where a logarithm makes μ follow the field's value relative to its distance from the edge.
 */
final class PointWeights {
  /** A tail begins at the field's size over this. */
  private static final double TAIL = 30;

  /** A correction that understates the error less than this many times is within the solve's own margin. */
  private static final double MARGIN = 3;

  /** A value's round-off may count for this many times less than the allowed error. */
  private static final double ABOVE_ROUND_OFF = 1e13;

  /** P is made anew once a value in a tail has changed by this share of its distance from the edge. */
  private static final double STALE = 0.5;

  final Span weights;

  /** x when the weights were made, and how far it may move from there. */
  private final Span origin, leeway;

  private final Discretization model;
  private final Unknown unknown;
  private final StencilFit fit;
  private final double size;

  PointWeights(Unknown unknown, StencilFit fit, double size, Loans loans) {
    this.unknown = unknown;
    this.fit = fit;
    this.size = size;
    model = unknown.now().model;
    weights = loans.keep(model.space.leasePoints());
    origin = loans.keep(model.space.leasePoints());
    leeway = loans.keep(model.space.leasePoints());
  }

  /** {@code curvature} is the H of the preconditioner. */
  void update(
      Stiffness stiffness,
      FrozenMobility mobility,
      double a,
      double unit,
      Span curvature,
      @Nullable Headroom headroom) {
    Mobility form = unknown.field().spec.mobility();
    double excess = fit.excess(
        stiffness, mobility.largest(form.local()), mobility.largest(form.conserved()), a);
    double reach = headroom == null ? 0 : potentialReach(curvature, headroom.nearest);
    JetOperator identity = unknown.field().identity();
    Span soft = identity == null ? null : stiffness.soft(identity);
    double kappa = fit.kappa(0, stiffness.typical);
    model.space.overPoints(tile -> {
      tile.copy(unknown.x(), origin);
      tile.fill(leeway, Double.POSITIVE_INFINITY);
      tile.fill(weights, Math.max(1, excess / MARGIN));
      if (identity != null && soft != null) {
        weighCouplings(tile, mobility, a, kappa, curvature, soft);
        weighTails(tile, reach, unit, curvature, unknown.now().jet(tile, identity.index));
      }
    });
  }

  boolean isStale(int i, double x) {
    return Math.abs(x - origin.data[origin.offset + i]) > leeway.data[leeway.offset + i];
  }

  /** The most that μ would change on the way to an edge, at its present slope: 1 for u log u. */
  private double potentialReach(Span curvature, Span nearest) {
    Tally tally = model.space.tally(1);
    model.space.overPoints(tile -> {
      double most = 0;
      for (int i = tile.at; i < tile.at + tile.length; i++) {
        double way = nearest.data[nearest.offset + i];
        most = way < size ? Math.max(most, way * curvature.data[curvature.offset + i]) : most;
      }
      tally.raise(tile, 0, most);
    });
    return tally.largest(0);
  }

  /** Other fields may give way, so that the energy is far softer than H; a and the gradient term still resist. */
  private void weighCouplings(
      Points tile, FrozenMobility mobility, double a, double kappa, Span curvature, Span soft) {
    Mobility form = unknown.field().spec.mobility();
    double squares = fit.finestSquare();
    double draining = fit.draining();
    double conserving = fit.conserving(0);
    for (int i = tile.at; i < tile.at + tile.length; i++) {
      double stiff = curvature.data[curvature.offset + i];
      double least = Math.max(0, soft.data[soft.offset + i]);
      if (stiff > MARGIN * least) {
        double local = draining + coefficient(mobility, form.local(), i);
        double conserved = conserving + coefficient(mobility, form.conserved(), i);
        double resistance =
            a / (local + conserved * squares) + (local == 0 ? Math.sqrt(a * kappa / conserved) : 0);
        double excess = 1 + (stiff - least) / (least + resistance);
        weights.data[weights.offset + i] *= excess > MARGIN ? excess / MARGIN : 1;
      }
    }
  }

  private void weighTails(Points tile, double reach, double unit, Span curvature, Span state) {
    for (int i = tile.at; reach > 0 && i < tile.at + tile.length; i++) {
      double way = reach / curvature.data[curvature.offset + i];
      if (TAIL * way < size) {
        double value =
            Math.abs(state.data[state.offset + i]) + Math.abs(origin.data[origin.offset + i]);
        double weight = Math.min(size / (TAIL * way), ABOVE_ROUND_OFF * unit / value);
        weights.data[weights.offset + i] *= Math.max(1, weight);
        leeway.data[leeway.offset + i] = STALE * way;
      }
    }
  }

  private static double coefficient(FrozenMobility mobility, int which, int i) {
    if (which == Mobility.NONE) {
      return 0;
    }
    Span values = mobility.values.get(which);
    return values.data[values.offset + i];
  }
}
