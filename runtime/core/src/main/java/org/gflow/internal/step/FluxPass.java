package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.jspecify.annotations.Nullable;

/** Applies G = C(k) + Σ Dᵀ M D to one field or to a block, with each gradient taken to the points once. */
final class FluxPass {
  /** One field's part in one product M D μ. */
  private record Leg(
      int row, Mobilities.Flux flux, @Nullable Span table) {}

  private final FrozenMobility mobility;
  private final Discretization model;
  private final List<FieldOperators> fields;
  private final @Nullable FieldBlock block;
  private final List<Leg> legs = new ArrayList<>();

  /** {@code block} is null for a field on its own. */
  FluxPass(FrozenMobility mobility, List<FieldOperators> fields, @Nullable FieldBlock block) {
    this.mobility = mobility;
    this.fields = fields;
    this.block = block;
    model = mobility.model;
    for (int row = 0; row < fields.size(); row++) {
      for (Mobilities.Flux flux : mobility.forms.fluxes(fields.get(row))) {
        legs.add(new Leg(row, flux, mobility.forms.table(flux)));
      }
    }
  }

  void apply(List<? extends Span> in, List<? extends Span> out) {
    try (Loans loans = new Loans()) {
      List<Channel> channels = new ArrayList<>();
      legs.forEach(leg -> channels.add(loans.keep(model.space.leaseChannel(leg.flux.oddAxes()))));
      model.space.overModes(tile -> {
        applyUniform(tile, in, out);
        for (int i = 0; i < legs.size(); i++) {
          sendGradient(tile, legs.get(i), in, channels.get(i));
        }
      });
      if (!legs.isEmpty()) {
        int[][] coefficients = coefficients();
        model.space.overPoints(channels, channels, tile -> multiply(tile, coefficients, channels));
      }
      model.space.overModes(tile -> {
        for (int i = 0; i < legs.size(); i++) {
          JetChannels.addAdjoint(
              model.math, tile, channels.get(i), legs.get(i).table, out.get(legs.get(i).row));
        }
        for (int row = 0; row < fields.size(); row++) {
          model.nyquist.takeOut(tile, fields.get(row), out.get(row));
        }
      });
    }
  }

  private void applyUniform(Modes tile, List<? extends Span> in, List<? extends Span> out) {
    for (int row = 0; row < fields.size(); row++) {
      try (Lease room = tile.scratchTable()) {
        model.math.multiply(
            tile, out.get(row), mobility.diagonal(tile, fields.get(row), room), in.get(row));
      }
      if (block != null) {
        block.mobility.addRow(tile, row, in::get, out.get(row));
      }
    }
  }

  private void sendGradient(Modes tile, Leg leg, List<? extends Span> in, Channel channel) {
    try (Lease gradient = tile.scratch()) {
      if (leg.table == null) {
        tile.copy(in.get(leg.row), gradient);
      } else {
        model.math.multiply(tile, gradient, leg.table, in.get(leg.row));
      }
      model.nyquist.takeOut(tile, fields.get(leg.row), gradient);
      tile.send(gradient, channel);
    }
  }

  /** The coefficient between each two different legs; only those with the same derivative have one. */
  private int[][] coefficients() {
    int[][] between = new int[legs.size()][legs.size()];
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      Arrays.fill(between[i], Mobility.NONE);
      if (block != null) {
        int[] row = Mobilities.matrix(
            block, leg.table == null ? Mobility::local : Mobility::conserved)[leg.row];
        for (int j = 0; j < legs.size(); j++) {
          between[i][j] = j != i && legs.get(j).flux.oddAxes() == leg.flux.oddAxes()
              ? row[legs.get(j).row]
              : Mobility.NONE;
        }
      }
    }
    return between;
  }

  private void multiply(Points tile, int[][] between, List<Channel> channels) {
    try (Loans scratch = new Loans()) {
      List<Span> gradients = new ArrayList<>();
      for (Channel channel : channels) {
        gradients.add(scratch.keep(tile.scratch()));
        tile.receive(channel, gradients.get(gradients.size() - 1));
      }
      Span flux = scratch.keep(tile.scratch());
      for (int i = 0; i < legs.size(); i++) {
        model.math.multiply(
            tile, flux, mobility.values.get(legs.get(i).flux.coefficient()), gradients.get(i));
        for (int j = 0; j < legs.size(); j++) {
          if (between[i][j] != Mobility.NONE) {
            model.math.multiplyAdd(
                tile, flux, mobility.values.get(between[i][j]), gradients.get(j));
          }
        }
        tile.send(flux, channels.get(i));
      }
    }
  }
}
