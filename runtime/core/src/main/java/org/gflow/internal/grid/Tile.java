package org.gflow.internal.grid;

import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Span;

/** A cache-sized part of the points or of the modes, in the hands of one thread. */
public abstract class Tile extends Extent {
  /** The thread's number, below {@link Space#workers}. */
  public final int worker;

  /** Its number among the tiles of its kind. */
  public int index;

  /** The place of this tile's sums in their fixed order. */
  int task;

  private final Extent tables = new Extent();
  private final Pool scratch;

  Tile(int worker, Arena arena, int capacity) {
    this.worker = worker;
    scratch = new Pool(arena, capacity);
  }

  /** Finishes the channel's transform for this tile. */
  public abstract void receive(Channel channel, Span into);

  /** Begins the transform of this tile, over what the channel held for it. */
  public abstract void send(Span from, Channel channel);

  /** An array that exists on this tile alone. */
  public final Lease scratch() {
    return scratch.lease(at);
  }

  /** A table that exists on this tile alone. */
  public final Lease scratchTable() {
    return scratch.lease(tableAt);
  }

  /** The extent on which to do arithmetic between tables. */
  public final Extent tables() {
    return tables.cover(tableAt, tableLength);
  }
}
