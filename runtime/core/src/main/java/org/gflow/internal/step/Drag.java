package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;

/**
 * How far a step fell behind the true flow because its linear part is stiffer than GL: by the
 * stabiliser, or in {@code etdrk4} by taking the largest mobility for all. Two steps of different
 * order do not show this, since it can freeze both alike.
 */
public final class Drag {
  /**
   * What one field lost in a step.
   *
   * @param size the norm of h · rate / (1 + hGL): a stiff mode would not have gone any farther
   * @param lag the part of that which lies along the step, and a little of the rest
   */
  public record Loss(double size, double lag) {}

  /** Sees the rate that a field lost, on one tile of modes. It may overwrite that. */
  public interface Viewer {
    void see(Modes tile, FieldOperators field, Span rate);
  }

  /** Shows the rates that a step lost, if any. */
  public interface Source {
    void show(Viewer viewer);
  }

  /**
   * A loss across the motion mostly bends a stiff mode, which springs back, and so counts for this
   * share. One along the motion is a lag.
   */
  private static final double ACROSS = 0.003;

  private Drag() {}

  /** The loss of each field in a step of length h. */
  static List<Loss> measure(FrozenMobility mobility, Increment increment, double h, Source step) {
    Discretization model = mobility.model;
    Tally tally = model.space.tally(3 * model.fields.size());
    step.show((tile, field, rate) -> {
      try (Lease damping = tile.scratchTable()) {
        Span least = mobility.lowerBound(tile, field, damping);
        for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
          double stiffness =
              least.data[least.offset + k] * field.linear.data[field.linear.offset + k];
          damping.data[damping.offset + k] = h / (stiffness > 0 ? 1 + h * stiffness : 1);
        }
        model.math.multiply(tile, rate, damping, rate);
      }
      Span p = increment.p(field);
      tally.add(tile, 3 * field.index, model.math.dot(tile, rate, rate));
      tally.add(tile, 3 * field.index + 1, model.math.dot(tile, rate, p));
      tally.add(tile, 3 * field.index + 2, model.math.dot(tile, p, p));
    });
    List<Loss> losses = new ArrayList<>();
    for (int f = 0; f < model.fields.size(); f++) {
      double size = Math.sqrt(tally.sum(3 * f));
      double motion = Math.sqrt(tally.sum(3 * f + 2));
      double along = motion > 0 ? Math.abs(tally.sum(3 * f + 1)) / motion : size;
      losses.add(new Loss(size, Math.max(ACROSS * size, along)));
    }
    return losses;
  }
}
