package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;

/** {@link Arithmetic} in plain loops. */
public final class ScalarArithmetic implements Arithmetic {
  @Override
  public void advance(Extent extent, Span u, Span p, Span q, double s) {
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      double d = p.data[p.offset + i] + s * q.data[q.offset + i];
      p.data[p.offset + i] = d;
      u.data[u.offset + i] += d;
    }
  }

  @Override
  public void combine(Extent extent, Span out, double a, Span x, double b, Span y) {
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      out.data[out.offset + i] = a * x.data[x.offset + i] + b * y.data[y.offset + i];
    }
  }

  @Override
  public void multiply(Extent extent, Span out, Span table, Span x) {
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      int shift = table.offset + extent.tableAt - at;
      for (int i = at; i < at + extent.tableLength; i++) {
        out.data[out.offset + i] = table.data[shift + i] * x.data[x.offset + i];
      }
    }
  }

  @Override
  public void multiplyAdd(Extent extent, Span out, Span table, Span x) {
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      int shift = table.offset + extent.tableAt - at;
      for (int i = at; i < at + extent.tableLength; i++) {
        out.data[out.offset + i] += table.data[shift + i] * x.data[x.offset + i];
      }
    }
  }

  @Override
  public double dot(Extent extent, Span x, Span y) {
    double sum = 0;
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      sum += x.data[x.offset + i] * y.data[y.offset + i];
    }
    return sum;
  }

  @Override
  public double sum(Extent extent, Span x) {
    return sum(x.data, x.offset + extent.at, x.offset + extent.at + extent.length);
  }

  @Override
  public double largest(Extent extent, double sign, Span x) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      largest = Math.max(largest, sign * x.data[x.offset + i]);
    }
    return largest;
  }

  /** By halves, so that rounding grows with the logarithm of the length: a line may be one tile. */
  private static double sum(double[] values, int from, int to) {
    if (to - from > 64) {
      int middle = (from + to) >>> 1;
      return sum(values, from, middle) + sum(values, middle, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
