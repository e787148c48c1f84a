package org.gflow.internal.grid;

import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Share;

/** Finds the places in a {@link Layout} of the points and the modes at a stretch of grid indices. */
public final class GridOrder {
  private final Layout layout;
  private final int[] shape;
  private final int last;

  /** For each ordered axis and each grid position along it, the position in the layout. */
  private final int[][] place = {{0}, {0}, {0}};

  /** The rank in the layout's order of the grid's last axis. */
  private final int rankOfLast;

  GridOrder(Layout layout) {
    this.layout = layout;
    shape = layout.grid.shape();
    last = shape.length - 1;
    int rank = 0;
    for (int i = 0; i < shape.length; i++) {
      rank = layout.order[i] == last ? i : rank;
      place[i] = new int[layout.size[i]];
      for (int position = 0; position < layout.size[i]; position++) {
        place[i][layout.gridPosition[i][position]] = position;
      }
    }
    rankOfLast = rank;
  }

  /** The axis of the grid along which the points are divided among ranks. */
  public int splitAxis() {
    return layout.order[last];
  }

  /** Turns the first {@code count} grid indices into the {@link Address} of their points, or of their modes. */
  public void locate(long[] indices, int count, boolean modes) {
    int[] at = new int[shape.length];
    int[] negative = new int[shape.length];
    long next = 0;
    for (int i = 0; i < count; i++, next++) {
      if (indices[i] != next) {
        next = indices[i];
        at = split(next);
      }
      indices[i] = modes ? modeAddress(at, next, negative) : pointAddress(at);
      advance(at);
    }
  }

  /** Copies between an array of points and {@code values[offset]} on. */
  void movePoints(Span points, long first, double[] values, int offset, int count, boolean out) {
    int[] along = place[rankOfLast];
    int[] at = new int[3];
    for (int done = 0; done < count; ) {
      int[] index = split(first + done);
      int run = Math.min(count - done, shape[last] - index[last]);
      for (int i = 0; i < shape.length; i++) {
        at[i] = place[i][index[layout.order[i]]];
      }
      // Along the first and the third axis, positions are evenly spaced.
      at[rankOfLast] = 0;
      int start = points.offset + position(at[0], at[1], at[2], layout.pointShare.first());
      int stride = rankOfLast == 0 ? lines(at[1]) : layout.size[0] * layout.size[1];
      for (int i = 0; i < run; i++) {
        int step = along[index[last] + i];
        int there = rankOfLast == 1
            ? points.offset + position(at[0], step, at[2], layout.pointShare.first())
            : start + step * stride;
        if (out) {
          values[offset + done + i] = points.data[there];
        } else {
          points.data[there] = values[offset + done + i];
        }
      }
      done += run;
    }
  }

  /** The same for modes, in the order of {@link Space#readModes}. */
  void moveModes(Span modes, long first, double[] values, int offset, int count, boolean out) {
    int[] mode = split(first);
    int[] negative = new int[shape.length];

    for (int i = 0; i < count; i++, advance(mode)) {
      int there = Address.place(modeAddress(mode, first + i, negative));
      if (out) {
        values[offset + i] = Address.get(modes, there);
      } else {
        Address.set(modes, there, values[offset + i]);
      }
    }
  }

  /** {@code negative} is room for the numbers of −m. */
  private long modeAddress(int[] mode, long index, int[] negative) {
    long mirror = 0;
    for (int axis = 0; axis <= last; axis++) {
      boolean fixed = mode[axis] == 0 || layout.grid.axes().get(axis).wall();
      negative[axis] = fixed ? mode[axis] : shape[axis] - mode[axis];
      mirror = mirror * shape[axis] + negative[axis];
    }
    boolean imaginary = index > mirror;
    int first = layout.order[0];
    // The layout holds the half with the lower mode along its first axis, or else the lower index.
    boolean own = mode[first] == negative[first] ? !imaginary : mode[first] < negative[first];
    long address = layout.modeAddress(own ? mode : negative, imaginary);
    return imaginary && own ? Address.negated(address) : address;
  }

  private long pointAddress(int[] index) {
    int second = last > 0 ? place[1][index[layout.order[1]]] : 0;
    int third = last > 1 ? place[2][index[layout.order[2]]] : 0;
    int owner =
        Share.owner(layout.pointUnits, last > 1 ? third : second / layout.width, layout.ranks);
    int firstUnit = Share.of(layout.pointUnits, owner, layout.ranks).first();
    return Address.of(owner, position(place[0][index[layout.order[0]]], second, third, firstUnit));
  }

  private void advance(int[] index) {
    for (int axis = last; axis >= 0 && ++index[axis] == shape[axis]; axis--) {
      index[axis] = 0;
    }
  }

  /** In the array of a rank whose points begin with the given unit. */
  private int position(int first, int second, int third, int firstUnit) {
    int firstLine = second - second % layout.width;
    long tile = ((long) third * layout.size[1] + firstLine) * layout.size[0];
    return (int) (tile - (long) firstUnit * layout.unitPoints)
        + first * lines(second)
        + second
        - firstLine;
  }

  /** The width of the tile that holds a line. */
  private int lines(int second) {
    return Math.min(layout.width, layout.size[1] - second + second % layout.width);
  }

  private int[] split(long index) {
    int[] parts = new int[shape.length];
    long rest = index;
    for (int axis = last; axis >= 0; axis--) {
      parts[axis] = (int) (rest % shape[axis]);
      rest /= shape[axis];
    }
    return parts;
  }
}
