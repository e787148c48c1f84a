package org.gflow.internal.grid;

import java.util.Arrays;
import org.gflow.internal.kernel.Crossing;
import org.gflow.internal.kernel.Fft;
import org.gflow.internal.kernel.Pairing;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;

/**
 * The transform along the first axis, from a tile of lines to the blocks of a channel, for one
 * thread. On a periodic axis, all blocks but the last are paired while they are transposed. The
 * others are paired into rows of coefficients first.
 */
final class FirstAxis {
  /** What differs between even and odd channels. */
  private record Parity(Pairing pairing, Crossing split, Crossing merge) {}

  private final Layout layout;
  private final TransformKernels kernels;
  private final int n;
  private final int width;
  private final int parityMask;
  private final Fft fft;
  private final Span transform;
  private final Span coefficients;
  private final Rows transformRows;
  private final Rows coefficientRows;
  private final Parity[] parities = new Parity[2];
  private final int direct;
  private final Crossing toChannel;
  private final Crossing fromChannel;

  /** {@code scratch} is two arrays with room for one row more than the axis has. */
  FirstAxis(Layout layout, TransformKernels kernels, Span[] scratch, Arena arena) {
    this.layout = layout;
    this.kernels = kernels;
    int lanes = layout.lanes;
    n = layout.size[0];
    width = layout.width;
    parityMask = layout.allWalls ? 1 << layout.order[0] : ~layout.grid.walls();
    direct = layout.allWalls ? 0 : layout.blocks - 1;
    int rest = layout.blocks - direct;
    fft = kernels.fft(n, scratch[0]);
    transform = scratch[1];
    coefficients = arena.allocate(rest * width * width);
    transformRows = new Rows().at(transform, 0, lanes, width);
    coefficientRows = new Rows().at(coefficients, -direct * width * width, lanes, width);
    toChannel = Crossing.plain(rest, lanes, width * width, layout.blockStride);
    fromChannel = Crossing.plain(rest, lanes, layout.blockStride, width * width);
    double scale = 1.0 / layout.grid.size();
    for (int i = 0; i < 2; i++) {
      boolean odd = i == 1;
      parities[i] = new Parity(
          layout.allWalls
              ? Pairing.cosine(n, odd, scale)
              : Pairing.fourier(n, direct * lanes, lanes, odd, scale),
          Crossing.split(direct, lanes, n, layout.blockStride, odd, scale),
          Crossing.merge(direct, lanes, n, layout.blockStride, odd));
    }
  }

  /** {@code place} is where the tile's first block lies in {@code blocks}. */
  void forward(Rows points, int oddAxes, Span blocks, int place) {
    int odd = Integer.bitCount(oddAxes & parityMask) % 2;
    AxisTransform.transformLines(
        kernels, fft, n, layout.allWalls && odd == 1, points, transformRows);
    System.arraycopy(
        transform.data, transform.offset, transform.data, transform.offset + n * width, width);
    kernels.cross(parities[odd].split(), transform, 0, blocks, place);
    int end = coefficients.offset + toChannel.blocks() * width * width;
    Arrays.fill(coefficients.data, end - width * width, end, 0);
    kernels.split(transformRows, coefficientRows, parities[odd].pairing());
    kernels.cross(toChannel, coefficients, 0, blocks, place + direct * layout.blockStride);
  }

  void backward(int oddAxes, Span blocks, int place, Rows points) {
    int odd = Integer.bitCount(oddAxes & parityMask) % 2;
    kernels.cross(parities[odd].merge(), blocks, place, transform, 0);
    for (int i = transform.offset; direct > 0 && i < transform.offset + width; i++) {
      transform.data[i] += transform.data[i + n * width];
    }
    kernels.cross(fromChannel, blocks, place + direct * layout.blockStride, coefficients, 0);
    kernels.merge(coefficientRows, transformRows, parities[odd].pairing());
    AxisTransform.restoreLines(kernels, fft, n, layout.allWalls && odd == 1, transformRows, points);
  }
}
