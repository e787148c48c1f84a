package org.gflow;

import java.util.function.Consumer;
import org.gflow.internal.grid.Grid;

/** One field of a running {@link Simulation}. It always shows the present state. */
public final class Field {
  private final String name;
  private final Grid grid;
  private final Consumer<double[]> reader;

  Field(String name, Grid grid, Consumer<double[]> reader) {
    this.name = name;
    this.grid = grid;
    this.reader = reader;
  }

  /** The name in the model; {@code eta1} for {@code eta[1]}. */
  public String name() {
    return name;
  }

  /** The number of points along each axis. */
  public int[] shape() {
    return grid.shape();
  }

  /** The positions of the points along one axis, counted from 0. */
  public double[] coordinates(int axis) {
    return grid.axes().get(axis).coordinates();
  }

  /** A copy of the values, with the last axis fastest: {@code u[ix * ny + iy]}. */
  public double[] toArray() {
    double[] values = new double[Math.toIntExact(grid.size())];
    reader.accept(values);
    return values;
  }
}
