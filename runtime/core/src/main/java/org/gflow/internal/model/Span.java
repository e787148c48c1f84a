package org.gflow.internal.model;

/** Consecutive doubles, from {@code data[offset]} on. The runtime moves it between calls. */
public class Span {
  private static final double[] NOWHERE = new double[0];

  public double[] data;
  public int offset;

  public Span(double[] data, int offset) {
    this.data = data;
    this.offset = offset;
  }

  /** A span that points nowhere, so that any use of it fails. */
  public static Span unset() {
    return new Span(NOWHERE, 0);
  }

  public static Span[] unset(int count) {
    Span[] spans = new Span[count];
    for (int i = 0; i < count; i++) {
      spans[i] = unset();
    }
    return spans;
  }

  /** Moves to the values of another span from {@code at} on. */
  public final void pointAt(Span array, int at) {
    if (data != array.data) { // Storing a reference costs a barrier.
      data = array.data;
    }
    offset = array.offset + at;
  }

  public final void pointNowhere() {
    data = NOWHERE;
  }
}
