package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Symbols;
import org.jspecify.annotations.Nullable;

/**
 * The operator G of each field, with its varying coefficients frozen at one state:
 * G μ = C(k) μ + M₁ μ − div(M₂ grad μ).
 *
 * <p>Where a first derivative drops the Nyquist mode, div M₂ grad would never smooth a chequerboard.
 * That mode then gets the least M₂ times its k², which makes a uniform M₂ the same as a constant one.
 *
 */
final class Mobilities {
  /** One of the products M₁ μ and M₂ ∂μ; the derivative is null for the first. */
  record Flux(int coefficient, @Nullable Operator derivative, Channel channel) {}

  /** The coefficients at the points. */
  final Span[] values;

  private final State state;
  private final List<List<Flux>> fluxes = new ArrayList<>();
  private final List<List<Channel>> channels = new ArrayList<>();
  private final Tally tally;
  private final double[] least;
  private final double[] largest;
  private final Span squares;
  private final Span nyquist;
  private long iterations;

  Mobilities(State state, int count) {
    this.state = state;
    values = new Span[count];
    for (int i = 0; i < count; i++) {
      values[i] = state.space.points();
    }
    tally = state.space.tally(3 * count);
    least = new double[count];
    largest = new double[count];
    squares = count == 0
        ? state.space.buffer(0)
        : state.symbols.table((kx, ky, kz) -> kx * kx + ky * ky + kz * kz);

    nyquist = count == 0 ? squares : state.symbols.nyquistSquares();
    for (FieldState field : state.fields) {
      Mobility mobility = field.spec.mobility();
      List<Flux> own = new ArrayList<>();
      if (mobility.local() != Mobility.NONE) {
        own.add(new Flux(mobility.local(), null, state.spareChannel(0, 0)));
      }
      for (int axis = 0;
          mobility.conserved() != Mobility.NONE && axis < state.space.grid().dimensions();
          axis++) {
        own.add(new Flux(
            mobility.conserved(),
            Symbols.derivative(axis),
            state.spareChannel(own.size(), 1 << axis)));
      }
      fluxes.add(own);
      channels.add(own.isEmpty() ? List.of() : own.stream().map(Flux::channel).toList());
    }
  }

  List<Flux> fluxes(FieldState field) {
    return fluxes.get(field.index);
  }

  void countIteration() {
    iterations++;
  }

  /** The Krylov iterations with these operators since the last call. */
  long takeIterations() {
    long count = iterations;
    iterations = 0;
    return count;
  }

  void beginFreezing() {
    tally.clear();
  }

  /** Clips what the model's loop has just written to this tile, and notes its range. */
  void freeze(Tile tile) {
    for (int i = 0; i < values.length; i++) {
      double[] data = values[i].data;
      double low = Double.POSITIVE_INFINITY;
      double high = 0;
      double zero = 0;
      for (int j = values[i].offset + tile.at, end = j + tile.length; j < end; j++) {
        double value = data[j];
        zero += 0 * value; // NaN if a value is not finite.
        low = value < low ? value : low;
        high = value > high ? value : high;
        if (value < 0) {
          data[j] = 0;
        }
      }
      tally.raise(tile, 3 * i, high + zero);
      tally.raise(tile, 3 * i + 1, low > 0 ? 1 / low : Double.POSITIVE_INFINITY);
      tally.raise(tile, 3 * i + 2, -low);
    }
  }

  /** Whether every coefficient is finite. */
  boolean endFreezing() {
    boolean finite = true;
    for (int i = 0; i < values.length; i++) {
      largest[i] = tally.largest(3 * i);
      least[i] = 1 / tally.largest(3 * i + 1);
      finite &= Double.isFinite(largest[i]);
    }
    return finite;
  }

  /** Whether a coefficient was undefined, or negative beyond round-off, when it was frozen. */
  boolean wasInvalid(int coefficient) {
    return !(tally.largest(3 * coefficient + 2) <= 1e-13 * largest[coefficient]
        && Double.isFinite(largest[coefficient]));
  }

