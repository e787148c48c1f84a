package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.step.Mobilities.Flux;
import org.jspecify.annotations.Nullable;

/**
 * The operator G of each field, with its varying coefficients held at one state.
 *
 * <p>Where a first derivative drops the Nyquist mode, div M₂ grad would never smooth a chequerboard.
 * That mode then gets the least M₂ times its k², which makes a uniform M₂ the same as a constant one.
 */
public final class FrozenMobility implements Loan {
  final Mobilities forms;
  final Discretization model;

  /** The coefficients at the points. */
  public final List<Lease> values = new ArrayList<>();

  private final Tally tally;
  private final double[] least;
  private final double[] largest;

  /** The coefficients are yet to be written, and {@link #clip clipped}, on each tile. */
  FrozenMobility(Mobilities forms) {
    this.forms = forms;
    model = forms.model;
    for (int i = 0; i < model.terms.mobilities(); i++) {
      values.add(model.space.leasePoints());
    }
    tally = model.space.tally(2 * values.size());
    least = new double[values.size()];
    largest = new double[values.size()];
  }

  /** Clips what the model's loop has just written to this tile, and notes its range. */
  void clip(Points tile) {
    for (int i = 0; i < values.size(); i++) {
      double[] data = values.get(i).data;
      double low = Double.POSITIVE_INFINITY;
      double high = 0;
      double zero = 0;
      for (int j = values.get(i).offset + tile.at, end = j + tile.length; j < end; j++) {
        double value = data[j];
        zero += 0 * value; // NaN if a value is not finite.
        low = value < low ? value : low;
        high = value > high ? value : high;
        if (value < 0) {
          data[j] = 0;
        }
      }
      tally.raise(tile, 2 * i, high + zero);
      tally.raise(tile, 2 * i + 1, low > 0 ? 1 / low : Double.POSITIVE_INFINITY);
    }
  }

  /** Ends the clipping, and tells whether every coefficient is finite. */
  boolean finish() {
    boolean finite = true;
    for (int i = 0; i < values.size(); i++) {
      largest[i] = tally.largest(2 * i);
      least[i] = 1 / tally.largest(2 * i + 1);
      finite &= Double.isFinite(largest[i]);
    }
    return finite;
  }

  /** The table of G at the largest coefficients; it is made in {@code room} if they vary. */
  public Span bound(Modes tile, FieldOperators field, Span room) {
    return symbolAt(largest, tile, field, room);
  }

  /** The same at the least coefficients. */
  public Span lowerBound(Modes tile, FieldOperators field, Span room) {
    return symbolAt(least, tile, field, room);
  }

  /** The largest value of a coefficient; 0 for {@link Mobility#NONE}. */
  public double largest(int coefficient) {
    return coefficient == Mobility.NONE ? 0 : largest[coefficient];
  }

  /** The widest ratio of a coefficient's largest value to its least; 1 for none. */
  double range(FieldOperators field) {
    double range = 1;
    for (Flux flux : forms.fluxes(field)) {
      int i = flux.coefficient();
      range = largest[i] > range * least[i] ? largest[i] / least[i] : range;
    }
    return range;
  }

  /** {@code out} = G {@code in}, for two different arrays of modes. */
  public void apply(FieldOperators field, Span in, Span out) {
    List<Flux> fluxes = forms.fluxes(field);
    Arithmetic math = model.math;
    try (Loans loans = new Loans()) {
      List<Channel> channels = new ArrayList<>();
      @Nullable Span[] tables = new Span[fluxes.size()];
      for (int i = 0; i < tables.length; i++) {
        channels.add(loans.keep(model.space.leaseChannel(fluxes.get(i).oddAxes())));
        tables[i] = forms.table(fluxes.get(i));
      }
      model.space.overModes(tile -> {
        try (Lease room = tile.scratchTable()) {
          math.multiply(tile, out, diagonal(tile, field, room), in);
        }
        for (int i = 0; i < tables.length; i++) {
          sendGradient(tile, field, tables[i], in, channels.get(i));
        }
      });
      if (fluxes.isEmpty()) {
        return;
      }
      model.space.overPoints(channels, channels, tile -> {
        try (Lease flux = tile.scratch()) {
          for (int i = 0; i < tables.length; i++) {
            tile.receive(channels.get(i), flux);
            math.multiply(tile, flux, values.get(fluxes.get(i).coefficient()), flux);
            tile.send(flux, channels.get(i));
          }
        }
      });
      model.space.overModes(tile -> {
        for (int i = 0; i < tables.length; i++) {
          JetChannels.addAdjoint(math, tile, channels.get(i), tables[i], out);
        }
        model.nyquist.takeOut(tile, field, out);
      });
    }
  }

  @Override
  public void close() {
    values.forEach(Lease::close);
  }

  private void sendGradient(
      Modes tile, FieldOperators field, @Nullable Span table, Span in, Channel channel) {
    try (Lease gradient = tile.scratch()) {
      if (table == null) {
        tile.copy(in, gradient);
      } else {
        model.math.multiply(tile, gradient, table, in);
      }
      model.nyquist.takeOut(tile, field, gradient);
      tile.send(gradient, channel);
    }
  }

  /** The table of the part of G that no flux holds. */
  private Span diagonal(Modes tile, FieldOperators field, Span room) {
    int conserved = field.spec.mobility().conserved();
    if (conserved == Mobility.NONE || !model.nyquist.isDropped()) {
      return field.mobility;
    }
    model.math.combine(
        tile.tables(), room, 1, field.mobility, least[conserved], forms.nyquistSquares);
    return room;
  }

  private Span symbolAt(double[] coefficients, Modes tile, FieldOperators field, Span room) {
    Mobility mobility = field.spec.mobility();
    if (!mobility.varies()) {
      return field.mobility;
    }
    Extent tables = tile.tables();
    tables.fill(room, mobility.local() == Mobility.NONE ? 0 : coefficients[mobility.local()]);
    model.math.combine(tables, room, 1, room, 1, field.mobility);
    if (mobility.conserved() != Mobility.NONE) {
      model.math.combine(tables, room, 1, room, coefficients[mobility.conserved()], forms.squares);
    }
    return room;
  }
}
