package org.gflow.internal.step;

import java.util.function.Consumer;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;

/**
 * How far a step fell behind the true flow because its linear part is stiffer than GL: by the
 * stabiliser, or in {@code etdrk4} by taking the largest mobility for all. Two steps of different
 * order do not show this, since it can freeze both alike.
 */
final class Drag {
  /** Sees the rate that a field lost, on one tile of modes. Scratch array 0 is the viewer's. */
  interface Viewer {
    void see(Tile tile, FieldState field, Span rate);
  }

  private final State state;
  private final Mobilities mobilities;
  private final Tally tally;

  Drag(State state, Mobilities mobilities) {
    this.state = state;
    this.mobilities = mobilities;
    tally = state.space.tally(state.fields.size());
  }

  /** The norm of h · rate / (1 + hGL) for each field: a stiff mode would not have gone any farther. */
  double[] measure(double h, Consumer<Viewer> step) {
    tally.clear();
    step.accept((tile, field, rate) -> {
      Span mobility = mobilities.lowerBound(tile, field, tile.scratchTable(0));
      double sum = 0;
      for (int i = 0; i < tile.tableLength; i++) {
        double stiffness = mobility.data[mobility.offset + tile.tableAt + i]
            * field.linear.data[field.linear.offset + tile.tableAt + i];
        double square = 0;
        for (int at = tile.at + i; at < tile.at + tile.length; at += tile.tableLength) {
          square += rate.data[rate.offset + at] * rate.data[rate.offset + at];
        }
        double damping = stiffness > 0 ? 1 + h * stiffness : 1;
        sum += square / (damping * damping);
      }
      tally.add(tile, field.index, sum);
    });
    double[] norms = new double[state.fields.size()];
    for (int f = 0; f < norms.length; f++) {
      norms[f] = h * Math.sqrt(tally.sum(f));
    }
    return norms;
  }
}
