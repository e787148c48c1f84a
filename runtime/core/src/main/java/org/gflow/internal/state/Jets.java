package org.gflow.internal.state;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** Makes jets from their fields' modes, for a state that did not come about by steps. */
public final class Jets {
  private Jets() {}

  /** A new array with the values of a jet. */
  public static Lease derive(Discretization model, JetOperator jet, Function<Modes, Span> modes) {
    Lease points = model.space.leasePoints();
    toPoints(model, jet.table(), jet.oddAxes(), modes, points);
    return points;
  }

  /** Writes the modes of the values that a writer gives on each tile. */
  public static void toModes(Discretization model, BiConsumer<Points, Span> values, Span into) {
    try (Channel channel = model.space.leaseChannel(0)) {
      model.space.overPoints(List.of(), List.of(channel), tile -> {
        try (Lease own = tile.scratch()) {
          values.accept(tile, own);
          tile.send(own, channel);
        }
      });
      model.space.overModes(tile -> tile.receive(channel, into));
    }
  }

  /** Writes the values of some modes times a table, or of the modes alone for null. */
  public static void toPoints(
      Discretization model,
      @Nullable Span table,
      int oddAxes,
      Function<Modes, Span> modes,
      Span into) {
    try (Channel channel = model.space.leaseChannel(oddAxes)) {
      model.space.overModes(tile -> {
        if (table == null) {
          tile.send(modes.apply(tile), channel);
          return;
        }
        try (Lease product = tile.scratch()) {
          model.math.multiply(tile, product, table, modes.apply(tile));
          tile.send(product, channel);
        }
      });
      model.space.overPoints(List.of(channel), List.of(), tile -> tile.receive(channel, into));
    }
  }
}
