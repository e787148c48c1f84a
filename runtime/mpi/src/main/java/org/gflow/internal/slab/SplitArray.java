package org.gflow.internal.slab;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;

/** An array of points or of modes on all ranks, by grid index. */
record SplitArray(Ranks ranks, TiledSpace slab, Span array, boolean ofModes) implements GridValues {
  @Override
  public long size() {
    return slab.grid().size();
  }

  @Override
  public void copy(long from, double[] into, int count) {
    route(LongStream.range(from, from + count).toArray()).fetch(array, into);
  }

  @Override
  public void pick(long[] indices, double[] into, int count) {
    route(Arrays.copyOf(indices, count)).fetch(array, into);
  }

  /** The reverse of {@link #pick}. */
  void place(long[] indices, double[] values, int count) {
    route(Arrays.copyOf(indices, count)).store(values, array);
  }

  /** Overwrites the indices. */
  Route route(long[] indices) {
    slab.order().locate(indices, indices.length, ofModes);
    return new Route(ranks, indices);
  }
}
