package org.gflow.internal.step;

import java.util.List;
import java.util.Map;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;

/** A scheme: it tries steps from an accepted state. {@link Integrators} lists them. */
public interface Integrator {
  /** Sees a trial beside a rougher increment for the same step, as modes for each field. */
  interface Comparison {
    void compare(Trial trial, List<? extends Span> rival);
  }

  /** Looks at the initial state. */
  default void start(Accepted now) {}

  /** A limit that the scheme itself sets on the next step. */
  default double longestStep() {
    return Double.POSITIVE_INFINITY;
  }

  Trial attempt(Accepted now, Attempt attempt);

  /** The same for an adaptive step. It calls the comparison once, unless something is not finite. */
  Trial attempt(Accepted now, Attempt attempt, Comparison comparison);

  /** By how much a step may change, for its difference from the rival to change by a factor. */
  default double stepFactor(double errorFactor) {
    return Math.sqrt(errorFactor);
  }

  /** Takes note that the latest trial, which ends at the given time, is accepted. Returns its kind. */
  default String accept(Verdict verdict, double time) {
    return verdict.kind();
  }

  /** The scheme's own columns of history.csv, with their present values. */
  default Map<String, Double> columns() {
    return Map.of();
  }

  /** Up to three numbers that a checkpoint must keep. The array is the scheme's own. */
  default double[] memory() {
    return new double[3];
  }
}
