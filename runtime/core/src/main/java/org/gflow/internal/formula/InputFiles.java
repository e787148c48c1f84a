package org.gflow.internal.formula;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.gflow.ModelException;
import org.gflow.internal.exchange.BadContent;
import org.gflow.internal.exchange.FieldReader;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.Spline;

/** Reads the files that a model names, and reports a fault at the place that names the file. */
public final class InputFiles {
  /** The limits of an array that is resampled: along one axis, and in a plane across the first. */
  private static final int LONGEST_LINE = 1 << 24, LARGEST_PLANE = 1 << 26;

  private final Path folder;
  private final Consumer<String> warnings;

  /** Paths are relative to the folder. */
  public InputFiles(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  public void fillTables(Model model) {
    for (Located<Spline> table : model.tables()) {
      String path = table.value().path();
      try {
        double[][] columns = reader(table.place()).table(FileNames.resolve(folder, path), warnings);
        table.value().fill(columns[0], columns[1]);
      } catch (IOException | InvalidPathException failure) {
        throw refusal(
            path,
            table.place(),
            failure,
            "a table has two columns of numbers: the argument, then the value");
      }
    }
  }

  /** Fills and finishes the sink from an array of the grid's shape. */
  void read(String path, Place place, Grid grid, GridSink into) {
    FieldReader reader = reader(place);
    try {
      reader.read(FileNames.resolve(folder, path), grid.shape(), into, warnings);
      into.finish();
    } catch (IOException | InvalidPathException failure) {
      throw refusal(
          path,
          place,
          failure,
          hasOtherShape(reader, path, grid)
              ? "`resample(\"" + path + "\")` interpolates an array onto the model's grid"
              : "`file` takes one number for each grid point");
    }
  }

  /** The same from an array of any shape. */
  void resample(String path, Place place, Grid grid, GridSink into) {
    FieldReader reader = reader(place);
    try {
      Path file = FileNames.resolve(folder, path);
      int[] shape = reader.shape(file, grid.dimensions(), warnings);
      requireRoom(shape, grid, into.ranks().count());
      checkProportions(path, shape, grid);
      new Resampler(shape, grid).move(sink -> reader.read(file, shape, sink, warnings), into);
      into.finish();
    } catch (IOException | InvalidPathException failure) {
      throw refusal(
          path, place, failure, "`resample` takes one array with as many axes as the grid");
    }
  }

  private boolean hasOtherShape(FieldReader reader, String path, Grid grid) {
    try {
      return !Arrays.equals(
          grid.shape(),
          reader.shape(FileNames.resolve(folder, path), grid.dimensions(), doubt -> {}));
    } catch (IOException | InvalidPathException unreadable) {
      return false;
    }
  }

  private static void requireRoom(int[] shape, Grid grid, int ranks) throws BadContent {
    double plane = 1;
    for (int axis = 1; axis < shape.length; axis++) {
      plane *= Math.max(shape[axis], grid.shape()[axis]);
    }
    double source = Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
    double bytes = Double.BYTES * source * grid.shape()[0] / ranks;
    int longest = Arrays.stream(shape).max().orElseThrow();
    if (longest > LONGEST_LINE
        || plane > LARGEST_PLANE
        || bytes > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new BadContent(
          "its shape " + text(shape) + " is too large to resample",
          "the limits are " + LONGEST_LINE + " values along an axis, " + LARGEST_PLANE
              + " across the first, and half of the memory; thin the array out first");
    }
  }

  /** Any shape fits, so a transposed array would pass without a word. */
  private void checkProportions(String path, int[] shape, Grid grid) {
    int last = shape.length - 1;
    Grid.Line first = grid.axes().get(0);
    Grid.Line end = grid.axes().get(last);
    double own = Math.log((double) shape[0] / shape[last]);
    double points = Math.log((double) first.points() / end.points());
    double sides = Math.log((first.to() - first.from()) / (end.to() - end.from()));
    boolean fits = Math.min(Math.abs(own - points), Math.abs(own - sides)) < 0.1;
    if (!fits && Math.min(Math.abs(own + points), Math.abs(own + sides)) < 0.1) {
      warnings.accept("`" + path + "` has the shape " + text(shape)
          + ", whose transpose would fit the grid's proportions better"
          + "\n  hint: its first index is taken along `" + first.name()
          + "`; if that is not meant, save its transpose");
    }
  }

  private static String text(int[] shape) {
    return String.join("x", Arrays.stream(shape).mapToObj(Integer::toString).toList());
  }

  private static FieldReader reader(Place place) {
    return ServiceLoader.load(FieldReader.class, FieldReader.class.getClassLoader())
        .findFirst()
        .orElseThrow(() -> place.mistake(
            "nothing on the class path reads files", "depend on org.gflow:gflow-runtime"));
  }

  private static ModelException refusal(
      String path, Place place, Exception failure, String usualHint) {
    boolean missing = failure instanceof InvalidPathException
        || failure.getCause() instanceof NoSuchFileException;
    String hint = failure instanceof BadContent known
        ? known.hint()
        : missing ? "the path is relative to the model's folder" : usualHint;
    return place.mistake("cannot read `" + path + "`: " + failure.getMessage(), hint);
  }
}
