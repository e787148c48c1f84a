package org.gflow.internal.step;

import org.gflow.ModelException;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.GridWorkspace;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Track;
import org.gflow.internal.state.Transforms;

/** Quantities of the accepted state itself, outside any step. */
public final class Present {
  /** A start is damped if Crank-Nicolson would flip modes that hold this share of (|L|φ, φ). */
  private static final double VISIBLE = 1e-6;

  private final State state;
  private final Slope slope;
  private final Mobilities mobilities;
  private final Increment increment;

  Present(State state, Slope slope, Mobilities mobilities, Increment increment) {
    this.state = state;
    this.slope = slope;
    this.mobilities = mobilities;
    this.increment = increment;
  }

  /** Copies μ = Lφ + F′ of one field. */
  void readPotential(FieldState field, double[] into) {
    state.settle();
    slope.sendAtState();
    Channel channel = state.spareChannel(0, 0);
    state.space.overModes(tile -> {
      writePotential(tile, field, tile.scratch(1));
      tile.send(tile.scratch(1), channel);
    });
    new Transforms(state.space).receive(channel, into);
  }

  public double energy() {
    Tally tally = state.space.tally(1);
    state.overFields((tile, field) -> {
      state.math.multiply(tile, tile.scratch(1), field.linear, field.modes.now);
      tally.add(tile, 0, state.math.dot(tile, tile.scratch(1), field.modes.now) / 2);
    });
    return tally.sum(0) * state.volume + increment.valueAhead(0);
  }

  /** (Gμ, μ). It overwrites the trial increment. */
  public double dissipation() {
    slope.sendAtState();
    state.overFields((tile, field) -> writePotential(tile, field, field.modes.p));
    Tally tally = state.space.tally(1);
    for (FieldState field : state.fields) {
      Track modes = field.modes;
      mobilities.apply(field, modes.p, modes.q);
      state.space.overModes(tile -> {
        tally.add(tile, 0, state.math.dot(tile, modes.p, modes.q));
        tile.fill(modes.q, 0);
      });
    }
    return tally.sum(0) * state.volume;
  }

  /** Refuses a varying mobility that is negative or undefined in the initial state. */
  public void checkMobilities(GridWorkspace workspace) {
    if (mobilities.values.length == 0) {
      return;
    }
    slope.sendAtState();
    for (FieldState field : state.fields) {
      for (Mobilities.Flux flux : mobilities.fluxes(field)) {
        if (mobilities.wasInvalid(flux.coefficient())) {
          throw invalidMobility(field, flux.coefficient(), workspace);
        }
      }
    }
  }

  /** Whether Crank-Nicolson would ring at this step: it flips the modes with hGL > 2. */
  public boolean rings(double h) {
    Tally tally = state.space.tally(2);
    state.overFields((tile, field) -> {
      Span bound = mobilities.bound(tile, field, tile.scratchTable(0));
      Span u = field.modes.now;
      double stiff = 0;
      double all = 0;
      for (int i = 0; i < tile.length; i++) {
        int k = tile.tableAt + (i < tile.tableLength ? i : i - tile.tableLength);
        double linear = field.linear.data[field.linear.offset + k];
        double value = u.data[u.offset + tile.at + i];
        all += Math.abs(linear) * value * value;
        stiff += h * bound.data[bound.offset + k] * linear > 2 ? linear * value * value : 0;
      }
      tally.add(tile, 0, stiff);
      tally.add(tile, 1, all);
    });
    return tally.sum(0) > VISIBLE * tally.sum(1);
  }

  private ModelException invalidMobility(
      FieldState field, int coefficient, GridWorkspace workspace) {
    increment.writeUnclippedMobilities();
    double[] values = workspace.at(0).array();
    state.space.overPoints(tile -> tile.exportPoints(mobilities.values[coefficient], values));
    int least = 0;
    for (int i = 0; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    String fault = workspace
        .findFault(values)
        .map(where -> "not finite in the initial state: it is " + where)
        .orElse("negative in the initial state: it is " + Digits.brief(values[least]) + " at "
            + workspace.describe(least));
    return field
        .spec
        .mobility()
        .place()
        .mistake(
            "the mobility of `" + field.spec.name() + "` is " + fault,
            "start where it is at least 0, or write it with `max(0, ...)`");
  }

  private void writePotential(Tile tile, FieldState field, Span into) {
    state.gather(tile, field, into);
    state.math.multiplyAdd(tile, into, field.linear, field.modes.now);
  }
}
