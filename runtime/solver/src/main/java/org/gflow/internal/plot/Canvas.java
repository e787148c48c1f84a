package org.gflow.internal.plot;

/** A picture of 256 colours. Colour 16 i + c is ink i on white, at a coverage of c/15. */
final class Canvas implements Surface {
  private static final int SHADES = 16;

  final int width;
  final int height;
  final byte[] pixels;
  final int[] palette = new int[256];

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    pixels = new byte[width * height];
    for (int colour = 0; colour < INKS.size() * SHADES; colour++) {
      palette[colour] =
          ColourMap.blend(0xffffff, INKS.get(colour / SHADES), colour % SHADES / (SHADES - 1.0));
    }
  }

  /** Gives up every ink but black for the levels of the colour map. */
  Canvas withColourMap() {
    for (int colour = SHADES; colour < palette.length; colour++) {
      palette[colour] = ColourMap.at((colour - SHADES) / (palette.length - 1.0 - SHADES));
    }
    return this;
  }

  /** The colour at a fraction of the colour map; light grey for NaN. */
  static byte level(double fraction) {
    return (byte)
        (Double.isNaN(fraction)
            ? 4
            : SHADES + (int) Math.max(0, Math.min(255 - SHADES, fraction * (256 - SHADES))));
  }

  /** Paints a rectangle of the given width and height with one row of colours. */
  void rows(int left, int top, byte[] row, int count) {
    for (int y = top; y < top + count; y++) {
      System.arraycopy(row, 0, pixels, y * width + left, row.length);
    }
  }

  @Override
  public void text(double x, double y, String text, Anchor anchor) {
    int left = (int) (x - anchor.halves * Glyphs.width(text) / 2.0);
    int top = (int) y - Glyphs.HEIGHT / 2;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int glyph = Glyphs.find(text.codePointAt(i));
      for (int row = 0; row < Glyphs.HEIGHT; row++) {
        for (int column = 0; column < Glyphs.WIDTH; column++) {
          shade(left + column, top + row, BLACK, Glyphs.coverage(glyph, column, row));
        }
      }
      left += Glyphs.WIDTH;
    }
  }

  @Override
  public void path(double[] x, double[] y, int ink, double width) {
    for (int i = 1; i < x.length; i++) {
      if (Double.isFinite(x[i - 1] + y[i - 1] + x[i] + y[i])) {
        segment(x[i - 1], y[i - 1], x[i], y[i], ink, width / 2 + 0.5);
      }
    }
  }

  byte[] png() {
    return png("");
  }

  /** With a note of the range of its values, unless that is empty. */
  byte[] png(String range) {
    return Png.encode(width, height, pixels, palette, range);
  }

  /** Copies in a canvas of the same colours, which must fit. */
  void paste(Canvas part, int left, int top) {
    for (int y = 0; y < part.height; y++) {
      System.arraycopy(part.pixels, y * part.width, pixels, (top + y) * width + left, part.width);
    }
  }

  /** Shades each pixel by its distance from the segment, up to {@code reach}. */
  private void segment(double x0, double y0, double x1, double y1, int ink, double reach) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double length2 = Math.max(dx * dx + dy * dy, 1e-12);
    int right = (int) Math.min(width - 1, Math.max(x0, x1) + reach);
    int bottom = (int) Math.min(height - 1, Math.max(y0, y1) + reach);
    int left = (int) Math.max(0, Math.ceil(Math.min(x0, x1) - reach + 1e-9));
    for (int y = (int) Math.max(0, Math.ceil(Math.min(y0, y1) - reach + 1e-9)); y <= bottom; y++) {
      for (int x = left; x <= right; x++) {
        double along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / length2));
        double offX = x - x0 - along * dx;
        double offY = y - y0 - along * dy;
        double coverage = Math.min(1, reach - Math.sqrt(offX * offX + offY * offY));
        shade(x, y, ink, (int) (coverage * (SHADES - 1) + 0.5));
      }
    }
  }

  private void shade(int x, int y, int ink, int coverage) {
    if (coverage > 0 && x >= 0 && x < width && y >= 0 && y < height) {
      int old = pixels[y * width + x] & 0xff;
      if (coverage >= old % SHADES || old / SHADES == GRID) {
        pixels[y * width + x] = (byte) (ink * SHADES + coverage);
      }
    }
  }
}
