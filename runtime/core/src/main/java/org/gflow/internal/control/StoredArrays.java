package org.gflow.internal.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.Jets;
import org.jspecify.annotations.Nullable;

/**
 * A state in a checkpoint, in an order that no back end or layout changes. A jet is stored as well as
 * its field, because the two have rounded differently.
 */
public final class StoredArrays {
  private StoredArrays() {}

  public static void save(Accepted now, StateSink sink) throws IOException {
    Discretization model = now.model;
    for (boolean increment : new boolean[] {false, true}) {
      for (FieldOperators field : model.fields) {
        sink.put(
            name("modes", field.spec.name(), increment),
            orZeros(model, now.read(field, increment)));
      }
      for (JetOperator jet : model.jets) {
        sink.put(name(model, jet, increment), orZeros(model, now.read(jet, increment)));
      }
    }
  }

  public static Accepted restore(Discretization model, StateSource source) throws IOException {
    List<Lease> modes = modes(model, source, false);
    Accepted now = new Accepted(model, modes, jets(model, source, modes, false));
    List<Lease> steps = modes(model, source, true);
    now.setHistory(steps, jets(model, source, steps, true));
    if (model.jets.stream()
        .anyMatch(jet -> jet.isNested() && !source.has(name(model, jet, false)))) {
      model.nesting.derive(now);
      model.nesting.deriveHistory(now);
    }
    return now;
  }

  private static List<Lease> modes(Discretization model, StateSource source, boolean increment)
      throws IOException {
    List<Lease> arrays = new ArrayList<>();
    for (FieldOperators field : model.fields) {
      Lease array = model.space.leaseModes();
      source.get(
          name("modes", field.spec.name(), increment),
          model.space.grid().size(),
          model.space.writeModes(array));
      arrays.add(array);
    }
    return arrays;
  }

  /** Another release may split the energy into other jets. Those follow from the modes. */
  private static List<Lease> jets(
      Discretization model, StateSource source, List<Lease> modes, boolean increment)
      throws IOException {
    List<Lease> arrays = new ArrayList<>();
    for (JetOperator jet : model.jets) {
      String name = name(model, jet, increment);
      if (source.has(name)) {
        arrays.add(model.space.leasePoints());
        source.get(name, model.space.grid().size(), model.space.writePoints(arrays.get(jet.index)));
      } else {
        arrays.add(
            jet.isNested()
                ? model.space.leasePoints()
                : Jets.derive(model, jet, tile -> modes.get(jet.spec.field())));
      }
    }
    return arrays;
  }

  private static GridValues orZeros(Discretization model, @Nullable GridValues values) {
    return values != null
        ? values
        : new GridValues() {
          @Override
          public long size() {
            return model.space.grid().size();
          }

          @Override
          public void copy(long from, double[] into, int count) {
            Arrays.fill(into, 0, count, 0);
          }
        };
  }

  /** An odd derivative with its Nyquist mode is another jet than one without. */
  private static String name(Discretization model, JetOperator jet, boolean increment) {
    boolean nyquist =
        !model.nyquist.isDropped() && (jet.oddAxes() & model.space.grid().nyquistAxes()) != 0;
    return name(nyquist ? "jet with Nyquist" : "jet", jet.spec.name(), increment);
  }

  private static String name(String kind, String name, boolean increment) {
    return kind + (increment ? " increment " : " ") + name;
  }
}
