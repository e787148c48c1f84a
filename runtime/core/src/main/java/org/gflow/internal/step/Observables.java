package org.gflow.internal.step;

import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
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
    try (Loans loans = new Loans()) {
      List<Lease> potentials = model.leaseModes(loans);
      List<Lease> fluxes = model.leaseModes(loans);
      try (Slope slope = writePotentials(now, potentials)) {
        slope.mobility().apply(potentials, fluxes);
      }
      return model.volume * model.dot(potentials, fluxes);
    }
  }

  /** Writes the modes of μ for every field, and returns the mobility with it. */
  Slope writePotentials(Accepted now, List<Lease> potentials) {
    try (JetChannels channels = new JetChannels(model)) {
      Slope slope = slopes.atState(now, false, channels);
      model.overFields((tile, field) ->
          gatherPotential(tile, now, field, channels, potentials.get(field.index)));
      return slope;
    }
  }

  /** The change of ∫F in the last step. */
  public double lastRise(Accepted now) {
    return -series.ahead(now, -1).rise(0);
  }

  /** The parts of the energy that the modes give, for an increment without q. */
  public Guard.Quadratic quadratic(Accepted now, Increment increment, double dissipation) {
    Tally tally = model.space.tally(2);
    model.overFields((tile, field) -> {
      try (Lease product = tile.scratch()) {
        Span d = increment.p(field);
        tile.fill(product, 0);
        model.addLinear(tile, field, other -> now.modes(tile, other), product);
        tally.add(tile, 0, model.math.dot(tile, product, now.modes(tile, field)) / 2);
        tally.add(tile, 1, model.math.dot(tile, product, d));
        tile.fill(product, 0);
        model.addLinear(tile, field, increment::p, product);
        tally.add(tile, 1, model.math.dot(tile, product, d) / 2);
      }
    });
    return new Guard.Quadratic(
        tally.sum(0) * model.volume, tally.sum(1) * model.volume, dissipation);
  }

  /** Writes μ = Lφ + F′ of one field at the points; or if not the whole, F′. */
  void writePotential(Accepted now, FieldOperators field, boolean whole, Span points) {
    try (Lease potential = model.space.leaseModes()) {
      try (JetChannels channels = new JetChannels(model)) {
        slopes.atState(now, false, channels).close();
        model.space.overModes(tile -> {
          if (whole) {
            gatherPotential(tile, now, field, channels, potential);
          } else {
            channels.gather(tile, field, potential);
          }
        });
      }
      Jets.toPoints(model, null, 0, tile -> potential, points);
    }
  }

  /** ½(Lφ, φ). */
  double quadraticEnergy(Accepted now) {
    return model.volume
        * model.sumOverFields((tile, field) -> {
          try (Lease product = tile.scratch()) {
            tile.fill(product, 0);
            model.addLinear(tile, field, other -> now.modes(tile, other), product);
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
    model.addLinear(tile, field, other -> now.modes(tile, other), into);
  }
}
