package org.gflow.internal.control;

import java.io.IOException;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.step.StepParts;

/** The transforms and the iterations that a run's steps have taken. Setting up, saving and resuming do not count. */
public final class Effort {
  static final String STORED = "effort";

  private final StepParts parts;

  /** What the space and the solves had counted when this last caught up with them. */
  private long seenTransforms, seenIterations;

  private long transforms, iterations;

  Effort(StepParts parts) {
    this.parts = parts;
  }

  public long transforms() {
    return transforms;
  }

  public long iterations() {
    return iterations;
  }

  /** Leaves out whatever was done since the last count. */
  void skip() {
    seenTransforms = parts.model.space.transforms();
    seenIterations = parts.mobilities.iterations();
  }

  /** Adds what was done since then, and returns the iterations of it. */
  long count() {
    long more = parts.mobilities.iterations() - seenIterations;
    transforms += parts.model.space.transforms() - seenTransforms;
    iterations += more;
    skip();
    return more;
  }

  void save(StateSink sink) throws IOException {
    sink.put(STORED, new double[] {(double) transforms, (double) iterations});
  }

  void restore(StateSource source) throws IOException {
    double[] stored = new double[2];
    source.getIfPresent(STORED, stored);
    transforms = (long) stored[0];
    iterations = (long) stored[1];
  }
}
