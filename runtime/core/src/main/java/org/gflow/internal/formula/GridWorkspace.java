package org.gflow.internal.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Workspace;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.Jets;
import org.gflow.internal.state.PointLoops;
import org.gflow.internal.state.Symbols;
import org.jspecify.annotations.Nullable;

/** Evaluates formulas at one state and time. What they made lasts until it is closed. */
public final class GridWorkspace implements Workspace, Loan {
  private final Formulas formulas;
  private final Discretization model;
  private final Space space;
  private final @Nullable Accepted now;
  private final double time;
  private final Formulas.@Nullable Rates rates;
  private final boolean keepsFiles;
  private final Loans loans = new Loans();

  /** Whether a formula has drawn or read a value for each grid point. */
  boolean tiedToGrid;

  /** What had to be computed whole, by identity. */
  private final IdentityHashMap<GridOperand, GridOperand.Stored> stored = new IdentityHashMap<>();

  GridWorkspace(
      Formulas formulas,
      @Nullable Accepted now,
      double time,
      Formulas.@Nullable Rates rates,
      boolean keepsFiles) {
    this.keepsFiles = keepsFiles;
    this.rates = rates;
    this.formulas = formulas;
    this.now = now;
    this.time = time;
    model = formulas.model;
    space = model.space;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double[] coordinates(int axis) {
    return formulas.coordinates(axis);
  }

  @Override
  public GridFunction along(int axis, double[] table) {
    return new GridOperand.Table(axis, table);
  }

  @Override
  public GridFunction field(int field) {
    return new GridOperand.Field(model.fields.get(field));
  }

  @Override
  public GridFunction mu(int field) {
    return filled(into -> formulas.potential.write(state(), model.fields.get(field), true, into));
  }

  @Override
  public GridFunction bulkMu(int field) {
    return filled(into -> formulas.potential.write(state(), model.fields.get(field), false, into));
  }

  @Override
  public GridFunction rate(int field) {
    return filled(into -> {
      if (rates == null) {
        space.overPoints(tile -> tile.fill(into, 0));
      } else {
        rates.write(model.fields.get(field), into);
      }
    });
  }

  @Override
  public GridFunction map(int loop, double[] numbers, GridFunction... inputs) {
    List<GridOperand> operands = new ArrayList<>();
    for (GridFunction input : inputs) {
      operands.add(input instanceof GridOperand.Mapped mapped ? store(mapped) : atPoints(input));
    }
    return new GridOperand.Mapped(loop, numbers, operands);
  }

  @Override
  public GridFunction apply(Operator operator, int oddAxes, GridFunction values) {
    int odd = oddAxes & space.grid().walls();
    Span table = model.symbols.table(operator, odd);
    int oddAfter = odd ^ Symbols.oddAxes(operator);
    if (values instanceof GridOperand.Field own && odd == 0) {
      return filled(into ->
          Jets.toPoints(model, table, oddAfter, tile -> state().modes(tile, own.field()), into));
    }
    try (Lease modes = space.leaseModes()) {
      toModes(values, odd, modes);
      return filled(into -> Jets.toPoints(model, table, oddAfter, tile -> modes, into));
    }
  }

  @Override
  public GridFunction uniform(long stream) {
    tiedToGrid = true;
    return filled(into -> formulas.draw(stream, false, into));
  }

  @Override
  public GridFunction normal(long stream) {
    tiedToGrid = true;
    return filled(into -> formulas.draw(stream, true, into));
  }

  @Override
  public GridFunction file(String path, Place place) {
    tiedToGrid = true;
    return input(path, false, place);
  }

  @Override
  public GridFunction resample(String path, Place place) {
    return input(path, true, place);
  }

  @Override
  public double draw(long stream) {
    return formulas.draw(stream);
  }

  /** A point outside the walls is a mistake at the start. One that leaves them later has no value. */
  @Override
  public double at(Place place, int oddAxes, GridFunction values, double... point) {
    for (int axis = 0; axis < point.length; axis++) {
      Grid.Line line = space.grid().axes().get(axis);
      if (!PointValues.isInside(line, point[axis])) {
        if (time > 0 || !Double.isFinite(point[axis])) {
          return Double.NaN;
        }
        throw place.mistake(
            line.name() + " = " + Digits.brief(point[axis]) + " is outside the box",
            "the walls are at " + Digits.brief(line.from()) + " and " + Digits.brief(line.to()));
      }
    }
    return PointValues.of(space, this, values, oddAxes, point);
  }

  @Override
  public double mean(GridFunction values) {
    if (values instanceof GridOperand.Field own) {
      return state().means()[own.field().index];
    }
    Tally tally = space.tally(1);
    overTiles(values, List.of(), (tile, span) -> tally.add(tile, 0, model.math.sum(tile, span)));
    return tally.sum(0) / (double) space.grid().size();
  }

  @Override
  public double integral(GridFunction values) {
    return mean(values) * model.volume;
  }

  @Override
  public double maximum(GridFunction values) {
    return largest(1, values);
  }

  @Override
  public double minimum(GridFunction values) {
    return -largest(-1, values);
  }

  /** The largest size of a − b. */
  public double distance(GridFunction a, GridFunction b) {
    GridOperand other = atPoints(b);
    Tally tally = space.tally(1);
    overTiles(a, List.of(), (tile, first) -> {
      try (Loans scratch = new Loans()) {
        Span gap = scratch.keep(tile.scratch());
        model.math.combine(tile, gap, 1, first, -1, on(tile, other, scratch));
        tally.raise(tile, 0, model.math.largest(tile, 1, gap));
        tally.raise(tile, 0, model.math.largest(tile, -1, gap));
      }
    });
    return tally.largest(0);
  }

  /** Shows a function tile by tile. The work may send to the given channels, and must not write it. */
  public void overTiles(GridFunction values, List<Channel> sent, BiConsumer<Points, Span> work) {
    GridOperand operand = atPoints(values);
    space.overPoints(List.of(), sent, tile -> {
      try (Loans scratch = new Loans()) {
        work.accept(tile, on(tile, operand, scratch));
      }
    });
  }

  /** Writes the modes of a function that is odd across the given walls. */
  public void toModes(GridFunction values, int oddAxes, Span into) {
    try (Channel channel = space.leaseChannel(oddAxes)) {
      overTiles(values, List.of(channel), (tile, span) -> tile.send(span, channel));
      space.overModes(tile -> tile.receive(channel, into));
    }
  }

  /** A copy of a function's values, which the caller then owns. */
  public Lease copy(GridFunction values) {
    Lease copy = lease();
    overTiles(values, List.of(), (tile, span) -> tile.copy(span, copy));
    return copy;
  }

  /** The same function, computed once. */
  public GridFunction stored(GridFunction values) {
    return store((GridOperand) values);
  }

  /** A function for values that the caller owns. */
  public static GridFunction of(Span points) {
    return new GridOperand.Stored(points);
  }

  /** A function by grid index, until this workspace is closed or the state moves. */
  public GridValues read(GridFunction values) {
    JetOperator identity = values instanceof GridOperand.Field own ? own.field().identity() : null;
    return identity != null
        ? Objects.requireNonNull(state().read(identity, false))
        : space.readPoints(store((GridOperand) values).points());
  }

  @Override
  public void close() {
    loans.close();
  }

  private GridFunction input(String path, boolean resampled, Place place) {
    return keepsFiles
        ? new GridOperand.Stored(formulas.kept(path, resampled, place))
        : filled(into -> formulas.read(path, resampled, place, into));
  }

  private double largest(double sign, GridFunction values) {
    Tally tally = space.tally(1);
    tally.clearForMaxima();
    overTiles(
        values,
        List.of(),
        (tile, span) -> tally.raise(tile, 0, model.math.largest(tile, sign, span)));
    return tally.largest(0);
  }

  /** The same function in a form that needs no transform. */
  private GridOperand atPoints(GridFunction values) {
    return values instanceof GridOperand.Field own && own.field().identity() == null
        ? store(own)
        : (GridOperand) values;
  }

  private GridOperand.Stored store(GridOperand operand) {
    GridOperand.Stored known =
        operand instanceof GridOperand.Stored own ? own : stored.get(operand);
    if (known == null) {
      known = operand instanceof GridOperand.Field own
          ? filled(into ->
              Jets.toPoints(model, null, 0, tile -> state().modes(tile, own.field()), into))
          : new GridOperand.Stored(loans.keep(copy(operand)));
      stored.put(operand, known);
    }
    return known;
  }

  private Span on(Points tile, GridOperand operand, Loans scratch) {
    if (operand instanceof GridOperand.Stored own) {
      return own.points();
    }
    if (operand instanceof GridOperand.Field own) {
      return state().jet(tile, Objects.requireNonNull(own.field().identity()).index);
    }
    Span result = scratch.keep(tile.scratch());
    if (operand instanceof GridOperand.Table table) {
      tile.fillAlong(table.axis(), table.values(), result);
      return result;
    }
    GridOperand.Mapped mapped = (GridOperand.Mapped) operand;
    PointLoops.Call call = model.loops.on(tile);
    for (int i = 0; i < mapped.inputs().size(); i++) {
      call.bind(call.block.input[i], on(tile, mapped.inputs().get(i), scratch));
    }
    call.bind(call.block.result, result);
    call.block.numbers = mapped.numbers();
    call.run(
        formulas.warmUp(mapped.loop()),
        (block, code) -> code.loops().formula(block, mapped.loop()));
    return result;
  }

  private GridOperand.Stored filled(Consumer<Span> writer) {
    Lease points = loans.keep(lease());
    writer.accept(points);
    return new GridOperand.Stored(points);
  }

  private Lease lease() {
    return now == null ? space.leasePoints() : now.leasePoints();
  }

  private Accepted state() {
    return Objects.requireNonNull(now, "this formula may not use the fields");
  }
}
