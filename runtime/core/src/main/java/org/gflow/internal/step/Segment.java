package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.grid.Points;
import org.gflow.internal.model.Block;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Shift;

/**
 * F and the distances from its singularities along the straight way from φⁿ to φⁿ + d, for a few
 * hundred points at a time. One thread owns it.
 */
final class Segment {
  static final int CAPACITY = 256;

  private final Loops loops;
  private final List<Span> coefficients;
  private final Block block;
  private final double[][] start;
  private final double[][] change;
  private int at;

  Segment(Discretization model) {
    coefficients = model.loops.coefficients();
    loops = model.loops.scalar.loops();
    block = new Block(model.terms);
    block.result.data = new double[CAPACITY];
    for (Span[] group : List.of(block.state, block.p, block.q, block.spare)) {
      Arrays.setAll(group, i -> new Span(new double[CAPACITY], 0));
    }
    start = new double[block.state.length][CAPACITY];
    change = new double[block.state.length][CAPACITY];
  }

  /** Moves to the points from {@code at} on. */
  void load(Points tile, int at, int count, Shift way) {
    this.at = at;
    for (int j = 0; j < start.length; j++) {
      Span values = way.now().jet(tile, j);
      System.arraycopy(values.data, values.offset + at, start[j], 0, count);
      Arrays.fill(change[j], 0);
      Increment increment = way.increment();
      if (increment == null) {
        add(change[j], way.reach(), way.now().lastStep(tile, j), count);
      } else {
        add(change[j], 1, increment.jetP(j), count);
        add(change[j], way.s(), increment.jetQ(j), count);
      }
    }
  }

  /** Writes the distances of the first points, at this share of the way. */
  void distances(int singularity, double share, int count, double[] into) {
    place(0, count, share);
    loops.distance(block, singularity);
    System.arraycopy(block.result.data, 0, into, 0, count);
  }

  double distance(int singularity, int point, double share) {
    place(point, 1, share);
    loops.distance(block, singularity);
    return block.result.data[0];
  }

  double density(int point, double share) {
    return expand(point, 1, share)[0];
  }

  /** The sum of F′ · d over some points. */
  double slope(int first, int count, double share) {
    return expand(first, count, share)[2];
  }

  /** The share of the way at which a distance changes its sign, before {@code beyond}. */
  double crossing(int singularity, int point, double beyond) {
    double side = Math.signum(distance(singularity, point, 0));
    double low = 0;
    double high = beyond;
    for (int i = 0; i < 200 && high - low > Math.ulp(high); i++) {
      double middle = (low + high) / 2;
      if (side * distance(singularity, point, middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private double[] expand(int first, int count, double share) {
    place(first, count, share);
    for (int j = 0; j < start.length; j++) {
      System.arraycopy(change[j], first, block.q[j].data, 0, count);
    }
    Arrays.fill(block.sums, 0);
    loops.increment(block, 0);
    return block.sums;
  }

  private void place(int first, int count, double share) {
    block.length = count;
    for (int j = 0; j < start.length; j++) {
      double[] jet = block.state[j].data;
      for (int i = 0; i < count; i++) {
        jet[i] = start[j][first + i] + share * change[j][first + i];
      }
    }
    for (int i = 0; i < coefficients.size(); i++) {
      block.coefficient[i].pointAt(coefficients.get(i), at + first);
    }
  }

  private void add(double[] sum, double weight, Span array, int count) {
    for (int i = 0; weight != 0 && i < count; i++) {
      sum[i] += weight * array.data[array.offset + at + i];
    }
  }
}