  /** The table of G at the largest coefficients; it is made in {@code room} if they vary. */
  Span bound(Tile tile, FieldState field, Span room) {
    return symbolAt(largest, tile, field, room);
  }

  /** The same at the least coefficients. */
  Span lowerBound(Tile tile, FieldState field, Span room) {
    return symbolAt(least, tile, field, room);
  }

  /** The widest ratio of a coefficient's largest value to its least, as last frozen; 1 for none. */
  double range(FieldState field) {
    double range = 1;
    for (Flux flux : fluxes(field)) {
      int i = flux.coefficient();
      range = largest[i] > range * least[i] ? largest[i] / least[i] : range;
    }
    return range;
  }

  private Span symbolAt(double[] coefficients, Tile tile, FieldState field, Span room) {
    Mobility mobility = field.spec.mobility();
    if (!mobility.varies()) {
      return field.mobility;
    }
    Extent tables = tile.tables();
    tables.fill(room, mobility.local() == Mobility.NONE ? 0 : coefficients[mobility.local()]);
    state.math.combine(tables, room, 1, room, 1, field.mobility);
    if (mobility.conserved() != Mobility.NONE) {
      state.math.combine(tables, room, 1, room, coefficients[mobility.conserved()], squares);
    }
    return room;
  }

  /** The table of the part of G that no {@link Flux} holds; it is made in {@code room} if needed. */
  Span diagonal(Tile tile, FieldState field, Span room) {
    int conserved = field.spec.mobility().conserved();
    if (conserved == Mobility.NONE || !state.nyquist.isDropped()) {
      return field.mobility;
    }
    state.math.combine(tile.tables(), room, 1, field.mobility, least[conserved], nyquist);
    return room;
  }

  /** A flux's derivative, or null for none. It may not be called in a pass. */
  @Nullable
  Span table(Flux flux) {
    Operator derivative = flux.derivative();
    if (derivative == null) {
      return null;
    }
    return state.nyquist.isDropped()
        ? state.symbols.table(derivative, 0)
        : state.symbols.flowTable(derivative);
  }

  /** {@code out} = G {@code in}, for whole arrays of modes. */
  void apply(FieldState field, Span in, Span out) {
    List<Flux> own = fluxes(field);
    Arithmetic math = state.math;
    @Nullable Span[] tables = new Span[own.size()];
    for (int i = 0; i < tables.length; i++) {
      tables[i] = table(own.get(i));
    }
    state.space.overModes(tile -> {
      math.multiply(tile, out, diagonal(tile, field, tile.scratchTable(0)), in);
      for (int i = 0; i < own.size(); i++) {
        Span table = tables[i];
        if (table != null) {
          math.multiply(tile, tile.scratch(0), table, in);
        } else {
          tile.copy(in, tile.scratch(0));
        }
        state.nyquist.takeOut(tile, field, tile.scratch(0));
        tile.send(tile.scratch(0), own.get(i).channel());
      }
    });
    if (own.isEmpty()) {
      return;
    }
    state.space.overPoints(channels.get(field.index), channels.get(field.index), tile -> {
      Span flux = tile.scratch(0);
      for (int i = 0; i < own.size(); i++) {
        tile.receive(own.get(i).channel(), flux);
        math.multiply(tile, flux, values[own.get(i).coefficient()], flux);
        tile.send(flux, own.get(i).channel());
      }
    });
    state.space.overModes(tile -> {
      for (int i = 0; i < own.size(); i++) {
        addAdjoint(tile, own.get(i), tables[i], out);
      }
      state.nyquist.takeOut(tile, field, out);
    });
  }

  /** Receives a flux, and adds the adjoint of its derivative to {@code out}. */
  void addAdjoint(Tile tile, Flux flux, @Nullable Span table, Span out) {
    Span modes = tile.scratch(0);
    tile.receive(flux.channel(), modes);

    if (table == null) {
      state.math.combine(tile, out, 1, out, 1, modes);
    } else {
      state.math.multiplyAdd(tile, out, table, modes);
    }
  }
}
