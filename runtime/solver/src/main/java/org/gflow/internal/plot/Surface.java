package org.gflow.internal.plot;

import java.util.List;

/** What a chart is drawn on. Coordinates are pixels from the top left corner. */
interface Surface {
  /** Inks: black, then colours that stay apart under colour blindness (mostly Okabe and Ito's), then grey. */
  List<Integer> INKS = List.of(
      0x000000, 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x555555, 0x882255,
      0xdddddd);

  int BLACK = 0;
  int SERIES = 8;
  int GRID = 9;

  /** Where a text stands relative to its point: {@code halves} half-widths to the left. */
  enum Anchor {
    START(0),
    MIDDLE(1),
    END(2);

    final int halves;

    Anchor(int halves) {
      this.halves = halves;
    }
  }

  /** Text whose line is centred on y. */
  void text(double x, double y, String text, Anchor anchor);

  /** A line through the points, broken wherever one is not finite. */
  void path(double[] x, double[] y, int ink, double width);

  default void line(double x0, double y0, double x1, double y1, int ink, double width) {
    path(new double[] {x0, x1}, new double[] {y0, y1}, ink, width);
  }

  /** A thin black rectangle. */
  default void frame(double left, double top, double right, double bottom) {
    path(
        new double[] {left, right, right, left, left},
        new double[] {top, top, bottom, bottom, top},
        BLACK,
        1);
  }
}
