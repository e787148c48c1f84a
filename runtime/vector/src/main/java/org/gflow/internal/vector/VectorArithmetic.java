package org.gflow.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.model.Span;

/** {@link Arithmetic} on whole vectors. An extent with a remainder goes to the scalar loops. */
final class VectorArithmetic implements Arithmetic {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();

  private static final Arithmetic SCALAR = new ScalarArithmetic();

  private final JitWarmUp advances = new JitWarmUp();
  private final JitWarmUp combinations = new JitWarmUp();
  private final JitWarmUp products = new JitWarmUp();
  private final JitWarmUp sumsOfProducts = new JitWarmUp();
  private final JitWarmUp dots = new JitWarmUp();
  private final JitWarmUp sums = new JitWarmUp();
  private final JitWarmUp maxima = new JitWarmUp();

  @Override
  public void advance(Extent extent, Span u, Span p, Span q, double s) {
    if (isRagged(extent)) {
      SCALAR.advance(extent, u, p, q, s);
      return;
    }
    for (int call = advances.emptyCalls(); call >= 0; call--) {
      advanceLoop(u, p, q, s, extent.at, call == 0 ? extent.length : 0);
    }
  }

  @Override
  public void combine(Extent extent, Span out, double a, Span x, double b, Span y) {
    if (isRagged(extent)) {
      SCALAR.combine(extent, out, a, x, b, y);
      return;
    }
    for (int call = combinations.emptyCalls(); call >= 0; call--) {
      combineLoop(out, a, x, b, y, extent.at, call == 0 ? extent.length : 0);
    }
  }

