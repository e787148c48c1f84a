package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;

/** F″ at an accepted state times a direction, as a central difference of F′. */
public final class Curvature {
  /** The difference spans this share of a field's size about its mean, or of its whole size. */
  private static final double OF_SPREAD = 1e-5, OF_WHOLE = 1e-8;

  private static final int MOST_SHORTENINGS = 8;

  private final Discretization model;
  private final SlopePass slopes;

  Curvature(Discretization model, SlopePass slopes) {
    this.model = model;
    this.slopes = slopes;
  }

  /** (x, (L + F″) x), for an x with modes for each field; NaN at the edge of a domain. */
  public double along(Accepted now, List<Lease> x) {
    try (Loans loans = new Loans()) {
      List<Lease> image = model.leaseModes(loans);
      if (!apply(now, x, image)) {
        return Double.NaN;
      }
      return model.volume
          * model.sumOverFields((tile, field) -> {
            model.addLinear(tile, field, other -> x.get(other.index), image.get(field.index));
            return model.math.dot(tile, image.get(field.index), x.get(field.index));
          });
    }
  }

  /** Writes F″x. The difference is shortened to stay in a domain; false if that fails. */
  boolean apply(Accepted now, List<Lease> x, List<Lease> image) {
    double length = length(now, x);
    for (int i = 0; i < MOST_SHORTENINGS; i++, length /= 16) {
      model.overFields((tile, field) -> tile.fill(image.get(field.index), 0));
      if (addSide(now, x, length, image) && addSide(now, x, -length, image)) {
        return true;
      }
    }
    return false;
  }

  private boolean addSide(Accepted now, List<Lease> x, double length, List<Lease> image) {
    try (Increment change = now.newIncrement();
        JetChannels channels = new JetChannels(model)) {
      model.overFields((tile, field) -> {
        model.math.scale(tile, change.p(field), length, x.get(field.index));
        channels.spread(tile, field, change.p(field));
      });
      try (Slope slope = slopes.after(now, change, channels)) {
        if (!slope.isDefined()) {
          return false;
        }
      }
      model.overFields((tile, field) -> {
        try (Lease part = tile.scratch()) {
          channels.gather(tile, field, part);
          model.math.combine(
              tile, image.get(field.index), 1, image.get(field.index), 0.5 / length, part);
        }
      });
      return true;
    }
  }

  /** The multiple of x that is a small change of every field. A field at zero borrows its scale. */
  private double length(Accepted now, List<Lease> x) {
    double[] changes = now.means();
    Arrays.setAll(
        changes,
        f -> Math.max(
            OF_WHOLE * Math.abs(changes[f]), OF_SPREAD * now.deviation(model.fields.get(f))));
    double largest = Arrays.stream(changes).max().orElse(0);
    double length = Double.MAX_VALUE;
    for (int f = 0; f < changes.length; f++) {
      Span own = x.get(f);
      double change = Math.max(changes[f], largest > 1e-100 ? OF_SPREAD * largest : OF_WHOLE);
      length = Math.min(
          length, change / Math.sqrt(model.sumOverModes(tile -> model.math.dot(tile, own, own))));
    }
    return length;
  }
}
