package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Span;

/** A cache-sized part of the points or of the modes, in the hands of one thread. */
public abstract class Tile extends Extent {
  /** The thread's number, below {@link Space#workers}. */
  public final int worker;

  /** The place of this tile's sums in their fixed order. */
  int task;

  final Arena arena;
  private final int capacity;
  private final Extent tables = new Extent();
  private final List<Span> rooms = new ArrayList<>();
  private final List<Span> views = new ArrayList<>();

  Tile(int worker, Arena arena, int capacity) {
    this.worker = worker;
    this.arena = arena;
    this.capacity = capacity;
  }

  /** Finishes the channel's transform for this tile. */
  public abstract void receive(Channel channel, Span into);

  /** Begins the transform of this tile. A channel cannot be received after it was sent to. */
  public abstract void send(Span from, Channel channel);

  /** On a tile of points, copies its part of a whole grid that has the last axis fastest. */
  public void importPoints(double[] whole, Span into) {
    throw new UnsupportedOperationException("not a tile of points");
  }

  public void exportPoints(Span from, double[] whole) {
    throw new UnsupportedOperationException("not a tile of points");
  }

  /** Whether this is the tile of modes whose first element is the mean. */
  public boolean holdsMean() {
    return false;
  }

  /** Sets the mean of an array of modes to zero, and returns what it was; 0 on the other tiles. */
  public final double takeMean(Span modes) {
    if (!holdsMean()) {
      return 0;
    }
    double mean = modes.data[modes.offset + at];
    modes.data[modes.offset + at] = 0;
    return mean;
  }

  /** An array that exists on this tile alone, with arbitrary contents. */
  public final Span scratch(int index) {
    return view(index, at);
  }

  /** The same memory as {@link #scratch}, as a table. */
  public final Span scratchTable(int index) {
    return view(index, tableAt);
  }

  /** The extent on which to do arithmetic between tables. */
  public final Extent tables() {
    return tables.cover(tableAt, tableLength);
  }

  private Span view(int index, int start) {
    while (rooms.size() <= index) {
      Span room = arena.allocate(capacity);
      rooms.add(room);
      views.add(new Span(room.data, 0));
    }
    Span view = views.get(index);
    view.offset = rooms.get(index).offset - start;
    return view;
  }
}
