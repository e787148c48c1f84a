package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** A state near an accepted one: moved by reach d⁻; or by p + s q, if there is an increment. */
public record Shift(Accepted now, double reach, @Nullable Increment increment, double s) {
  public static Shift trial(Accepted now, Increment increment, double s) {
    return new Shift(now, 0, increment, s);
  }

  public static Shift extrapolation(Accepted now, double reach) {
    return new Shift(now, now.hasHistory() ? reach : 0, null, 0);
  }

  /** How far a jet has moved on a tile. It must not be written. */
  public Span change(Points tile, int jet, Loans scratch) {
    if (increment != null && s == 0) {
      return increment.jetP(jet);
    }
    Span change = scratch.keep(tile.scratch());
    if (increment == null) {
      now.model.math.scale(tile, change, reach, now.lastStep(tile, jet));
    } else {
      now.model.math.combine(tile, change, 1, increment.jetP(jet), s, increment.jetQ(jet));
    }
    return change;
  }

  /** Where it has come to. */
  public Span jet(Points tile, int jet, Loans scratch) {
    if (increment == null && reach == 0) {
      return now.jet(tile, jet);
    }
    Span values = scratch.keep(tile.scratch());
    now.model.math.combine(
        tile,
        values,
        1,
        now.jet(tile, jet),
        increment == null ? reach : 1,
        increment == null ? now.lastStep(tile, jet) : change(tile, jet, scratch));
    return values;
  }

  /** That state in arrays of its own, for formulas. {@code modes} gives the modes of an increment's p, wherever they are kept. */
  public Accepted copy(Function<FieldOperators, Span> modes) {
    Discretization model = now.model;
    List<Lease> fields = model.leaseModes(new Loans());
    List<Lease> jets = new ArrayList<>();
    model.jets.forEach(jet -> jets.add(model.space.leasePoints()));
    model.overFields((tile, field) -> model.math.combine(
        tile,
        fields.get(field.index),
        1,
        now.modes(tile, field),
        increment == null ? reach : 1,
        increment == null ? now.lastStep(tile, field) : modes.apply(field)));
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        for (int j = 0; j < jets.size(); j++) {
          tile.copy(jet(tile, j, scratch), jets.get(j));
        }
      }
    });
    return new Accepted(model, fields, jets);
  }

  public Accepted copy() {
    return copy(field -> Objects.requireNonNull(increment).p(field));
  }
}
