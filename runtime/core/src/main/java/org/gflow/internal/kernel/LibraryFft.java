package org.gflow.internal.kernel;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms, one lane after the other. It takes any length. */
final class LibraryFft implements Fft {
  static {
    keepToOneThread();
  }

  private final int n;
  private final int lanes;
  private final DoubleFFT_1D plan;
  private final double[] line;

  LibraryFft(int n, int lanes) {
    this.n = n;
    this.lanes = lanes;
    plan = new DoubleFFT_1D(n);
    line = new double[2 * n];
  }

  @Override
  public void transform(Rows from, Rows to, boolean inverse) {
    // Exchanging the real and imaginary parts on both sides inverts the transform.
    int re = inverse ? 1 : 0;
    int im = 1 - re;
    for (int lane = 0; lane < lanes; lane++) {
      for (int j = 0; j < n; j++) {
        line[2 * j + re] = from.data[from.re + j * from.stride + lane];
        line[2 * j + im] = from.data[from.im + j * from.stride + lane];
      }
      plan.complexForward(line);
      for (int j = 0; j < n; j++) {
        to.data[to.re + j * to.stride + lane] = line[2 * j + re];
        to.data[to.im + j * to.stride + lane] = line[2 * j + im];
      }
    }
  }

  /** The library's own thread pool would compete with ours, and keep the JVM alive. */
  static void keepToOneThread() {
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }
}
