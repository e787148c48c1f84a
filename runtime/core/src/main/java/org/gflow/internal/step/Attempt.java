package org.gflow.internal.step;

/**
 * A step to try.
 *
 * @param index the number of steps accepted so far, which selects the noise
 * @param w h over the last step, or 0 without history
 * @param lastRise the change of ∫F in the last step
 * @param noiseSpan the time over which the noise is constant: h, or 2h for a half step
 */
public record Attempt(
    long index, double time, double h, double w, double lastRise, double noiseSpan) {
  /** The first or second half of this step, without history. */
  Attempt half(int which) {
    return new Attempt(index, time + which * h / 2, h / 2, 0, 0, h);
  }
}
