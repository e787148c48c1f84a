package org.gflow.internal.grid;

import org.gflow.internal.model.Span;

/** A tile of modes. */
public abstract class Modes extends Tile {
  /** Sees one coefficient: its signed mode numbers, and its position in an array of modes. */
  public interface Visitor {
    void visit(int[] mode, int position);
  }

  Modes(int worker, Arena arena, int capacity) {
    super(worker, arena, capacity);
  }

  /** Whether the mean is among these modes. */
  public abstract boolean holdsMean();

  /** The mean of an array of modes; 0 on the tiles that do not hold it. */
  public abstract double mean(Span modes);

  /** Sets that mean to zero, and returns what it was. */
  public abstract double takeMean(Span modes);

  /** out = i x, for two different arrays. Only a grid with a periodic axis has modes that can be turned. */
  public abstract void turn(Span out, Span x);

  public abstract void visit(Visitor visitor);
}
