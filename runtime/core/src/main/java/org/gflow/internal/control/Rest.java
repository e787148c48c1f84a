package org.gflow.internal.control;

import java.io.IOException;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.step.StepParts;

/** Decides whether a state whose energy has all but stopped falling will stay as it is. */
public final class Rest {
  /** After a state is found unstable, the next look waits for the steps or the time to grow so much. */
  private static final double PAUSE = 1.25;

  private final Accepted now;
  private final StepParts parts;

  /** The step and the time at which to look again, whichever comes first. */
  private final double[] nextLook = new double[2];

  public Rest(Accepted now, StepParts parts) {
    this.now = now;
    this.parts = parts;
  }

  /**
   * Judges the step that was just accepted.
   *
   * @param rate the {@code steady} setting; nothing that grows more slowly counts
   * @param end the time before which nothing may happen
   */
  public boolean isReached(
      StepControl.Taken taken, long index, double time, double rate, double end) {
    if (!taken.resting()) {
      nextLook[0] = 0;
      return false;
    }
    if (!parts.stability.canTell()) {
      return hasLasted(time, rate, end);
    }
    if (index < nextLook[0] && time < nextLook[1]) {
      return false;
    }
    nextLook[0] = PAUSE * (double) index;
    nextLook[1] = PAUSE * time;
    double horizon = Math.min(end - time, 1 / rate);
    if (horizon <= 0) {
      return true;
    }
    if (parts.forcing.changes(now, time, Double.isFinite(end) ? end : time + horizon, rate)) {
      return false;
    }
    // From an exact rest not even round-off sets out.
    boolean exact = taken.verdict().dissipation() == 0 && !parts.forcing.hasNoise();
    return exact || !parts.stability.growsFasterThan(now, 1 / horizon);
  }

  /** Where no search can tell, the rest must last until t has doubled. Its start is kept as the next look. */
  private boolean hasLasted(double time, double rate, double end) {
    if (nextLook[0] == 0) {
      nextLook[0] = 1;
      nextLook[1] = 2 * time;
    }
    return time >= nextLook[1]
        && !parts.forcing.changes(now, time, Double.isFinite(end) ? end : time + 1 / rate, rate);
  }

  public void save(StateSink sink) throws IOException {
    sink.put("rest", nextLook);
  }

  public void restore(StateSource source) throws IOException {
    source.getIfPresent("rest", nextLook);
  }
}
