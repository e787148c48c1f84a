package org.gflow.internal.implicit;

import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.PointLoops;
import org.jspecify.annotations.Nullable;

/** How far one field's value can move at each point before it meets the edge of a domain. */
final class Headroom {
  /** The distance from an edge is differenced over this share of the field's size. */
  private static final double PROBE = 1e-7;

  /** An edge is really there if under this share of the distance is left where it is expected. */
  private static final double REACHED = 0.01;

  /** A limit lies this share of the way inside its edge, whose place is rounded. */
  private static final double MARGIN = 1e-6;

  /** A move toward an edge is taken whole up to this share of the way. */
  private static final double FREE = 0.5;

  /** However long the move, this share of the way is left. */
  private static final double LEFT = 0.01;

  /** The distance from the nearest edge. */
  final Span nearest;

  /** The values of x at which the field meets an edge that it alone decides. */
  private final Span low, high;

  private final Discretization model;
  private final Unknown unknown;
  private final JetOperator own;
  private final double size;
  private final boolean positive;

  private Headroom(Unknown unknown, JetOperator own, double size, boolean positive, Loans loans) {
    this.positive = positive;
    this.unknown = unknown;
    this.own = own;
    this.size = size;
    model = unknown.now().model;
    nearest = loans.keep(model.space.leasePoints());
    low = loans.keep(model.space.leasePoints());
    high = loans.keep(model.space.leasePoints());
    measure(false);
  }

  /** At φⁿ; null if no edge can depend on the field's value. Zero is an edge for a {@code positive} field. */
  static @Nullable Headroom of(Unknown unknown, double size, boolean positive, Loans loans) {
    JetOperator own = unknown.field().identity();
    boolean any =
        positive || unknown.now().model.terms.singularities().stream().anyMatch(Headroom::isEdge);
    return own == null || !any ? null : new Headroom(unknown, own, size, positive, loans);
  }

  /** Looks again, at φⁿ + x, whose jets the increment holds. */
  void update() {
    measure(true);
  }

  /** Where a move of x at one point ends. It slows down exponentially toward an edge, as a logarithm's root does. */
  double restrain(int i, double from, double to) {
    double edge = to < from ? low.data[low.offset + i] : high.data[high.offset + i];
    double share = (to - from) / (edge - from);
    if (!(Math.abs(share) > FREE)) {
      return to;
    }
    return edge
        + (from - edge)
            * Math.max(LEFT, (1 - FREE) * StrictMath.exp((FREE - Math.abs(share)) / (1 - FREE)));
  }

  /** How far an x at one point is from the nearest limit. */
  double left(int i, double x) {
    return Math.max(0, Math.min(x - low.data[low.offset + i], high.data[high.offset + i] - x));
  }

  private static boolean isEdge(Singularity singularity) {
    return singularity.nature() == Singularity.Nature.EDGE
        || singularity.nature() == Singularity.Nature.CURVED_EDGE;
  }

  private void measure(boolean moved) {
    List<Singularity> all = model.terms.singularities();
    model.space.overPoints(tile -> {
      tile.fill(nearest, Double.POSITIVE_INFINITY);
      tile.fill(low, Double.NEGATIVE_INFINITY);
      tile.fill(high, Double.POSITIVE_INFINITY);
      if (positive) {
        model.math.scale(tile, low, -1, unknown.now().jet(tile, own.index));
      }
      try (Loans scratch = new Loans()) {
        Span[] jets = new Span[model.jets.size()];
        Span[] shifted = new Span[jets.length];
        for (int j = 0; j < jets.length; j++) {
          jets[j] = scratch.keep(tile.scratch());
          shifted[j] = scratch.keep(tile.scratch());
          Span state = unknown.now().jet(tile, j);
          model.math.combine(
              tile,
              jets[j],
              1,
              state,
              moved ? 1 : 0,
              moved ? unknown.increment().jetP(j) : state);
          for (int i = tile.at; i < tile.at + tile.length; i++) {
            double value = jets[j].data[jets[j].offset + i];
            shifted[j].data[shifted[j].offset + i] = value + PROBE * (size + Math.abs(value));
          }
        }
        for (int which = 0; which < all.size(); which++) {
          if (isEdge(all.get(which))) {
            measure(tile, which, jets, shifted, moved);
          }
        }
      }
    });
  }

  private void measure(Points tile, int which, Span[] jets, Span[] shifted, boolean moved) {
    Span u = jets[own.index];
    Span probe = shifted[own.index];
    try (Lease here = distance(tile, which, jets, u);
        Lease room = distance(tile, which, jets, probe);
        Lease byOthers = distance(tile, which, shifted, u);
        Lease edge = tile.scratch()) {
      for (int i = tile.at; i < tile.at + tile.length; i++) {
        double distance = here.data[here.offset + i];
        double slope = (room.data[room.offset + i] - distance)
            / (probe.data[probe.offset + i] - u.data[u.offset + i]);
        room.data[room.offset + i] = distance / slope;
        edge.data[edge.offset + i] = u.data[u.offset + i] - distance / slope;
      }
      try (Lease there = distance(tile, which, jets, edge)) {
        for (int i = tile.at; i < tile.at + tile.length; i++) {
          double distance = here.data[here.offset + i];
          double way = room.data[room.offset + i];
          if (Double.isFinite(way) && there.data[there.offset + i] <= REACHED * distance) {
            double x = moved ? unknown.x().data[unknown.x().offset + i] : 0;
            note(
                i,
                way,
                byOthers.data[byOthers.offset + i] == distance
                    ? x - (1 - MARGIN) * way
                    : Double.NaN);
          }
        }
      }
    }
  }

  /** The edge lies below for a positive way. Its limit is NaN if other jets can move it. */
  private void note(int i, double way, double limit) {
    nearest.data[nearest.offset + i] = Math.min(nearest.data[nearest.offset + i], Math.abs(way));
    boolean below = Math.copySign(1, way) > 0;
    if (below && limit > low.data[low.offset + i]) {
      low.data[low.offset + i] = limit;
    } else if (!below && limit < high.data[high.offset + i]) {
      high.data[high.offset + i] = limit;
    }
  }

  /** The distance at the given jets, but with {@code value} for the field's own. */
  private Lease distance(Points tile, int which, Span[] jets, Span value) {
    Lease result = tile.scratch();
    PointLoops.Call call = model.loops.on(tile);
    for (int j = 0; j < jets.length; j++) {
      call.bind(call.block.state[j], j == own.index ? value : jets[j]);
    }
    call.bind(call.block.result, result);
    call.run(null, (block, code) -> model.loops.scalar.loops().distance(block, which));
    return result;
  }
}
