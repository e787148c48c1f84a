package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Mobilities.Flux;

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
      if (forms.signed.contains(i)) {
        tally.raise(
            tile,
            2 * i,
            Math.max(
                model.math.largest(tile, 1, values.get(i)),
                model.math.largest(tile, -1, values.get(i))));
        continue;
      }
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

  /** That table, plus the sizes of the field's entries with others: a bound on G's eigenvalues. */
  public Span ceiling(Modes tile, FieldOperators field, Span room) {
    Span own = bound(tile, field, room);
    FieldBlock block = field.block();
    if (block == null || block.crossMobilities.isEmpty()) {
      return own;
    }
    tile.tables().copy(own, room);
    for (CrossMobility cross : field.crossMobilities()) {
      Span constant = Objects.requireNonNull(
          block.mobility.part(block.place(cross.first()), block.place(cross.second()), false));
      double local = largest(cross.mobility().local());
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        room.data[room.offset + k] += Math.abs(constant.data[constant.offset + k]) + local;
      }
      if (cross.mobility().conserved() != Mobility.NONE) {
        model.math.combine(
            tile.tables(), room, 1, room, largest(cross.mobility().conserved()), forms.squares);
      }
    }
    return room;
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

  /** {@code out} = G {@code in}, for different arrays of modes by field. */
  public void apply(List<? extends Span> in, List<? extends Span> out) {
    for (FieldOperators field : model.fields) {
      if (field.block() == null) {
        apply(field, in.get(field.index), out.get(field.index));
      }
    }
    model.blocks.forEach(block -> apply(block, block.select(in), block.select(out)));
  }

  /** The same for one field, without its entries with others. */
  public void apply(FieldOperators field, Span in, Span out) {
    if (isUniform(field)) {
      model.space.overModes(tile -> {
        try (Lease room = tile.scratchTable()) {
          model.math.multiply(tile, out, bound(tile, field, room), in);
        }
        if (field.spec.mobility().varies()) {
          model.nyquist.takeOut(tile, field, out);
        }
      });
    } else {
      new FluxPass(this, List.of(field), null).apply(List.of(in), List.of(out));
    }
  }

  /** The same for the fields of a block, in its order. */
  public void apply(FieldBlock block, List<? extends Span> in, List<? extends Span> out) {
    if (!block.crossMobilities.isEmpty()) {
      new FluxPass(this, block.fields, block).apply(in, out);
      return;
    }
    for (int i = 0; i < in.size(); i++) {
      apply(block.fields.get(i), in.get(i), out.get(i));
    }
  }

  /** The table of the part of a field's own G that is uniform by its form: the constant and the timed terms. */
  public Span uniformPart(Modes tile, FieldOperators field, Span room) {
    Span sum = field.mobility;
    for (Mobility.Timed timed : field.spec.mobility().timed()) {
      model.math.combine(
          tile.tables(),
          room,
          1,
          sum,
          largest[timed.coefficient()],
          Objects.requireNonNull(forms.timedTables.get(timed.coefficient())));
      sum = room;
    }
    return sum;
  }

  @Override
  public void close() {
    values.forEach(Lease::close);
  }

  /** As it is where it depends on t alone. */
  private boolean isUniform(FieldOperators field) {
    return range(field) <= 1 + 4 * Math.ulp(1.0);
  }

  /** The table of the part of G that no flux holds. */
  Span diagonal(Modes tile, FieldOperators field, Span room) {
    int conserved = field.spec.mobility().conserved();
    if (conserved == Mobility.NONE || !model.nyquist.isDropped()) {
      return uniformPart(tile, field, room);
    }
    model.math.combine(
        tile.tables(),
        room,
        1,
        uniformPart(tile, field, room),
        least[conserved],
        forms.nyquistSquares);
    return room;
  }

  private Span symbolAt(double[] coefficients, Modes tile, FieldOperators field, Span room) {
    Mobility mobility = field.spec.mobility();
    if (!mobility.varies()) {
      return field.mobility;
    }
    Extent tables = tile.tables();
    try (Lease uniform = tile.scratchTable()) {
      tables.fill(room, mobility.local() == Mobility.NONE ? 0 : coefficients[mobility.local()]);
      model.math.combine(tables, room, 1, room, 1, uniformPart(tile, field, uniform));
    }
    if (mobility.conserved() != Mobility.NONE) {
      model.math.combine(tables, room, 1, room, coefficients[mobility.conserved()], forms.squares);
    }
    return room;
  }
}
