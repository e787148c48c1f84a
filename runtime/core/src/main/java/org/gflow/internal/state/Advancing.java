package org.gflow.internal.state;

import java.util.Arrays;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * One array of the accepted state, and the increment that led to it. That increment is added lazily,
 * when a tile is next asked for and so is about to be in cache anyway.
 */
final class Advancing implements Loan {
  private final Arithmetic math;
  private final Lease values;
  private final boolean[] behind;
  private @Nullable Lease lastStep;

  /** While a tile is behind, its increment is {@code lastStep + s * lastQ}. */
  private @Nullable Lease lastQ;

  private double s;
  private boolean pending;

  Advancing(Arithmetic math, Lease values, int tiles) {
    this.math = math;
    this.values = values;
    behind = new boolean[tiles];
  }

  Span values(Tile tile) {
    catchUp(tile);
    return values;
  }

  /** Without history, something finite that a weight of zero will multiply. */
  Span lastStep(Tile tile) {
    catchUp(tile);
    return lastStepOrValues();
  }

  void catchUp(Tile tile) {
    if (behind[tile.index]) {
      behind[tile.index] = false;
      Span p = lastStepOrValues();
      math.advance(tile, values, p, lastQ == null ? p : lastQ, s);
    }
  }

  /** Leaves the adding to the caller, if the tile is behind. */
  Accepted.Backlog takeBacklog(Tile tile) {
    boolean was = behind[tile.index];
    behind[tile.index] = false;
    Span p = lastStepOrValues();
    return new Accepted.Backlog(values, p, was && lastQ != null ? lastQ : p, was ? s : 0, was);
  }

  /** Whether a tile may be behind. The ranks of a split grid agree on that. */
  boolean isPending() {
    return pending;
  }

  /** The array that holds the last q, if any. It is overwritten only where the tile has caught up. */
  @Nullable
  Lease lastQ() {
    return lastQ;
  }

  /** Ends the adding, once no tile is behind. The last q is given back, unless it has a new owner. */
  void endAdding(boolean qHasNewOwner) {
    if (lastQ != null && !qHasNewOwner) {
      lastQ.close();
    }
    lastQ = null;
    pending = false;
  }

  /** Takes over an increment's arrays. No tile may be behind. */
  void advance(Lease p, @Nullable Lease q, double s) {
    setLastStep(p);
    lastQ = q;
    this.s = s;
    pending = true;
    Arrays.fill(behind, true);
  }

  /** No tile may be behind. */
  void setLastStep(@Nullable Lease step) {
    if (lastStep != null) {
      lastStep.close();
    }
    lastStep = step;
  }

  /** The whole array of values, or of the last increment; no tile may be behind. */
  @Nullable
  Span whole(boolean increment) {
    return increment ? lastStep : values;
  }

  @Override
  public void close() {
    endAdding(false);
    setLastStep(null);
    values.close();
  }

  private Span lastStepOrValues() {
    return lastStep == null ? values : lastStep;
  }
}
