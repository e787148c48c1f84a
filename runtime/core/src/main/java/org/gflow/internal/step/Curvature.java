package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;

/** F″ at the accepted state times a direction, as a central difference of F′. */
public final class Curvature {
  /** Takes a tile of F′ for one field, and its weight in the product. */
  interface Part {
    void add(Tile tile, FieldState field, Span slope, double weight);
  }

  /** The difference spans this share of a field's size about its mean, or of its whole size. */
  private static final double OF_SPREAD = 1e-5, OF_WHOLE = 1e-8;

  private static final int MOST_SHORTENINGS = 8;

  private final State state;
  private final Slope slope;
  private final Tally tally;

  Curvature(State state, Slope slope) {
    this.state = state;
    this.slope = slope;
    tally = state.space.tally(3 * state.fields.size());
  }

  /** (x, (L + F″) x) over the volume, for the x in each field's q; NaN at the edge of a domain. */
  public double alongQ() {
    Tally form = state.space.tally(1);
    List<Span> direction = state.fields.stream().map(field -> field.modes.q).toList();
    boolean defined = apply(direction, form::clear, (tile, field, slope, weight) -> {
      Span x = field.modes.q;
      form.add(tile, 0, weight * state.math.dot(tile, slope, x));
      state.math.multiply(tile, slope, field.linear, x);
      form.add(tile, 0, state.math.dot(tile, slope, x) / 2);
    });
    return defined ? form.sum(0) : Double.NaN;
  }

  /**
   * Hands over the two parts of F″x, after {@code begin}; and anew if the difference must be
   * shortened to stay in a domain. False if that fails. It overwrites the trial increment's p.
   */
  boolean apply(List<Span> x, Runnable begin, Part part) {
    state.settle();
    double length = length(x);
    for (int i = 0; i < MOST_SHORTENINGS; i++, length /= 16) {
      begin.run();
      if (side(x, length, part) && side(x, -length, part)) {
        return true;
      }
    }
    return false;
  }

  private boolean side(List<Span> x, double length, Part part) {
    state.overFields((tile, field) -> {
      state.math.combine(tile, field.modes.p, length, x.get(field.index), 0, field.modes.now);
      state.spread(tile, field, field.modes.p, false);
    });
    if (!slope.sendAtTrial()) {
      return false;
    }
    state.overFields((tile, field) -> {
      state.gather(tile, field, tile.scratch(1));
      part.add(tile, field, tile.scratch(1), 0.5 / length);
    });
    return true;
  }

  /** The multiple of x that is a small change of every field. A field at zero borrows its scale. */
  private double length(List<Span> x) {
    tally.clear();
    state.overFields((tile, field) -> {
      Span u = tile.scratch(0);
      tile.copy(field.modes.now, u);
      tally.add(tile, 3 * field.index, Math.abs(tile.takeMean(u)));
      tally.add(tile, 3 * field.index + 1, state.math.dot(tile, u, u));
      Span own = x.get(field.index);
      tally.add(tile, 3 * field.index + 2, state.math.dot(tile, own, own));
    });
    double[] changes = new double[state.fields.size()];
    Arrays.setAll(
        changes,
        f -> Math.max(OF_WHOLE * tally.sum(3 * f), OF_SPREAD * Math.sqrt(tally.sum(3 * f + 1))));
    double largest = Arrays.stream(changes).max().orElse(0);
    double length = Double.MAX_VALUE;
    for (int f = 0; f < changes.length; f++) {
      double change = Math.max(changes[f], largest > 1e-100 ? OF_SPREAD * largest : OF_WHOLE);
      length = Math.min(length, change / Math.sqrt(tally.sum(3 * f + 2)));
    }
    return length;
  }
}