  @Override
  public void multiply(Extent extent, Span out, Span table, Span x) {
    if (isRagged(extent)) {
      SCALAR.multiply(extent, out, table, x);
      return;
    }
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      for (int call = products.emptyCalls(); call >= 0; call--) {
        multiplyLoop(out, table, x, at, extent.tableAt, call == 0 ? extent.tableLength : 0);
      }
    }
  }

  @Override
  public void multiplyAdd(Extent extent, Span out, Span table, Span x) {
    if (isRagged(extent)) {
      SCALAR.multiplyAdd(extent, out, table, x);
      return;
    }
    for (int at = extent.at; at < extent.at + extent.length; at += extent.tableLength) {
      for (int call = sumsOfProducts.emptyCalls(); call >= 0; call--) {
        multiplyAddLoop(out, table, x, at, extent.tableAt, call == 0 ? extent.tableLength : 0);
      }
    }
  }

  @Override
  public double dot(Extent extent, Span x, Span y) {
    if (isRagged(extent)) {
      return SCALAR.dot(extent, x, y);
    }
    for (int call = dots.emptyCalls(); call >= 0; call--) {
      dotLoop(x, y, extent.lanes, extent.at, call == 0 ? extent.length : 0);
    }
    return sumOfLanes(extent.lanes);
  }

  @Override
  public double sum(Extent extent, Span x) {
    if (isRagged(extent)) {
      return SCALAR.sum(extent, x);
    }
    for (int call = sums.emptyCalls(); call >= 0; call--) {
      sumLoop(x, extent.lanes, extent.at, call == 0 ? extent.length : 0);
    }
    return sumOfLanes(extent.lanes);
  }

  @Override
  public double largest(Extent extent, double sign, Span x) {
    if (isRagged(extent)) {
      return SCALAR.largest(extent, sign, x);
    }
    for (int call = maxima.emptyCalls(); call >= 0; call--) {
      largestLoop(x, sign, extent.lanes, extent.at, call == 0 ? extent.length : 0);
    }
    double largest = extent.lanes[0];
    for (int lane = 1; lane < WIDTH; lane++) {
      largest = Math.max(largest, extent.lanes[lane]);
    }
    return largest;
  }

  private static void sumLoop(Span x, double[] lanes, int at, int count) {
    DoubleVector sum = DoubleVector.zero(LANES);
    for (int i = at; i < at + count; i += WIDTH) {
      sum = sum.add(DoubleVector.fromArray(LANES, x.data, x.offset + i));
    }
    sum.intoArray(lanes, 0);
  }

  /** A maximum takes several cycles, so two run side by side, from the ends to the middle. */
  private static void largestLoop(Span x, double sign, double[] lanes, int at, int count) {
    DoubleVector front = DoubleVector.broadcast(LANES, Double.NEGATIVE_INFINITY);
    DoubleVector back = front;
    int mirror = 2 * (x.offset + at) + count - WIDTH;
    for (int i = x.offset + at, end = i + (count + 1) / 2; i < end; i += WIDTH) {
      front = front.max(DoubleVector.fromArray(LANES, x.data, i).mul(sign));
      back = back.max(DoubleVector.fromArray(LANES, x.data, mirror - i).mul(sign));
    }
    front.max(back).intoArray(lanes, 0);
  }

  private static void advanceLoop(Span u, Span p, Span q, double s, int at, int count) {
    for (int i = at; i < at + count; i += WIDTH) {
      DoubleVector d = DoubleVector.fromArray(LANES, q.data, q.offset + i)
          .fma(
              DoubleVector.broadcast(LANES, s),
              DoubleVector.fromArray(LANES, p.data, p.offset + i));
      d.intoArray(p.data, p.offset + i);
      d.add(DoubleVector.fromArray(LANES, u.data, u.offset + i)).intoArray(u.data, u.offset + i);
    }
  }

  private static void combineLoop(Span out, double a, Span x, double b, Span y, int at, int count) {
    for (int i = at; i < at + count; i += WIDTH) {
      DoubleVector.fromArray(LANES, x.data, x.offset + i)
          .fma(
              DoubleVector.broadcast(LANES, a),
              DoubleVector.fromArray(LANES, y.data, y.offset + i).mul(b))
          .intoArray(out.data, out.offset + i);
    }
  }

  private static void multiplyLoop(Span out, Span table, Span x, int at, int tableAt, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector.fromArray(LANES, table.data, table.offset + tableAt + i)
          .mul(DoubleVector.fromArray(LANES, x.data, x.offset + at + i))
          .intoArray(out.data, out.offset + at + i);
    }
  }

  private static void multiplyAddLoop(
      Span out, Span table, Span x, int at, int tableAt, int count) {
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector.fromArray(LANES, table.data, table.offset + tableAt + i)
          .fma(
              DoubleVector.fromArray(LANES, x.data, x.offset + at + i),
              DoubleVector.fromArray(LANES, out.data, out.offset + at + i))
          .intoArray(out.data, out.offset + at + i);
    }
  }

  /** Two sums run side by side, since each addition has to wait for the one before. */
  private static void dotLoop(Span x, Span y, double[] lanes, int at, int count) {
    DoubleVector front = DoubleVector.zero(LANES);
    DoubleVector back = front;
    int half = count / (2 * WIDTH) * WIDTH;
    for (int i = at; i < at + half; i += WIDTH) {
      front = DoubleVector.fromArray(LANES, x.data, x.offset + i)
          .fma(DoubleVector.fromArray(LANES, y.data, y.offset + i), front);
      back = DoubleVector.fromArray(LANES, x.data, x.offset + half + i)
          .fma(DoubleVector.fromArray(LANES, y.data, y.offset + half + i), back);
    }
    front.add(back).intoArray(lanes, 0);
    for (int i = at + 2 * half, lane = 0; i < at + count; i++, lane++) {
      lanes[lane] += x.data[x.offset + i] * y.data[y.offset + i];
    }
  }

  /** {@code reduceLanes} would add in an order that changes when the method is compiled. */
  private static double sumOfLanes(double[] lanes) {
    double sum = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      sum += lanes[lane];
    }
    return sum;
  }

  private static boolean isRagged(Extent extent) {
    return extent.tableLength % WIDTH != 0;
  }
}
