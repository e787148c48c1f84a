package org.gflow.internal.grid;

import java.util.List;
import java.util.StringJoiner;
import org.gflow.internal.model.Digits;
import org.gflow.internal.ranks.Share;

/** One to three axes. Grid indices follow their order, with the last one fastest. */
public record Grid(List<Line> axes) {
  /** An axis with a fixed number of points: periodic, or cell centres between two walls. */
  public record Line(String name, double from, double to, int points, boolean wall) {
    public double spacing() {
      return (to - from) / points;
    }

    public double coordinate(int index) {
      return from + (wall ? index + 0.5 : index) * spacing();
    }

    public double[] coordinates() {
      double[] coordinates = new double[points];
      for (int i = 0; i < points; i++) {
        coordinates[i] = coordinate(i);
      }
      return coordinates;
    }

    /** The wave number of a mode: that of e^(ikx), or of cos(kx) between walls. */
    public double waveNumber(int mode) {
      return mode * ((wall ? Math.PI : 2 * Math.PI) / (to - from));
    }

    /** Whether the mode is the highest of an even periodic axis, which is its own negative. */
    public boolean isNyquist(int mode) {
      return !wall && 2 * Math.abs(mode) == points;
    }
  }

  public Grid {
    axes = List.copyOf(axes);
  }

  public int dimensions() {
    return axes.size();
  }

  public int[] shape() {
    int[] shape = new int[axes.size()];
    for (int i = 0; i < shape.length; i++) {
      shape[i] = axes.get(i).points();
    }
    return shape;
  }

  /** The number of points. */
  public long size() {
    long size = 1;
    for (Line axis : axes) {
      size *= axis.points();
    }
    return size;
  }

  /** How far apart neighbours along an axis lie in the grid's order. */
  public long stride(int axis) {
    long stride = 1;
    for (int later = axis + 1; later < axes.size(); later++) {
      stride *= axes.get(later).points();
    }
    return stride;
  }

  /** A rank's positions along axis 0, for work that takes whole lines along the last axis. */
  public Share planes(int rank, int ranks) {
    return Share.inPairs(axes.get(0).points(), rank, ranks);
  }

  /** Names a point by its coordinates. */
  public String describe(long index) {
    StringJoiner text = new StringJoiner(", ");
    for (int axis = 0; axis < axes.size(); axis++) {
      Line line = axes.get(axis);
      int position = (int) (index / stride(axis) % line.points());
      text.add(line.name() + " = " + Digits.brief(line.coordinate(position)));
    }
    return text.toString();
  }

  /** Bit i is set if axis i lies between walls. */
  public int walls() {
    int walls = 0;
    for (int axis = 0; axis < axes.size(); axis++) {
      walls |= axes.get(axis).wall() ? 1 << axis : 0;
    }
    return walls;
  }

  /** Bit i is set if axis i has a Nyquist mode. */
  public int nyquistAxes() {
    int found = 0;
    for (int axis = 0; axis < axes.size(); axis++) {
      found |= axes.get(axis).isNyquist(axes.get(axis).points() / 2) ? 1 << axis : 0;
    }
    return found;
  }

  public double volume() {
    double volume = 1;
    for (Line axis : axes) {
      volume *= axis.to() - axis.from();
    }
    return volume;
  }
}
