package org.gflow.internal.grid;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that live as long as a run. Each starts on the same share of the tasks every time, which
 * keeps its cache warm, and then helps the others, so a thread that the system has put aside
 * delays nobody.
 */
final class Team implements AutoCloseable {

  /** Waking a thread takes as long as a pass over a small grid, so it first waits actively. */
  private static final long SPIN_NANOS = 200_000;

  /** Keeps the threads' counters on separate cache lines. */
  private static final int SPACING = 32;

  /** Until then a team that would fill the machine leaves it to the JIT, which does more good. */
  private static final long JIT_DONE = System.nanoTime() + 700_000_000;

  private final Thread[] helpers;
  private volatile @Nullable Pass pass;
  private volatile boolean closed;

  Team(int size) {
    helpers = new Thread[size - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "gflow-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  void run(int count, Space.Task task) {
    if (helpers.length == 0 || count == 1) {
      for (int index = 0; index < count; index++) {
        task.run(0, index);
      }
      return;
    }
    Pass next = new Pass(count, helpers.length + 1, task);
    pass = next;
    wake();
    next.work(0);
    for (int spins = 0; next.unfinished.get() > 0; spins++) {
      if (spins < 20_000) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    if (next.failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (next.failure instanceof Error error) {
      throw error;
    }
  }

  @Override
  public void close() {
    closed = true;
    wake();
  }

  private void wake() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    boolean crowded = helpers.length + 1 >= Runtime.getRuntime().availableProcessors();
    while (crowded && !closed && JIT_DONE - System.nanoTime() > 0) {
      LockSupport.parkNanos(JIT_DONE - System.nanoTime());
    }
    Pass done = null;
    long idleSince = System.nanoTime();
    while (!closed) {
      Pass next = pass;
      if (next != null && !next.equals(done)) {
        next.work(worker);
        done = next;
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.park();
      }
    }
  }

  private static final class Pass {
    private final int count;
    private final int shares;
    private final Space.Task task;
    private final AtomicIntegerArray taken;
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Pass(int count, int shares, Space.Task task) {
      this.count = count;
      this.shares = shares;
      this.task = task;
      taken = new AtomicIntegerArray(shares * SPACING);
      unfinished = new AtomicInteger(count);
    }

    void work(int worker) {
      int finished = 0;
      for (int turn = 0; turn < shares; turn++) {
        int share = (worker + turn) % shares;
        int first = (int) ((long) count * share / shares);
        int size = (int) ((long) count * (share + 1) / shares) - first;
        for (int i; (i = taken.getAndIncrement(share * SPACING)) < size; finished++) {
          try {
            task.run(worker, first + i);
          } catch (RuntimeException | Error thrown) {
            failure = thrown;
          }
        }
      }
      unfinished.addAndGet(-finished);
    }
  }
}
