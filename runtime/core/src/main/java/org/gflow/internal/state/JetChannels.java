package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** A channel for each jet: the way between a field's modes and its jets at the points. */
public final class JetChannels implements Loan {
  /** A jet that takes no transform: where its increment comes from, and where its ∂F/∂(jet) goes. */
  public record Bypass(Span increment, Span slope) {}

  public final List<Channel> all = new ArrayList<>();

  /** Those of the jets that F depends on. */
  public final List<Channel> inEnergy = new ArrayList<>();

  private final Arithmetic math;
  private final Map<Integer, Bypass> bypasses;
  private final @Nullable Channel[] byJet;

  public JetChannels(Discretization model) {
    this(model, Map.of());
  }

  /** The bypasses are by jet. */
  public JetChannels(Discretization model, Map<Integer, Bypass> bypasses) {
    math = model.math;
    this.bypasses = bypasses;
    byJet = new Channel[model.jets.size()];
    for (JetOperator jet : model.jets) {
      if (!bypasses.containsKey(jet.index) && !jet.isNested()) {
        Channel channel = model.space.leaseChannel(jet.oddAxes());
        byJet[jet.index] = channel;
        all.add(channel);
        if (jet.spec.inEnergy()) {
          inEnergy.add(channel);
        }
      }
    }
  }

  /** Finishes the way of one jet to the points. */
  void receive(Points tile, int jet, Span into) {
    Channel channel = byJet[jet];
    if (channel == null) {
      tile.copy(Objects.requireNonNull(bypasses.get(jet)).increment, into);
    } else {
      tile.receive(channel, into);
    }
  }

  /** Sends ∂F/∂(jet) toward the modes. */
  public void send(Points tile, int jet, Span slope) {
    Channel channel = byJet[jet];
    if (channel == null) {
      tile.copy(slope, Objects.requireNonNull(bypasses.get(jet)).slope);
    } else {
      tile.send(slope, channel);
    }
  }

  /** Sends each of a field's jets of the given modes toward the points. */
  public void spread(Modes tile, FieldOperators field, Span modes) {
    for (int j = 0; j < field.jets.size(); j++) {
      JetOperator jet = field.jets.get(j);
      Span table = jet.table();
      Channel channel = byJet[jet.index];
      if (channel != null && table != null) {
        try (Lease product = tile.scratch()) {
          math.multiply(tile, product, table, modes);
          tile.send(product, channel);
        }
      } else if (channel != null) {
        tile.send(modes, channel);
      }
    }
  }

  /** Finishes F′ = Σ Dᵀ ∂F/∂(Dφ) for a field, from what a pass over the points sent. */
  public void gather(Modes tile, FieldOperators field, Span into) {
    boolean first = true;
    for (int j = 0; j < field.jets.size(); j++) {
      JetOperator jet = field.jets.get(j);
      Channel channel = jet.spec.inEnergy() ? byJet[jet.index] : null;
      if (channel != null && first) {
        tile.receive(channel, into);
        Span table = jet.table();
        if (table != null) {
          math.multiply(tile, into, table, into);
        }
        first = false;
      } else if (channel != null) {
        addAdjoint(math, tile, channel, jet.table(), into);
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
