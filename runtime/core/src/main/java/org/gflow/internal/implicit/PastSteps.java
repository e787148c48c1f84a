package org.gflow.internal.implicit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Integrator;

/** The last few increments and the lengths of their steps, the latest first. */
final class PastSteps {
  private static final String LENGTHS = "implicit steps";

  private final Homes homes;
  private final int capacity;
  private final List<List<Lease>> increments = new ArrayList<>();
  private double[] lengths = new double[0];

  PastSteps(Homes homes, int capacity) {
    this.homes = homes;
    this.capacity = capacity;
  }

  int count() {
    return lengths.length;
  }

  BdfWeights weights(double h) {
    return new BdfWeights(h, lengths);
  }

  /** out = Σ weights[j] d_j. */
  void mix(Tile tile, FieldOperators field, Span out, double[] weights) {
    homes.mix(tile, field, out, weights, increments);
  }

  /** Takes over the arrays of a new increment. */
  void add(List<Lease> increment, double h) {
    keep(capacity - 1);
    increments.add(0, increment);
    double[] longer = new double[lengths.length + 1];
    longer[0] = h;
    System.arraycopy(lengths, 0, longer, 1, lengths.length);
    lengths = longer;
  }

  /** Gives back all but the latest so many. */
  void keep(int count) {
    while (increments.size() > count) {
      increments.remove(increments.size() - 1).forEach(Lease::close);
    }
    lengths = Arrays.copyOf(lengths, increments.size());
  }

  /** The distance of an increment from the predictor of an order, as that order's error in each field. */
  List<Integrator.Miss> misses(List<Lease> increment, double h, int order) {
    BdfWeights weights = weights(h);
    double[] predictor = weights.predictor(order);
    return homes.misses(weights.errorShare(order), (tile, field, gap) -> {
      mix(tile, field, gap, predictor);
      homes.model.math.combine(tile, gap, 1, increment.get(field.index), -1, gap);
    });
  }

  void save(StateSink sink) throws IOException {
    Space space = homes.model.space;
    sink.put(LENGTHS, lengths);
    for (int j = 0; j < lengths.length; j++) {
      for (FieldOperators field : homes.model.fields) {
        Span array = increments.get(j).get(field.index);
        sink.put(
            name(j, field),
            homes.isAtPoints(field) ? space.readPoints(array) : space.readModes(array));
      }
    }
  }

  void restore(StateSource source) throws IOException {
    Space space = homes.model.space;
    lengths = new double[Math.min(capacity, source.length(LENGTHS))];
    source.getIfPresent(LENGTHS, lengths);
    for (int j = 0; j < lengths.length; j++) {
      increments.add(homes.lease(new Loans()));
      for (FieldOperators field : homes.model.fields) {
        Span array = increments.get(j).get(field.index);
        source.get(
            name(j, field),
            space.grid().size(),
            homes.isAtPoints(field) ? space.writePoints(array) : space.writeModes(array));
      }
    }
  }

  private static String name(int age, FieldOperators field) {
    return "implicit increment " + (age + 1) + " " + field.spec.name();
  }
}
