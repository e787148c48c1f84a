package org.gflow.internal.files.picture;

import java.util.List;

/**
 * What the samples of a pixel mean.
 *
 * @param white the largest sample; 1 for floats
 * @param palette an entry for each value of the first sample, if the colours are {@code INDEXED}
 * @param key the samples of the one colour that is transparent, or none
 */
record Shading(Colours colours, Alpha alpha, double white, List<Shade> palette, List<Integer> key) {
  enum Colours {
    BLACK_IS_ZERO,
    WHITE_IS_ZERO,
    RGB,
    INDEXED
  }

  /** Opacity is the sample after those of the colour. */
  enum Alpha {
    NONE,
    STRAIGHT,
    PREMULTIPLIED
  }

  record Shade(double brightness, double opacity) {}

  /** The luma of ITU-R BT.601, in a form that is exact for greys. */
  static double luma(double red, double green, double blue) {
    return green + 0.299 * (red - green) + 0.114 * (blue - green);
  }

  double opacity(double[] samples) {
    if (alpha != Alpha.NONE) {
      return samples[colours == Colours.RGB ? 3 : 1] / white;
    }
    if (colours == Colours.INDEXED) {
      return palette.get((int) samples[0]).opacity;
    }
    boolean keyed = !key.isEmpty() && key.size() <= samples.length;
    for (int band = 0; keyed && band < key.size(); band++) {
      keyed = samples[band] == key.get(band);
    }
    return keyed ? 0 : 1;
  }

  /** From 0 for black to 1 for white, in front of white. */
  double brightness(double[] samples) {
    double own = switch (colours) {
      case BLACK_IS_ZERO -> samples[0] / white;
      case WHITE_IS_ZERO -> (white - samples[0]) / white;
      case RGB -> luma(samples[0], samples[1], samples[2]) / white;
      case INDEXED -> palette.get((int) samples[0]).brightness;
    };
    double opacity = opacity(samples);
    return opacity == 1 ? own : own * (alpha == Alpha.PREMULTIPLIED ? 1 : opacity) + (1 - opacity);
  }
}
