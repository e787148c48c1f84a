package org.gflow.internal.files.picture;

import java.awt.image.DataBuffer;
import java.awt.image.Raster;

/** One decoded picture, as it is shown. */
public final class Page {
  private final Raster raster;
  private final Shading shading;
  private final Orientation orientation;
  private final boolean integers;
  private final double[] samples;
  private boolean showsBackground;

  Page(Raster raster, Shading shading, Orientation orientation) {
    this.raster = raster;
    this.shading = shading;
    this.orientation = orientation;
    integers = raster.getTransferType() != DataBuffer.TYPE_FLOAT
        && raster.getTransferType() != DataBuffer.TYPE_DOUBLE;
    samples = new double[Math.max(4, raster.getNumBands())];
  }

  /** From 0 for black to 1 for white, with x counted from the left and y from the bottom. */
  public double brightness(int x, int y) {
    boolean transposed = orientation.transposes();
    int width = transposed ? raster.getHeight() : raster.getWidth();
    int height = transposed ? raster.getWidth() : raster.getHeight();
    int across = orientation.startsRight() ? width - 1 - x : x;
    int along = orientation.startsAtTop() ? height - 1 - y : y;
    raster.getPixel(transposed ? along : across, transposed ? across : along, samples);
    for (int band = 0; integers && band < samples.length; band++) {
      // Java has no unsigned samples of 32 bits.
      samples[band] += samples[band] < 0 ? 0x1p32 : 0;
    }
    showsBackground |= shading.opacity(samples) < 1;
    return shading.brightness(samples);
  }

  /** Whether any pixel that was asked for is not opaque. */
  public boolean showsBackground() {
    return showsBackground;
  }

  /** Whether its samples are numbers of any range, which are passed on as they are. */
  public boolean holdsFloats() {
    return !integers;
  }
}
