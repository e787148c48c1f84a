package org.gflow.internal.kernel;

import java.util.Arrays;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Takes the values on a line to another number of points through their Fourier or cosine series. The modes
 * that both lines have are kept, and so is the mean. One thread uses it at a time.
 */
public abstract class LineResampler {
  final int from;
  final int to;

  private LineResampler(int from, int to) {
    this.from = from;
    this.to = to;
  }

  /** For cell centres between walls, or for a periodic line. */
  public static LineResampler of(int from, int to, boolean wall) {
    LibraryFft.keepToOneThread();
    return from == to ? new Same(from) : wall ? new Cosine(from, to) : new Fourier(from, to);
  }

  /** Resamples the line at the start of an array, which must have room for both lengths. */
  public abstract void move(double[] line);

  private static final class Same extends LineResampler {
    Same(int points) {
      super(points, points);
    }

    @Override
    public void move(double[] line) {}
  }

  private static final class Cosine extends LineResampler {
    private final DoubleDCT_1D forward;
    private final DoubleDCT_1D backward;

    Cosine(int from, int to) {
      super(from, to);
      forward = new DoubleDCT_1D(from);
      backward = new DoubleDCT_1D(to);
    }

    /** Both transforms are orthonormal. */
    @Override
    public void move(double[] line) {
      forward.forward(line, true);
      double scale = Math.sqrt((double) to / from);
      for (int mode = 0; mode < to; mode++) {
        line[mode] = mode < from ? scale * line[mode] : 0;
      }
      backward.inverse(line, true);
    }
  }

  private static final class Fourier extends LineResampler {
    private final DoubleFFT_1D forward;
    private final DoubleFFT_1D backward;
    private final double[] given;
    private final double[] kept;

    Fourier(int from, int to) {
      super(from, to);
      forward = new DoubleFFT_1D(from);
      backward = new DoubleFFT_1D(to);
      given = new double[2 * from];
      kept = new double[2 * to];
    }

    /** A Nyquist mode of the source is shared between its two signs; in the target the two add up. */
    @Override
    public void move(double[] line) {
      for (int i = 0; i < from; i++) {
        given[2 * i] = line[i];
        given[2 * i + 1] = 0;
      }
      forward.complexForward(given);
      Arrays.fill(kept, 0);
      int highest = Math.min(from, to) / 2;
      for (int mode = -highest; mode <= highest; mode++) {
        double weight = (2 * Math.abs(mode) == from ? 0.5 : 1) / from;
        int source = 2 * Math.floorMod(mode, from);
        int target = 2 * Math.floorMod(mode, to);
        kept[target] += weight * given[source];
        kept[target + 1] += weight * given[source + 1];
      }
      backward.complexInverse(kept, false);
      for (int i = 0; i < to; i++) {
        line[i] = kept[2 * i];
      }
    }
  }
}
