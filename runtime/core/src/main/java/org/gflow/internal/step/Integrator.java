package org.gflow.internal.step;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;

/** A scheme: it tries steps from an accepted state. */
public interface Integrator {
  /** The estimated error of one field in a step: its size about its mean, and that of its mean. */
  record Miss(double aboutMean, double ofMean) {}

  /** Takes a trial's error, in one of two forms. */
  interface Comparison {
    /** Sees a trial beside a rougher increment for the same step, as modes for each field. */
    void compare(Trial trial, List<? extends Span> rival);

    /** Sees a trial with the scheme's own estimate for each field. */
    void estimate(Trial trial, List<Miss> misses);

    /** The error over the tolerance that other misses would give the trial that was seen. */
    double weigh(List<Miss> misses);
  }

  /** Looks at the initial state. */
  default void start(Accepted now) {}

  /** Looks at the state before an attempt. True if the scheme must go on without history. */
  default boolean prepare(Accepted now, double time) {
    return false;
  }

  /** (Gμ, μ) of the initial state, if the scheme has a G of its own. */
  default OptionalDouble dissipation(Accepted now) {
    return OptionalDouble.empty();
  }

  /** A limit that the scheme itself sets on the next step. */
  default double longestStep(double time) {
    return Double.POSITIVE_INFINITY;
  }

  Trial attempt(Accepted now, Attempt attempt);

  /** The same for an adaptive step. It calls the comparison once, unless something is not finite. */
  Trial attempt(Accepted now, Attempt attempt, Comparison comparison);

  /** By how much a step may change, for its difference from the rival to change by a factor. */
  default double stepFactor(double errorFactor) {
    return Math.sqrt(errorFactor);
  }

  /** How many times the last step the next may be, given what the step control would allow. */
  default double mostGrowth(double usual) {
    return usual;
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
