package org.gflow.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import org.gflow.internal.binary.ColumnMajor;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.picture.Page;
import org.gflow.internal.files.picture.Pages;

/**
 * Reads a PNG or TIFF file, with x to the right and y up. The pages of a TIFF file follow z.
 *
 * @param start the file's first bytes
 */
record PictureReader(Path file, String start, Doubts doubts) implements ArrayFile {
  private static final String PNG = "\u0089PNG\r\n\u001a\n";

  /** Twelve bits of data that are saved in sixteen stay below this. */
  private static final double NEARLY_BLACK = 1.0 / 16;

  static boolean recognizes(String start) {
    return start.startsWith(PNG) || start.matches("(?s)(II[*+]\0|MM\0[*+]).*");
  }

  @Override
  public int[] shape(int axes) throws IOException {
    try (Pages pages = open()) {
      return ArrayFile.squeeze(sizes(pages), axes);
    }
  }

  @Override
  public void read(int[] shape, GridSink into) throws IOException {
    try (Pages pages = open()) {
      long[] sizes = sizes(pages);
      if (!Shapes.fits(sizes, shape)) {
        throw new IOException(Shapes.mismatch(sizes, shape) + " (a picture's shape is its width by"
            + (sizes.length == 2 ? " its height)" : " its height by its pages)"));
      }
      Pixels pixels = new Pixels(pages);
      ColumnMajor.inSequence(shape).read(pixels, into);
      pixels.check();
    }
  }

  private Pages open() throws IOException {
    if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
      throw new IOException("it is a picture, and this Java lacks the module java.desktop");
    }
    return start.startsWith(PNG) ? Pages.ofPng(file) : Pages.ofTiff(file);
  }

  private static long[] sizes(Pages pages) {
    return pages.count() == 1
        ? new long[] {pages.width(), pages.height()}
        : new long[] {pages.width(), pages.height(), pages.count()};
  }

  /** The pixels in a row, x fastest, with one page decoded at a time. */
  private final class Pixels implements ColumnMajor.Transfer {
    private final Pages pages;
    private Page page;
    private int index;
    private boolean transparent;
    private double brightest;

    Pixels(Pages pages) throws IOException {
      this.pages = pages;
      page = pages.decode(0);
    }

    @Override
    public void move(long first, double[] values, int offset, int count) throws IOException {
      int width = pages.width();
      int height = pages.height();
      for (int i = 0; i < count; i++) {
        long row = (first + i) / width;
        if (row / height != index) {
          index = (int) (row / height);
          page = pages.decode(index);
        }
        double value = page.brightness((int) ((first + i) % width), (int) (row % height));
        values[offset + i] = value;
        brightest = Math.max(brightest, value);
        transparent |= page.showsBackground();
      }
    }

    void check() {
      if (transparent) {
        doubts.warn(
            "some pixels are transparent, and are taken as they look on white",
            "for another background, flatten the picture onto it");
      }
      if (!page.holdsFloats() && brightest > 0 && brightest <= NEARLY_BLACK) {
        doubts.warn(
            "the picture is nearly black: its brightest pixel is " + Numbers.rounded(brightest, 3)
                + " of white",
            "if it holds labels, or fewer bits than it is saved with, multiply it in the model");
      }
    }
  }
}
