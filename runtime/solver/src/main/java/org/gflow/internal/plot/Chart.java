package org.gflow.internal.plot;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.plot.Scale.Tick;
import org.gflow.internal.plot.Surface.Anchor;

/** A line chart, as PNG or SVG. Values that an axis cannot show leave a gap in their line. */
public final class Chart implements Picture {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 440;
  private static final int LEGEND_ROWS = 16;
  private static final int LEGEND_LETTERS = 28;

  private final String title;
  private final String xName;
  private final String yName;
  private final List<String> names = new ArrayList<>();
  private final List<double[]> xs = new ArrayList<>();
  private final List<double[]> ys = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private boolean markers;
  private ValueRange reach = ValueRange.NONE;

  public Chart(String title, String xName, String yName) {
    this.title = title;
    this.xName = xName;
    this.yName = yName;
  }

  /** Adds a line, which the legend lists unless its name is empty. The chart keeps the arrays. */
  public Chart line(String name, double[] x, double[] y) {
    boolean cut = name.codePointCount(0, name.length()) > LEGEND_LETTERS;
    names.add(cut ? name.substring(0, name.offsetByCodePoints(0, LEGEND_LETTERS - 1)) + "…" : name);
    xs.add(x);
    ys.add(y);
    return this;
  }

  public Chart logX(boolean logarithmic) {
    logX = logarithmic;
    return this;
  }

  public Chart logY(boolean logarithmic) {
    logY = logarithmic;
    return this;
  }

  /** Marks each point with a dot. */
  public Chart markers() {
    markers = true;
    return this;
  }

  /** Widens the vertical axis to a range. */
  Chart covering(ValueRange range) {
    reach = range;
    return this;
  }

  /** Several charts as one picture, two to a row. */
  public static Picture sheet(List<Chart> charts) {
    return () -> {
      List<Canvas> parts = new ArrayList<>();
      int[] widths = new int[2];
      for (Chart chart : charts) {
        Canvas part = chart.canvas();
        widths[parts.size() % 2] = Math.max(widths[parts.size() % 2], part.width);
        parts.add(part);
      }
      Canvas sheet = new Canvas(widths[0] + widths[1], (parts.size() + 1) / 2 * HEIGHT);
      for (int i = 0; i < parts.size(); i++) {
        sheet.paste(parts.get(i), i % 2 * widths[0], i / 2 * HEIGHT);
      }
      return sheet.png();
    };
  }

  @Override
  public byte[] png() {
    return canvas().png();
  }

  Canvas canvas() {
    Layout layout = layout();
    Canvas canvas = new Canvas(layout.width(), HEIGHT);
    draw(canvas, layout);
    return canvas;
  }

  /** An SVG element. Its {@code data-axis} lets a script find the pixel of a value of x. */
  public String svg() {
    Layout layout = layout();
    Box box = layout.box();
    String axis = "data-axis=\"" + box.left() + " " + box.right() + " " + box.top() + " "
        + box.bottom() + " " + Numbers.text(layout.x().low()) + " "
        + Numbers.text(layout.x().high()) + " " + (logX ? 1 : 0) + "\"";
    Svg svg = new Svg(layout.width(), HEIGHT, title, axis);
    draw(svg, layout);
    return svg.finish();
  }

  private record Layout(int width, Box box, Scale x, Scale y, List<Tick> up) {}

  private Layout layout() {
    List<double[]> heights = new ArrayList<>(ys);
    heights.add(new double[] {reach.low(), reach.high()});
    Scale y = Scale.covering(heights, logY, 0.05);
    List<Tick> up = y.ticks(8);
    int legend = 0;
    for (String name : names) {
      legend = Math.max(legend, name.isEmpty() ? 0 : Glyphs.width(name) + 20);
    }
    int left = Math.max(80, Scale.widest(up) + 16);
    Box box = new Box(left, 52, WIDTH - left - 36, HEIGHT - 52 - Box.FOOT);
    return new Layout(WIDTH + legend, box, Scale.covering(xs, logX, markers ? 0.04 : 0), y, up);
  }

  private void draw(Surface surface, Layout layout) {
    Box box = layout.box();
    List<Tick> across = layout.x().ticksAcross(box.width());
    for (Tick tick : across) {
      double x = Math.rint(box.x(tick.fraction()));
      surface.line(x, box.top(), x, box.bottom(), Surface.GRID, 1);
    }
    for (Tick tick : layout.up()) {
      double y = Math.rint(box.y(tick.fraction()));
      surface.line(box.left(), y, box.right(), y, Surface.GRID, 1);
    }
    box.drawAxes(surface, across, xName, layout.up(), yName);
    surface.text(box.x(0.5), 16, title, Anchor.MIDDLE);
    int listed = 0;
    for (int series = 0; series < names.size(); series++) {
      int ink = 1 + series % Surface.SERIES;
      drawLine(surface, layout, series, ink);
      if (!names.get(series).isEmpty() && listed <= LEGEND_ROWS) {
        double y = box.top() + 10 + 20 * listed;
        surface.line(box.right() + 14, y, box.right() + 36, y, ink, 3);
        surface.text(
            box.right() + 44, y, listed++ < LEGEND_ROWS ? names.get(series) : "…", Anchor.START);
      }
    }
  }

  private void drawLine(Surface surface, Layout layout, int series, int ink) {
    double[] x = xs.get(series).clone();
    double[] y = ys.get(series).clone();
    for (int i = 0; i < x.length; i++) {
      x[i] = layout.box().x(layout.x().fraction(x[i]));
      y[i] = layout.box().y(layout.y().fraction(y[i]));
      if (markers || x.length == 1) {
        surface.line(x[i], y[i], x[i], y[i], ink, 7);
      }
    }
    surface.path(x, y, ink, 2);
  }
}
