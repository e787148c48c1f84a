package org.gflow.internal.step;

import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Jets;

/** The energy of an accepted state, its derivative and its rate of fall, outside any step. */
public final class Observables {
  /** A start is damped if Crank-Nicolson would flip modes that hold this share of (|L|φ, φ). */
  private static final double VISIBLE = 1e-6;

  private final Discretization model;
  private final SlopePass slopes;
  private final EnergySeries.Maker series;

  Observables(Discretization model, SlopePass slopes, EnergySeries.Maker series) {
    this.model = model;
    this.slopes = slopes;
    this.series = series;
  }

  public double energy(Accepted now) {
    return quadraticEnergy(now) + series.valueAhead(now, 0);
  }

  /** (Gμ, μ). */
  public double dissipation(Accepted now) {
    double sum = 0;
    try (JetChannels channels = new JetChannels(model);
        Slope slope = slopes.atState(now, false, channels);
        Lease potential = model.space.leaseModes();
        Lease flux = model.space.leaseModes()) {
      for (FieldOperators field : model.fields) {
        model.space.overModes(tile -> gatherPotential(tile, now, field, channels, potential));
        slope.mobility().apply(field, potential, flux);
        sum += model.sumOverModes(tile -> model.math.dot(tile, potential, flux));
      }
    }
    return sum * model.volume;
  }

  /** Writes μ = Lφ + F′ of one field at the points. */
  void writePotential(Accepted now, FieldOperators field, Span points) {
    try (Lease potential = model.space.leaseModes()) {
      try (JetChannels channels = new JetChannels(model)) {
        slopes.atState(now, false, channels).close();
        model.space.overModes(tile -> gatherPotential(tile, now, field, channels, potential));
      }
      Jets.toPoints(model, null, 0, tile -> potential, points);
    }
  }

  /** ½(Lφ, φ). */
  double quadraticEnergy(Accepted now) {
    return model.volume
        * model.sumOverFields((tile, field) -> {
          try (Lease product = tile.scratch()) {
            model.math.multiply(tile, product, field.linear, now.modes(tile, field));
            return model.math.dot(tile, product, now.modes(tile, field)) / 2;
          }
        });
  }

  /** Whether Crank-Nicolson would ring at this step: it flips the modes with hGL > 2. */
  boolean rings(Accepted now, double h) {
    try (JetChannels channels = new JetChannels(model);
        Slope slope = slopes.atState(now, false, channels)) {
      return model.sumOverFields((tile, field) -> {
            try (Lease room = tile.scratchTable()) {
              Span bound = slope.mobility().bound(tile, field, room);
              Span u = now.modes(tile, field);
              double excess = 0;
              for (int i = 0; i < tile.length; i++) {
                int k = tile.tableAt + (i < tile.tableLength ? i : i - tile.tableLength);
                double linear = field.linear.data[field.linear.offset + k];
                double value = u.data[u.offset + tile.at + i];
                double stiff = h * bound.data[bound.offset + k] * linear > 2 ? linear : 0;
                excess += (stiff - VISIBLE * Math.abs(linear)) * value * value;
              }
              return excess;
            }
          })
          > 0;
    }
  }

  private void gatherPotential(
      Modes tile, Accepted now, FieldOperators field, JetChannels channels, Span into) {
    channels.gather(tile, field, into);
    model.math.multiplyAdd(tile, into, field.linear, now.modes(tile, field));
  }
}
