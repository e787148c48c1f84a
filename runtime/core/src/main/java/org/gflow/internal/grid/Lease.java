package org.gflow.internal.grid;

import java.util.Deque;
import org.gflow.internal.model.Span;

/** An array on loan, with arbitrary contents at first. Once it is closed, any use of it fails. */
public final class Lease extends Span implements Loan {
  private final Span array;
  private final Deque<Span> pool;
  private boolean open = true;

  /** A view of the array whose index {@code start} is the array's first element. */
  Lease(Span array, int start, Deque<Span> pool) {
    super(array.data, array.offset - start);
    this.array = array;
    this.pool = pool;
  }

  @Override
  public void close() {
    if (open) {
      open = false;
      pointNowhere();
      // The last one in is the first one out, while it is still in cache.
      pool.push(array);
    }
  }
}
