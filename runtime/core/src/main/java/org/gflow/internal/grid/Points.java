package org.gflow.internal.grid;

import org.gflow.internal.model.Span;

/** A tile of grid points. */
public abstract class Points extends Tile {
  Points(int worker, Arena arena, int capacity) {
    super(worker, arena, capacity);
  }

  /** Writes a function of one coordinate, from its value at each of that axis's points. */
  public abstract void fillAlong(int axis, double[] table, Span into);

  /** The grid index of the point at a position from {@code at} on. */
  public abstract long gridIndex(int position);
}
