package org.gflow.internal.state;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.gflow.internal.exchange.FieldReader;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Workspace;
import org.jspecify.annotations.Nullable;

/** Evaluates a model's formulas, on arrays that it lends out and takes back. */
public final class GridWorkspace implements Workspace {
  /** Writes the variational derivative of a field at the present state. */
  public interface Potential {
    void read(FieldState field, double[] into);
  }

  private final State state;
  private final Grid grid;
  private final Transforms transforms;
  private final Potential potential;
  private final Path folder;
  private final Consumer<String> warnings;
  private final long seed;
  private final double[][] coordinates;
  private final List<double[]> arrays = new ArrayList<>();
  private @Nullable Draws draws;
  private int lent;
  private double time;

  public GridWorkspace(
      State state, Potential potential, Path folder, Consumer<String> warnings, long seed) {
    this.state = state;
    this.potential = potential;
    this.folder = folder;
    this.warnings = warnings;
    this.seed = seed;
    grid = state.space.grid();
    transforms = new Transforms(state.space);
    coordinates = new double[grid.dimensions()][];
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis] = grid.axes().get(axis).coordinates();
    }
  }

  /** Takes back every array, and sets the time for the next formula. */
  public GridWorkspace at(double time) {
    this.time = time;
    lent = 0;
    return this;
  }

  /** Sets the time for the next formula, and leaves the arrays that are lent where they are. */
  public GridWorkspace later(double time) {
    this.time = time;
    return this;
  }

  /** Lets go of all arrays but one, since only the set-up may need them. False if there were none. */
  public boolean releaseSpares() {
    boolean any = !arrays.isEmpty();
    arrays.clear();
    lent = 0;
    return any;
  }

  /** Copies a field at the present state. */
  public void read(FieldState field, double[] into) {
    state.settle();
    JetState identity = field.identity();
    if (identity != null) {
      state.space.overPoints(tile -> tile.exportPoints(identity.points.now, into));
    } else {
      Channel channel = state.space.channel(0, 0);
      state.space.overModes(tile -> tile.send(field.modes.now, channel));
      transforms.receive(channel, into);
    }
  }

  /** Names a point by its coordinates. */
  public String describe(int index) {
    StringJoiner text = new StringJoiner(", ");
    for (int axis = 0; axis < coordinates.length; axis++) {
      double[] line = coordinates[axis];
      text.add(grid.axes().get(axis).name() + " = "
          + Digits.brief(line[index / grid.stride(axis) % line.length]));
    }
    return text.toString();
  }

  /** The first value that is not finite and its place, such as "infinity at x = 0". */
  public Optional<String> findFault(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return Optional.of(Digits.brief(values[i]) + " at " + describe(i));
      }
    }
    return Optional.empty();
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double[] coordinates(int axis) {
    return coordinates[axis];
  }

  @Override
  public double[] array() {
    if (lent > arrays.size()) {
      arrays.add(new double[grid.size()]);
    }
    return lent++ == 0 ? state.wholeArray() : arrays.get(lent - 2);
  }

  @Override
  public double[] field(int field) {
    double[] values = array();
    read(state.fields.get(field), values);
    return values;
  }

  @Override
  public double[] mu(int field) {
    double[] values = array();
    potential.read(state.fields.get(field), values);
    return values;
  }

  @Override
  public double[] apply(Operator operator, int oddAxes, double[] values) {
    int odd = oddAxes & grid.walls();
    Span table = state.symbols.table(operator, odd);
    Channel in = state.spareChannel(0, odd);
    Channel out = state.spareChannel(0, odd ^ Symbols.oddAxes(operator));
    transforms.send(values, in);
    state.space.overModes(tile -> {
      Span modes = tile.scratch(0);
      tile.receive(in, modes);
      state.math.multiply(tile, modes, table, modes);
      tile.send(modes, out);
    });
    double[] result = array();
    transforms.receive(out, result);
    return result;
  }

  @Override
  public double[] uniform(long stream) {
    return draw(stream, false);
  }

  @Override
  public double[] normal(long stream) {
    return draw(stream, true);
  }

  @Override
  public double[] file(String path, Place place) {
    FieldReader reader = ServiceLoader.load(FieldReader.class, FieldReader.class.getClassLoader())
        .findFirst()
        .orElseThrow(() -> place.mistake(
            "nothing on the class path reads files", "depend on org.gflow:gflow-runtime"));
    double[] values = array();
    try {
      reader.read(FileNames.resolve(folder, path), grid.shape(), values, warnings);
    } catch (IOException | InvalidPathException failure) {
      String cause =
          failure instanceof NoSuchFileException ? "there is no such file" : failure.getMessage();
      throw place.mistake(
          "cannot read `" + path + "`: " + cause,
          "the path is relative to the model, and the file holds one number for each grid point");
    }
    return values;
  }

  @Override
  public double mean(double[] values) {
    return sum(values, 0, values.length) / values.length;
  }

  @Override
  public double integral(double[] values) {
    return mean(values) * state.volume;
  }

  @Override
  public double maximum(double[] values) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    return largest;
  }

  @Override
  public double minimum(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  private double[] draw(long stream, boolean normal) {
    if (draws == null) {
      draws = new Draws(grid, seed);
    }
    double[] values = array();
    draws.fill(values, stream, normal);
    return values;
  }

  /** By halves, so that rounding grows with the logarithm of the length. */
  private static double sum(double[] values, int from, int to) {
    if (to - from > 32) {
      int middle = (from + to) >>> 1;
      return sum(values, from, middle) + sum(values, middle, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
