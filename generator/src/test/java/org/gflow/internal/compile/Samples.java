package org.gflow.internal.compile;

import java.util.Arrays;
import java.util.Random;
import org.gflow.Scheme;
import org.gflow.internal.model.Block;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Span;

/** A block of random jets, and a model's loops applied to it. */
final class Samples {
  /** A multiple of any CPU's number of lanes. */
  static final int LENGTH = 32;

  final PointwiseTerms bulk;
  final Block block;

  Samples(PointwiseTerms bulk, long seed) {
    this.bulk = bulk;
    block = new Block(bulk);
    block.length = LENGTH;
    Random random = new Random(seed);
    fill(random, 0.6, block.state, block.coefficient, block.slope, block.mobility, block.spare);
    fill(random, 0.1, block.lastStep, block.p, block.q);
  }

  private static void fill(Random random, double size, Span[]... groups) {
    for (Span[] group : groups) {
      for (Span span : group) {
        span.offset = random.nextInt(4);
        span.data = random.doubles(span.offset + LENGTH, -size, size).toArray();
      }
    }
  }

  /** Sets each target span to itself times {@code keep}, plus {@code weight} times the source. */
  static void mix(Span[] target, double keep, double weight, Span[] source) {
    for (int j = 0; j < target.length; j++) {
      for (int i = 0; i < LENGTH; i++) {
        int at = target[j].offset + i;
        target[j].data[at] =
            keep * target[j].data[at] + weight * source[j].data[source[j].offset + i];
      }
    }
  }

  double[] increment(Loops loops, double s) {
    Arrays.fill(block.sums, 0);
    loops.increment(block, s);
    return Arrays.copyOf(block.sums, bulk.degree() + 2);
  }

  double[] curvature(Loops loops, double[] weights) {
    Arrays.fill(block.sums, -1e300);
    loops.curvature(block, weights);
    return Arrays.copyOf(block.sums, weights.length);
  }

  /** ∂F/∂(jet) at each point; zero for a jet that is not in the energy. */
  double[][] slopes(Scheme scheme, double w) {
    bulk.loops().stepper(scheme).extrapolate(block, w);
    return slopes();
  }

  double[][] slopes() {
    double[][] slopes = new double[block.slope.length][];
    Arrays.setAll(
        slopes, j -> bulk.jets().get(j).inEnergy() ? values(block.slope[j]) : new double[LENGTH]);
    return slopes;
  }

  static double[] values(Span span) {
    return Arrays.copyOfRange(span.data, span.offset, span.offset + LENGTH);
  }
}
