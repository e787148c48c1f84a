package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** A channel for each jet: the way between a field's modes and its jets at the points. */
public final class JetChannels implements Loan {
  public final List<Channel> all = new ArrayList<>();

  /** Those of the jets that F depends on. */
  public final List<Channel> inEnergy = new ArrayList<>();

  private final Arithmetic math;

  public JetChannels(Discretization model) {
    math = model.math;
    for (JetOperator jet : model.jets) {
      all.add(model.space.leaseChannel(jet.oddAxes()));
      if (jet.spec.inEnergy()) {
        inEnergy.add(all.get(jet.index));
      }
    }
  }

  /** Sends each of a field's jets of the given modes toward the points. */
  public void spread(Modes tile, FieldOperators field, Span modes) {
    for (int j = 0; j < field.jets.size(); j++) {
      JetOperator jet = field.jets.get(j);
      Span table = jet.table();
      if (table == null) {
        tile.send(modes, all.get(jet.index));
        continue;
      }
      try (Lease product = tile.scratch()) {
        math.multiply(tile, product, table, modes);
        tile.send(product, all.get(jet.index));
      }
    }
  }

  /** Finishes F′ = Σ Dᵀ ∂F/∂(Dφ) for a field, from what a pass over the points sent. */
  public void gather(Modes tile, FieldOperators field, Span into) {
    boolean first = true;
    for (int j = 0; j < field.jets.size(); j++) {
      JetOperator jet = field.jets.get(j);
      if (jet.spec.inEnergy() && first) {
        tile.receive(all.get(jet.index), into);
        Span table = jet.table();
        if (table != null) {
          math.multiply(tile, into, table, into);
        }
        first = false;
      } else if (jet.spec.inEnergy()) {
        addAdjoint(math, tile, all.get(jet.index), jet.table(), into);
      }
    }
    if (first) {
      tile.fill(into, 0);
    }
  }

  /** Receives a channel, and adds it to {@code sum} through a table, or as it is for null. */
  public static void addAdjoint(
      Arithmetic math, Modes tile, Channel channel, @Nullable Span table, Span sum) {
    try (Lease part = tile.scratch()) {
      tile.receive(channel, part);
      if (table == null) {
        math.combine(tile, sum, 1, sum, 1, part);
      } else {
        math.multiplyAdd(tile, sum, table, part);
      }
    }
  }

  @Override
  public void close() {
    for (int j = all.size() - 1; j >= 0; j--) {
      all.get(j).close();
    }
  }
}
