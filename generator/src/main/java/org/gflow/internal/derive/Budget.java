package org.gflow.internal.derive;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/** The limits on the algebra for one model. It is used by the thread that does that algebra. */
public final class Budget {
  private static final int MOST_EXPRESSIONS = 400_000;

  private final Duration limit;
  private final long start = System.nanoTime();
  private int calls;

  /** A model is past one of the compiler's limits. The message gives the figure. */
  public static final class Exceeded extends RuntimeException {
    public Exceeded(String message) {
      super(message);
    }
  }

  /** Allows this much processor time, so that a busy machine refuses no more than an idle one. */
  public Budget(Duration limit) {
    this.limit = limit;
  }

  /** Notes a small piece of work, with so many expressions in memory. */
  public void spend(int expressions) {
    if (expressions > MOST_EXPRESSIONS) {
      throw new Exceeded(
          "the algebra for this model passes the limit of " + MOST_EXPRESSIONS + " expressions");
    }
    if (++calls % 4096 == 0) {
      checkTime();
    }
  }

  /** Comes before each question to Symja too, which works on this thread and on bounded terms. */
  void checkTime() {
    // The wall clock comes first, since the management classes are slow to load.
    if (System.nanoTime() - start > limit.toNanos()
        && ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() > limit.toNanos()) {
      throw new Exceeded(
          "the algebra for this model passes the time limit of " + limit.toSeconds() + " seconds");
    }
  }
}
