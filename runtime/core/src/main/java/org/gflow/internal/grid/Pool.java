package org.gflow.internal.grid;

import java.util.ArrayDeque;
import java.util.Deque;
import org.gflow.internal.model.Span;

/** Arrays of one length, to lend. It grows when none is free. One thread uses it at a time. */
final class Pool {
  private final Arena arena;
  private final int length;
  private final Deque<Span> free = new ArrayDeque<>();

  Pool(Arena arena, int length) {
    this.arena = arena;
    this.length = length;
  }

  Lease lease(int start) {
    return new Lease(free.isEmpty() ? arena.allocate(length) : free.pop(), start, free);
  }

  /** Lets go of the free arrays beyond a number, and tells whether there were any. */
  boolean trim(int keep) {
    boolean any = free.size() > keep;
    while (free.size() > keep) {
      free.removeLast();
    }
    return any;
  }
}
