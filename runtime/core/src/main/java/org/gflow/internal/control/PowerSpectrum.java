package org.gflow.internal.control;

import java.util.List;

/**
 * How a field's variance is spread over the lengths of its wave vectors. The mean is left out.
 *
 * @param shells those that hold a mode, outward
 * @param variance Σ |û|², which is the mean of (u − ū)² over the points
 * @param firstMoment Σ |k| |û|² / Σ |û|², with each mode's own |k|; NaN for a field that is uniform to round-off
 */
public record PowerSpectrum(List<Shell> shells, double variance, double firstMoment) {
  /** The modes whose |k| is nearest to k, and their Σ |û|². */
  public record Shell(double k, long modes, double power) {}
}
