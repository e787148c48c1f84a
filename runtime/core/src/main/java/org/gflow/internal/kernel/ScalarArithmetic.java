package org.gflow.internal.kernel;

import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;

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
  public void stabilize(Extent extent, ModeSolve m) {
    for (int k = extent.tableAt; k < extent.tableAt + extent.tableLength; k++) {
      double linear = get(m.linear, k);
      double least = m.weights.ofH() * get(m.curvature, k & m.curvatureMask)
          + m.weights.ofL() * linear
          - 1 / (m.h * get(m.mobility, k));
      m.stabilizer.data[m.stabilizer.offset + k] = Math.max(least, Math.max(0, -linear));
    }
  }

  @Override
  public void solve(Extent extent, ModeSolve m) {
    if (m.behind) {
      advance(extent, m.u, m.previous, m.q, m.s);
    }
    Weights w = m.weights;
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      for (int i = at, k = extent.tableAt; i < at + extent.tableLength; i++, k++) {
        double s = get(m.stabilizer, k & m.stabilizerMask);
        double mobility = get(m.mobility, k);
        double stiffness = mobility * (get(m.linear, k) + s);
        double inverse = 1 / (w.a() / m.h + w.theta() * stiffness);
        double u = get(m.u, i);
        double previous = get(m.previous, i);
        double lagged = get(m.slope, i) - s * w.reach() * previous;
        double known = w.c() / m.h * previous + get(m.forcing, i & m.forcingMask);
        m.q.data[m.q.offset + i] = -mobility * inverse * (lagged - s * m.ofState * u);
        m.p.data[m.p.offset + i] = (known - mobility * (get(m.linear, k) * u + lagged)) * inverse;
      }
    }
    sum(extent, m);
  }

  /** Adds to the sums, for the p and q that are there. */
  public static void sum(Extent extent, ModeSolve m) {
    Weights w = m.weights;
    double[] sums = m.sums;
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      for (int i = at, k = extent.tableAt; i < at + extent.tableLength; i++, k++) {
        double s = get(m.stabilizer, k & m.stabilizerMask);
        double linear = get(m.linear, k);
        double mobility = get(m.mobility, k);
        double u = get(m.u, i);
        double previous = get(m.previous, i);
        double p = get(m.p, i);
        double q = get(m.q, i);
        double lagged = get(m.slope, i) - s * w.reach() * previous;
        double v = m.ofState * u;
        double g = lagged - s * v;
        sums[ModeSolve.WORK] += g * (w.a() * p - w.c() * previous);
        sums[ModeSolve.WORK + 1] += w.a() * g * q;
        sums[ModeSolve.SHIFT] +=
            s * (w.a() * (v + p / 2) * p - w.c() * (v - previous / 2) * previous);
        sums[ModeSolve.SHIFT + 1] += s * w.a() * (v + p) * q;
        sums[ModeSolve.SHIFT + 2] += s * w.a() * q * q / 2;
        sums[ModeSolve.CHANGE] += linear * (u + p / 2) * p;
        sums[ModeSolve.CHANGE + 1] += linear * (u + p) * q;
        sums[ModeSolve.CHANGE + 2] += linear * q * q / 2;
        double mu = linear * u + lagged + (linear + s) * w.theta() * p;
        double muSlope = (linear + s) * w.theta() * q + g;
        sums[ModeSolve.DISSIPATION] += mobility * mu * mu;
        sums[ModeSolve.DISSIPATION + 1] += 2 * mobility * mu * muSlope;
        sums[ModeSolve.DISSIPATION + 2] += mobility * muSlope * muSlope;
        sums[ModeSolve.ENERGY] += linear * u * u / 2;
      }
    }
  }

  private static double get(Span array, int index) {
    return array.data[array.offset + index];
  }
}
