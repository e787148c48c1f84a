package org.gflow.internal.control;

import java.io.IOException;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.JetState;
import org.gflow.internal.state.State;

/**
 * The grid's arrays in a checkpoint, in an order that no back end or layout changes. A jet is stored
 * as well as its field, because the two have rounded differently.
 */
public final class StoredArrays {
  private final State state;
  private final Space space;
  private final double[] values;

  /** {@code values} is room for one array of the grid. */
  public StoredArrays(State state, double[] values) {
    this.state = state;
    space = state.space;
    this.values = values;
  }

  public void save(StateSink sink) throws IOException {
    state.settle();
    sink.put("drops Nyquist", new double[] {state.nyquist.isDropped() ? 1 : 0});
    sink.put(
        "centred", state.fields.stream().mapToDouble(f -> f.centred ? 1 : 0).toArray());
    for (boolean increment : new boolean[] {false, true}) {
      for (FieldState field : state.fields) {
        space.exportModes(field.modes.of(increment), values);
        sink.put(name("modes", field.spec.name(), increment), values);
      }
      for (JetState jet : state.jets) {
        space.overPoints(tile -> tile.exportPoints(jet.points.of(increment), values));
        sink.put(name(jet, increment), values);
      }
    }
  }

  public void restore(StateSource source) throws IOException {
    double[] dropped = new double[1];
    source.getIfPresent("drops Nyquist", dropped);
    if (dropped[0] != 0) {
      state.nyquist.drop();
    }
    double[] centred = new double[state.fields.size()];
    source.getIfPresent("centred", centred);
    state.fields.forEach(field -> field.centred = centred[field.index] != 0);
    for (boolean increment : new boolean[] {false, true}) {
      for (FieldState field : state.fields) {
        source.get(name("modes", field.spec.name(), increment), values);
        space.importModes(values, field.modes.of(increment));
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
    Span points = jet.points.of(increment);
    if (source.has(name)) {
      source.get(name, values);
      space.overPoints(tile -> tile.importPoints(values, points));
    } else {
      state.derive(field, jet, increment);
    }
  }

  /** An odd derivative with its Nyquist mode is another jet than one without. */
  private String name(JetState jet, boolean increment) {
    boolean nyquist =
        !state.nyquist.isDropped() && (jet.first.oddAxes() & space.grid().nyquistAxes()) != 0;
    return name(nyquist ? "jet with Nyquist" : "jet", jet.spec.name(), increment);
  }

  private static String name(String kind, String name, boolean increment) {
    return kind + (increment ? " increment " : " ") + name;
  }
}
