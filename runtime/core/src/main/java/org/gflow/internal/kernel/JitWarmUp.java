package org.gflow.internal.kernel;

import org.gflow.internal.model.Stretch;

/**
 * Hurries a vector loop to the optimising compiler. Until it gets there it runs about a hundred
 * times slower, and the JIT goes by how often a method was called. So each of the first real calls
 * comes with calls that have nothing to do. Threads may share one: its count need not be exact.
 */
public final class JitWarmUp {
  private int realCallsLeft = 300;

  /** Whether to make empty calls along with this real one. */
  public boolean isDue() {
    if (realCallsLeft <= 0) {
      return false;
    }
    realCallsLeft--;
    return true;
  }

  /** How many. They make a helper in the loop look too cold to inline, so it must pass no vector to one. */
  public int emptyCalls() {
    return isDue() ? 200 : 0;
  }

  /**
   * Calls a generated loop on nothing, once for each of its turns on the stretch. With more empty calls
   * than turns, the JIT would think its helpers too cold to inline.
   */
  public void hurry(Stretch stretch, int lanes, Runnable loop) {
    int length = stretch.length;
    stretch.length = 0;
    for (int i = 0; i < length / lanes; i++) {
      loop.run();
    }
    stretch.length = length;
  }
}
