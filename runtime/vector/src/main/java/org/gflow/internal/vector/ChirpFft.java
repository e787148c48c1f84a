package org.gflow.internal.vector;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gflow.internal.kernel.Fft;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.model.Span;

/**
 * Bluestein's transform, for lengths with a prime factor that has no butterfly. With the chirp
 * c_j = e^(−iπj²/n), y_k = c_k Σ (x_j c_j) conj c_(k−j): a convolution, which two transforms of an
 * easy length over 2n − 2 carry out.
 */
final class ChirpFft implements Fft {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();

  private final int n;
  private final int length;
  private final Fft easy;
  private final Rows work;
  private final Rows exchanged = new Rows();
  private final JitWarmUp warmUp = new JitWarmUp();

  /** The real and imaginary parts of c, and of the transform of its conjugate over the length. */
  private final double[] chirp, filter;

  ChirpFft(int n) {
    this.n = n;
    int power = Integer.highestOneBit(2 * n - 2);
    length = power * 5 / 4 > 2 * n - 2
        ? power * 5 / 4
        : power * 3 / 2 > 2 * n - 2 ? power * 3 / 2 : 2 * power;
    easy = new VectorFft(
        length, VectorFft.factor(length), new Span(new double[2 * WIDTH * length], 0));
    work = new Rows().at(new Span(new double[2 * WIDTH * length], 0), 0, WIDTH, 2 * WIDTH);
    chirp = new double[2 * n];
    for (int j = 0; j < n; j++) {
      double angle = Math.PI * (((long) j * j + n) % (2L * n) - n) / n;
      chirp[2 * j] = StrictMath.cos(angle);
      chirp[2 * j + 1] = -StrictMath.sin(angle);
      for (int row : new int[] {j, (length - j) % length}) {
        work.data[row * work.stride] = chirp[2 * j] / length;
        work.data[row * work.stride + WIDTH] = -chirp[2 * j + 1] / length;
      }
    }
    easy.transform(work, work, false);
    filter = new double[2 * length];
    Arrays.setAll(filter, i -> work.data[i * WIDTH]);
  }

  @Override
  public void transform(Rows from, Rows to, boolean inverse) {
    multiply(inverse ? exchange(from) : from, chirp, work);
    Arrays.fill(work.data, n * work.stride, length * work.stride, 0);
    easy.transform(work, work, false);
    multiply(work, filter, work);
    easy.transform(work, work, true);
    multiply(work, chirp, inverse ? exchange(to) : to);
  }

  /** Exchanging the real and imaginary parts on both sides inverts the transform. */
  private Rows exchange(Rows rows) {
    exchanged.data = rows.data;
    exchanged.re = rows.im;
    exchanged.im = rows.re;
    exchanged.stride = rows.stride;
    return exchanged;
  }

  private void multiply(Rows from, double[] factors, Rows to) {
    for (int call = warmUp.emptyCalls(); call >= 0; call--) {
      multiplyRows(from, factors, to, call == 0 ? factors.length / 2 : 0);
    }
  }

  private static void multiplyRows(Rows from, double[] factors, Rows to, int count) {
    for (int j = 0; j < count; j++) {
      DoubleVector re = DoubleVector.fromArray(LANES, from.data, from.re + j * from.stride);
      DoubleVector im = DoubleVector.fromArray(LANES, from.data, from.im + j * from.stride);
      re.mul(factors[2 * j])
          .sub(im.mul(factors[2 * j + 1]))
          .intoArray(to.data, to.re + j * to.stride);
      im.mul(factors[2 * j])
          .add(re.mul(factors[2 * j + 1]))
          .intoArray(to.data, to.im + j * to.stride);
    }
  }
}
