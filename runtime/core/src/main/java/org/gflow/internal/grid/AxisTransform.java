package org.gflow.internal.grid;

import org.gflow.internal.kernel.Fft;
import org.gflow.internal.kernel.Pairing;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;

/** The transform of one tile along an axis after the first, for one thread. */
final class AxisTransform {
  private final TransformKernels kernels;
  private final int axis;
  private final int n;
  private final Fft fft;
  private final Rows between;

  /** For even and for odd channels; none on a periodic axis, where the transform is complex. */
  private final Pairing[] pairings;

  /** {@code scratch} is two arrays with room for the axis. */
  AxisTransform(Layout layout, int ordered, TransformKernels kernels, Span[] scratch) {
    this.kernels = kernels;
    axis = layout.order[ordered];
    n = layout.size[ordered];
    fft = kernels.fft(n, scratch[0]);
    between = new Rows().at(scratch[1], 0, layout.lanes, layout.width);
    pairings = new Pairing[layout.grid.axes().get(axis).wall() ? 2 : 0];
    for (int odd = 0; odd < pairings.length; odd++) {
      pairings[odd] = Pairing.cosine(n, odd == 1, 1);
    }
  }

  void forward(Rows from, Rows to, Channel channel) {
    if (pairings.length == 0) {
      fft.transform(from, to, false);
    } else {
      int odd = channel.oddAxes >> axis & 1;
      transformLines(kernels, fft, n, odd == 1, from, between);
      kernels.split(between, to, pairings[odd]);
    }
  }

  void backward(Rows from, Rows to, Channel channel) {
    if (pairings.length == 0) {
      fft.transform(from, to, true);
    } else {
      int odd = channel.oddAxes >> axis & 1;
      kernels.merge(from, between, pairings[odd]);
      restoreLines(kernels, fft, n, odd == 1, between, to);
    }
  }

  /** The complex transform. For a sine series it first negates the odd points, which come last. */
  static void transformLines(
      TransformKernels kernels, Fft fft, int n, boolean sine, Rows from, Rows to) {
    if (sine) {
      kernels.copy(from, to, 0, (n + 1) / 2, 1);
      kernels.copy(from, to, (n + 1) / 2, n, -1);
    }
    fft.transform(sine ? to : from, to, false);
  }

  /** The adjoint of {@link #transformLines}. */
  static void restoreLines(
      TransformKernels kernels, Fft fft, int n, boolean sine, Rows from, Rows to) {
    fft.transform(from, to, true);
    if (sine) {
      kernels.copy(to, to, (n + 1) / 2, n, -1);
    }
  }
}
