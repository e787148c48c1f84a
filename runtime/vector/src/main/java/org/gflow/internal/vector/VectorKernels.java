package org.gflow.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Crossing;
import org.gflow.internal.kernel.Fft;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.kernel.Pairing;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;

/** The vector back end. The core finds it by name once it has loaded the Vector API. */
public final class VectorKernels implements TransformKernels {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final Transpose TRANSPOSE = Transpose.create();

  private final Arithmetic arithmetic = new VectorArithmetic();
  private final JitWarmUp splits = new JitWarmUp();
  private final JitWarmUp merges = new JitWarmUp();
  private final JitWarmUp copies = new JitWarmUp();
  private final JitWarmUp transposes = new JitWarmUp();

  /** For {@link VectorModule}. */
  public VectorKernels() {}

  @Override
  public int lanes() {
    return LANES.length();
  }

  @Override
  public Fft fft(int n, Span scratch) {
    int[] radices = VectorFft.factor(n);
    return radices.length > 0 ? new VectorFft(n, radices, scratch) : new ChirpFft(n);
  }

  @Override
  public void split(Rows z, Rows out, Pairing pairing) {
    for (int call = splits.emptyCalls(); call >= 0; call--) {
      splitRows(z, out, pairing, call == 0 ? pairing.n / 2 + 1 : 0);
    }
  }

  @Override
  public void merge(Rows in, Rows z, Pairing pairing) {
    for (int call = merges.emptyCalls(); call >= 0; call--) {
      mergeRows(in, z, pairing, call == 0 ? pairing.n / 2 + 1 : 0);
    }
  }

  @Override
  public void copy(Rows from, Rows to, int first, int end, double factor) {
    for (int call = copies.emptyCalls(); call >= 0; call--) {
      copyRows(from, to, first, call == 0 ? end : first, factor);
    }
  }

  @Override
  public void cross(Crossing crossing, Span x, int at, Span y, int toAt) {
    for (int call = transposes.emptyCalls(); call >= 0; call--) {
      TRANSPOSE.apply(
          crossing.squares(),
          call == 0 ? crossing.blocks() : 0,
          x.data,
          x.offset + at,
          y.data,
          y.offset + toAt);
    }
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  private static void splitRows(Rows z, Rows out, Pairing pairing, int end) {
    double[] m = pairing.forward;
    for (int k = pairing.first; k < end; k++) {
      int there = (k == 0 ? 0 : pairing.n - k) * z.stride;
      DoubleVector a = DoubleVector.fromArray(LANES, z.data, z.re + k * z.stride);
      DoubleVector b = DoubleVector.fromArray(LANES, z.data, z.im + k * z.stride);
      DoubleVector c = DoubleVector.fromArray(LANES, z.data, z.re + there);
      DoubleVector d = DoubleVector.fromArray(LANES, z.data, z.im + there);
      DoubleVector xr = a.add(c);
      DoubleVector xi = b.sub(d);
      DoubleVector yr = b.add(d);
      DoubleVector yi = c.sub(a);
      DoubleVector m0 = DoubleVector.broadcast(LANES, m[4 * k]);
      DoubleVector m1 = DoubleVector.broadcast(LANES, m[4 * k + 1]);
      DoubleVector m2 = DoubleVector.broadcast(LANES, m[4 * k + 2]);
      DoubleVector m3 = DoubleVector.broadcast(LANES, m[4 * k + 3]);
      int first = pairing.rows[2 * k] * out.stride;
      int second = pairing.rows[2 * k + 1] * out.stride;
      xr.fma(m2, xi.mul(m3)).intoArray(out.data, out.re + second);
      yr.fma(m2, yi.mul(m3)).intoArray(out.data, out.im + second);
      xr.fma(m0, xi.mul(m1)).intoArray(out.data, out.re + first);
      yr.fma(m0, yi.mul(m1)).intoArray(out.data, out.im + first);
    }
  }

  private static void mergeRows(Rows in, Rows z, Pairing pairing, int end) {
    double[] m = pairing.backward;
    for (int k = pairing.first; k < end; k++) {
      int there = (k == 0 ? 0 : pairing.n - k) * z.stride;
      int first = pairing.rows[2 * k] * in.stride;
      int second = pairing.rows[2 * k + 1] * in.stride;
      DoubleVector m0 = DoubleVector.broadcast(LANES, m[4 * k]);
      DoubleVector m1 = DoubleVector.broadcast(LANES, m[4 * k + 1]);
      DoubleVector m2 = DoubleVector.broadcast(LANES, m[4 * k + 2]);
      DoubleVector m3 = DoubleVector.broadcast(LANES, m[4 * k + 3]);
      DoubleVector x0 = DoubleVector.fromArray(LANES, in.data, in.re + first);
      DoubleVector y0 = DoubleVector.fromArray(LANES, in.data, in.im + first);
      DoubleVector x1 = DoubleVector.fromArray(LANES, in.data, in.re + second);
      DoubleVector y1 = DoubleVector.fromArray(LANES, in.data, in.im + second);
      DoubleVector xr = x0.fma(m0, x1.mul(m2));
      DoubleVector xi = x0.fma(m1, x1.mul(m3));
      DoubleVector yr = y0.fma(m0, y1.mul(m2));
      DoubleVector yi = y0.fma(m1, y1.mul(m3));
      xr.sub(yi).intoArray(z.data, z.re + k * z.stride);
      yr.add(xi).intoArray(z.data, z.im + k * z.stride);
      xr.add(yi).intoArray(z.data, z.re + there);
      yr.sub(xi).intoArray(z.data, z.im + there);
    }
  }

  private static void copyRows(Rows from, Rows to, int first, int end, double factor) {
    for (int j = first; j < end; j++) {
      DoubleVector.fromArray(LANES, from.data, from.re + j * from.stride)
          .mul(factor)
          .intoArray(to.data, to.re + j * to.stride);
      DoubleVector.fromArray(LANES, from.data, from.im + j * from.stride)
          .mul(factor)
          .intoArray(to.data, to.im + j * to.stride);
    }
  }
}
