package org.gflow.internal.model;

/**
 * A few thousand grid points that are in cache, in no stated order. One thread owns a block. Spans
 * that a loop writes never overlap those that it reads.
 */
public final class Block {
  /** The number of points in every span. */
  public int length;

  /** The jets of φⁿ, of the last increment d⁻, of the increment at η = 1, and of its slope in η. */
  public final Span[] state, previous, p, q;

  /** ∂F/∂(jet), to be written. */
  public final Span[] slope;

  /** The values of {@link Bulk#coefficients}. */
  public final Span[] coefficient;

  /** The varying mobilities, to be written. */
  public final Span[] mobility;

  /** The distance from a singularity, to be written. */
  public final Span[] distance = Span.unset(1);

  /** Room for values that one loop hands to the next. */
  public final Span[] spare;

  /** The sums or maxima that a loop adds to. */
  public final double[] sums;

  /** Room for the lanes of one vector, to reduce them in a fixed order. */
  public final double[] lanes = new double[32];

  public Block(Bulk bulk) {
    int jets = bulk.jets().size();
    state = Span.unset(jets);
    previous = Span.unset(jets);
    p = Span.unset(jets);
    q = Span.unset(jets);
    slope = Span.unset(jets);
    coefficient = Span.unset(bulk.coefficients().size());
    mobility = Span.unset(bulk.mobilities());
    spare = Span.unset(bulk.spares());
    sums = new double[Math.max(jets, bulk.degree() + 2)];
  }

  /** The sum of the first {@code count} lanes, from left to right. */
  public double sumOfLanes(int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += lanes[i];
    }
    return sum;
  }

  /** The largest of the first {@code count} lanes. */
  public double largestLane(int count) {
    double largest = lanes[0];
    for (int i = 1; i < count; i++) {
      largest = Math.max(largest, lanes[i]);
    }
    return largest;
  }
}
