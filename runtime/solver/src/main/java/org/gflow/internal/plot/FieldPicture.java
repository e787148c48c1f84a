package org.gflow.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.Scale.Tick;
import org.gflow.internal.plot.Surface.Anchor;

/** A field as a line in 1-D, a colour map in 2-D, and its three middle planes in 3-D. */
public final class FieldPicture implements Picture {
  private static final int TOP = 52;
  private static final int BAR = 18;
  private static final int LINE_STRETCHES = 1000;

  private final String title;
  private final List<Slice> slices;

  private FieldPicture(String title, List<Slice> slices) {
    this.title = title;
    this.slices = slices;
  }

  /** Copies what the picture shows, which is never much; {@code values} is then free again. */
  public static Picture of(Grid grid, String name, double time, GridValues values) {
    return of(grid, name, time, values, AxisOrder.LAST_FASTEST);
  }

  /** The same picture, of values that are stored in the given order. */
  public static Picture of(
      Grid grid, String name, double time, GridValues values, AxisOrder order) {
    String title = name + " at t = " + Numbers.brief(time);
    return switch (grid.dimensions()) {
      case 1 -> curve(grid.axes().get(0), title, name, values);
      case 2 -> new FieldPicture(title, List.of(Slice.of(grid, values, order, 0, 1, 512)));
      default ->
        new FieldPicture(
            title,
            List.of(
                Slice.of(grid, values, order, 0, 1, 320),
                Slice.of(grid, values, order, 0, 2, 320),
                Slice.of(grid, values, order, 1, 2, 320)));
    };
  }

  @Override
  public byte[] png() {
    List<double[]> cells = new ArrayList<>();
    List<Box> boxes = new ArrayList<>();
    int right = 0;
    int tallest = 0;
    for (Slice slice : slices) {
      cells.addAll(slice.cells());
      int left = right + Math.max(56, Scale.widest(verticalTicks(slice)) + 24);
      boxes.add(new Box(left, TOP, slice.width() + 1, slice.height() + 1));
      right = left + slice.width() + 1;
      tallest = Math.max(tallest, slice.height() + 1);
    }
    Scale colours = Scale.covering(cells, false, 0);
    List<Tick> levels = colours.ticks(Math.max(3, tallest / 40));
    Box bar = new Box(right + 24, TOP, BAR + 1, tallest);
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
    return canvas.png();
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

  private static Chart curve(Grid.Line axis, String title, String name, GridValues values) {
    Envelope curve = new Envelope();
    double[] stretch = new double[1 + axis.points() / LINE_STRETCHES];
    for (int done = 0; done < axis.points(); ) {
      int count = Math.min(stretch.length, axis.points() - done);
      values.copy(done, stretch, count);
      for (int i = 0; i < count; i++) {
        curve.add(axis.coordinate(done++), stretch[i]);
      }
      curve.endStretch();
    }
    return new Chart(title, axis.name(), name).line("", curve.x(), curve.y());
  }
}
