package org.gflow.internal.model;

/** What a generated loop is called with: values that are in cache, and its sums. One thread owns it. */
public abstract class Stretch {
  /** The number of values in every span. */
  public int length;

  /** The sums or maxima that a loop adds to. */
  public final double[] sums;

  /** Room for the lanes of one vector, to reduce them in a fixed order. */
  public final double[] lanes = new double[32];

  Stretch(int sums) {
    this.sums = new double[sums];
  }

  /** The sum of the first {@code count} lanes, from left to right. */
  public final double sumOfLanes(int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += lanes[i];
    }
    return sum;
  }

  /** The largest of the first {@code count} lanes. */
  public final double largestLane(int count) {
    double largest = lanes[0];
    for (int i = 1; i < count; i++) {
      largest = Math.max(largest, lanes[i]);
    }
    return largest;
  }
}
