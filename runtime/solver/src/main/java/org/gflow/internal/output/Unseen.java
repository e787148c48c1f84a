package org.gflow.internal.output;

import org.gflow.internal.exchange.GridValues;

/** Values for a rank that takes part in another's reading: it serves its slab, and asks for nothing itself. */
record Unseen(GridValues values) implements GridValues {
  @Override
  public long size() {
    return values.size();
  }

  @Override
  public void copy(long from, double[] into, int count) {
    values.copy(from, into, 0);
  }

  @Override
  public void pick(long[] indices, double[] into, int count) {
    values.pick(indices, into, 0);
  }
}
