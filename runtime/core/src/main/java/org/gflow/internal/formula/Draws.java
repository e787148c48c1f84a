package org.gflow.internal.formula;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.gflow.internal.grid.Grid;

/**
 * Random numbers that depend only on the seed, a stream and the grid index. Each line of the grid
 * has its own SplitMix64 sequence (Steele, Lea and Flood 2014), which starts at a hash of these.
 * Stored runs rely on it: it must not change.
 */
public final class Draws implements UniformRandomProvider {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final int across;
  private final long seed;
  private final ZigguratSampler.NormalizedGaussian gaussian;
  private long counter;

  Draws(Grid grid, long seed) {
    across = grid.dimensions() == 3 ? grid.axes().get(1).points() : Integer.MAX_VALUE;
    this.seed = seed;
    gaussian = ZigguratSampler.NormalizedGaussian.of(this);
  }

  /** A stream for a pair of numbers. */
  public static long stream(long first, long second) {
    return mix(mix(first + GOLDEN) + second * GOLDEN);
  }

  /** A single uniform draw from [0, 1). */
  static double single(long seed, long stream) {
    return (stream(seed, stream) >>> 11) * 0x1p-53;
  }

  /** Fills a grid line with standard normal draws, or uniform ones from [0, 1). */
  void fill(long stream, long line, boolean normal, double[] values) {
    counter = stream(stream(stream(seed, stream), line / across), line % across);
    for (int i = 0; i < values.length; i++) {
      values[i] = normal ? gaussian.sample() : (nextLong() >>> 11) * 0x1p-53;
    }
  }

  @Override
  public long nextLong() {
    counter += GOLDEN;
    return mix(counter);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
