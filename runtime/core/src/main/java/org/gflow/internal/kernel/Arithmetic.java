package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;

/** Elementwise loops over an {@link Extent}. An output may be one of the inputs. */
public interface Arithmetic {
  /** p += s q, then u += p. It rounds as a stepper's solve on the same back end does. */
  void advance(Extent extent, Span u, Span p, Span q, double s);

  /** out = a x + b y. */
  void combine(Extent extent, Span out, double a, Span x, double b, Span y);

  /** out = a x. */
  default void scale(Extent extent, Span out, double a, Span x) {
    combine(extent, out, a, x, 0, x);
  }

  /** out = table x. */
  void multiply(Extent extent, Span out, Span table, Span x);

  /** out += table x. */
  void multiplyAdd(Extent extent, Span out, Span table, Span x);

  double dot(Extent extent, Span x, Span y);

  double sum(Extent extent, Span x);

  /** The largest value of sign · x; NaN if there is one. */
  double largest(Extent extent, double sign, Span x);
}
