package org.gflow.internal.plot;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.Scale.Tick;
import org.gflow.internal.plot.Surface.Anchor;
import org.jspecify.annotations.Nullable;

/** A field in two or three dimensions, as planes of colour beside a bar that tells their values. */
public final class FieldMap extends FieldPicture {
  private static final int TOP = 52;
  private static final int BAR = 18;
  private static final int BAR_GAP = 24;

  /** A packed value is one of so many steps through the range, or else the code after them for one that has no colour. */
  private static final int STEPS = 0xfffe;

  private final String title;
  private final List<Slice> slices;

  /**
   * The bar of a range, in a picture that is otherwise blank.
   *
   * @param ends the values at the ends of the bar
   * @param left with {@code top}, the corner from which on a picture holds nothing but its bar
   */
  public record Legend(Picture picture, ValueRange ends, int left, int top) {}

  private FieldMap(String title, List<Slice> slices) {
    this.title = title;
    this.slices = slices;
  }

  /** Without values, every cell is 0. */
  static FieldMap of(Grid grid, String title, @Nullable GridValues values, AxisOrder order) {
    return new FieldMap(
        title,
        grid.dimensions() == 2
            ? List.of(Slice.of(grid, values, order, 0, 1, 512))
            : List.of(
                Slice.of(grid, values, order, 0, 1, 320),
                Slice.of(grid, values, order, 0, 2, 320),
                Slice.of(grid, values, order, 1, 2, 320)));
  }

  static FieldMap unpacked(Grid grid, String title, ByteBuffer bytes) {
    FieldMap map = of(grid, title, null, AxisOrder.LAST_FASTEST);
    double low = bytes.getDouble();
    double high = bytes.getDouble();
    for (double[] row : map.rows()) {
      for (int i = 0; i < row.length; i++) {
        double share = (double) bytes.getChar() / STEPS;
        row[i] = share > 1 ? Double.NaN : (1 - share) * low + share * high;
      }
    }
    return map;
  }

  public static Legend legend(Grid grid, ValueRange range) {
    FieldMap blank = of(grid, "", null, AxisOrder.LAST_FASTEST);
    Scale colours = range.scale(0);
    return new Legend(
        () -> blank.png(range),
        new ValueRange(colours.low(), colours.high()),
        blank.boxes().get(blank.slices.size() - 1).right() + BAR_GAP - 2,
        TOP - Glyphs.HEIGHT / 2 - 1);
  }

  @Override
  public ValueRange range() {
    return ValueRange.of(rows());
  }

  @Override
  public byte[] packed() {
    ValueRange range = range();
    int cells = 0;
    for (double[] row : rows()) {
      cells += row.length;
    }
    ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES + Character.BYTES * cells);
    bytes.putDouble(range.low()).putDouble(range.high());
    // In halves, which cannot overflow.
    double span = Math.max(range.high() / 2 - range.low() / 2, Double.MIN_VALUE);
    for (double[] row : rows()) {
      for (double value : row) {
        double share = (value / 2 - range.low() / 2) / span;
        bytes.putChar((char) (Double.isFinite(value) ? Math.round(STEPS * share) : STEPS + 1));
      }
    }
    return bytes.array();
  }

  @Override
  Canvas draw(ValueRange range) {
    List<Box> boxes = boxes();
    int right = boxes.get(boxes.size() - 1).right();
    int tallest = 0;
    for (Box box : boxes) {
      tallest = Math.max(tallest, box.height());
    }
    Scale colours = range.scale(0);
    List<Tick> levels = colours.ticks(Math.max(3, tallest / 40));
    Box bar = new Box(right + BAR_GAP, TOP, BAR + 1, tallest);
    // The margin is wide enough for most labels, so that a run's pictures have one size.
    int width = bar.right() + Math.max(88, Scale.widest(levels) + 16);
    Canvas canvas = new Canvas(width, TOP + tallest + Box.FOOT).withColourMap();
    canvas.text(
        Math.max(2, (boxes.get(0).left() + right - Glyphs.width(title)) / 2),
        14,
        title,
        Anchor.START);
    for (int i = 0; i < slices.size(); i++) {
      Slice slice = slices.get(i);
      Box box = boxes.get(i);
      slice.paint(canvas, box, colours);
      List<Tick> across = scale(slice.across()).ticksAcross(box.width());
      box.drawAxes(
          canvas,
          across,
          slice.across().name(),
          verticalTicks(slice),
          slice.up().name());
      canvas.text(box.x(0.5), TOP - 14, slice.caption(), Anchor.MIDDLE);
    }
    drawBar(canvas, bar, levels);
    return canvas;
  }

  private List<double[]> rows() {
    List<double[]> rows = new ArrayList<>();
    for (Slice slice : slices) {
      rows.addAll(slice.cells());
    }
    return rows;
  }

  private List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    int right = 0;
    for (Slice slice : slices) {
      int left = right + Math.max(56, Scale.widest(verticalTicks(slice)) + 24);
      boxes.add(new Box(left, TOP, slice.width() + 1, slice.height() + 1));
      right = left + slice.width() + 1;
    }
    return boxes;
  }

  private static void drawBar(Canvas canvas, Box bar, List<Tick> levels) {
    byte[] row = new byte[BAR];
    for (int y = 1; y < bar.height(); y++) {
      Arrays.fill(row, Canvas.level((double) y / bar.height()));
      canvas.rows(bar.left() + 1, bar.bottom() - y, row, 1);
    }
    canvas.frame(bar.left(), bar.top(), bar.right(), bar.bottom());
    for (Tick tick : levels) {
      double y = Math.rint(bar.y(tick.fraction()));
      canvas.line(bar.right(), y, bar.right() + Box.TICK, y, Surface.BLACK, 1);
      canvas.text(bar.right() + Box.TICK + 3, y, tick.label(), Anchor.START);
    }
  }

  private static List<Tick> verticalTicks(Slice slice) {
    return scale(slice.up()).ticks(Math.max(2, slice.height() / 60));
  }

  /** Each grid point stands in the middle of its cell. */
  private static Scale scale(Grid.Line axis) {
    double shift = axis.wall() ? 0 : axis.spacing() / 2;
    return new Scale(axis.from() - shift, axis.to() - shift, false);
  }
}
