package org.gflow.internal.control;

import java.io.IOException;
import java.util.List;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Span;
import org.gflow.internal.run.StateSink;
import org.gflow.internal.run.StateSource;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.JetState;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Track;

/**
 * The grid's arrays in a checkpoint, in an order that no back end or layout changes. A jet is stored
 * as well as its field, because the two have rounded differently.
 */
final class StoredArrays {
  private final State state;
  private final Space space;
  private final double[] values;

  /** {@code values} is room for one array of the grid. */
  StoredArrays(State state, double[] values) {
    this.state = state;
    space = state.space;
    this.values = values;
  }

  void save(StateSink sink) throws IOException {
    state.settle();
    for (boolean increment : new boolean[] {false, true}) {
      for (FieldState field : state.fields) {
        space.exportModes(of(field.modes, increment), values);
        sink.put(name("modes", field.spec.name(), increment), values);
      }
      for (JetState jet : state.jets) {
        space.overPoints(tile -> tile.exportPoints(of(jet.points, increment), values));
        sink.put(name(jet, increment), values);
      }
    }
  }

  void restore(StateSource source) throws IOException {
    for (boolean increment : new boolean[] {false, true}) {
      for (FieldState field : state.fields) {
        source.get(name("modes", field.spec.name(), increment), values);
        space.importModes(values, of(field.modes, increment));
        for (JetState jet : field.jets) {
          restoreJet(source, field, jet, increment);
        }
      }
    }
  }

  /** Another release may split the energy into other jets. Those follow from the modes. */
  private void restoreJet(StateSource source, FieldState field, JetState jet, boolean increment)
      throws IOException {
    String name = name(jet, increment);
    Span points = of(jet.points, increment);
    if (source.has(name)) {
      source.get(name, values);
      space.overPoints(tile -> tile.importPoints(values, points));
    } else {
      space.overModes(tile -> state.spread(tile, field, of(field.modes, increment), false));
      space.overPoints(List.of(jet.first), List.of(), tile -> tile.receive(jet.first, points));
    }
  }

  private static Span of(Track track, boolean increment) {
    return increment ? track.previous : track.now;
  }

  /** Some checkpoints hold odd derivatives without their Nyquist mode, under the plain name. */
  private String name(JetState jet, boolean increment) {
    boolean nyquist = (jet.first.oddAxes() & space.grid().nyquistAxes()) != 0;
    return name(nyquist ? "jet with Nyquist" : "jet", jet.spec.name(), increment);
  }

  private static String name(String kind, String name, boolean increment) {
    return kind + (increment ? " increment " : " ") + name;
  }
}
