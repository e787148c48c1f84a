package org.gflow.internal.slab;

import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;

/** Fills a split array. Each rank answers for one stretch of the grid's indices, and sends its values to their owners whenever it has a batch. */
final class SplitSink implements GridSink {
  private final SplitArray array;
  private final Ranks ranks;
  private final Batches own;
  private final long[] indices;
  private final double[] batch;
  private int held;

  SplitSink(SplitArray array, Ranks ranks) {
    this.array = array;
    this.ranks = ranks;
    own = new Batches(array.size(), ranks);
    indices = new long[own.length(0)];
    batch = new double[indices.length];
  }

  @Override
  public void put(long first, double[] values, int offset, int count) {
    for (long index = Math.max(first, own.first);
        index < Math.min(first + count, own.end);
        index++) {
      if (held == batch.length) {
        flush(true);
      }
      indices[held] = index;
      batch[held++] = values[offset + (int) (index - first)];
    }
  }

  @Override
  public boolean wants(long first, long count) {
    return first < own.end && first + count > own.first;
  }

  @Override
  public Ranks ranks() {
    return ranks;
  }

  /** A rank that is done goes on taking the others' values. */
  @Override
  public void finish() {
    boolean more = true;
    while (more) {
      more = flush(false);
    }
  }

  /** Tells whether any rank has more to come. */
  private boolean flush(boolean more) {
    array.place(indices, batch, held);
    held = 0;
    return ranks.any(more);
  }
}
