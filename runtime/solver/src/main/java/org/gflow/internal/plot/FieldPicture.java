package org.gflow.internal.plot;

import java.nio.ByteBuffer;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.grid.Grid;

/** A field as a line in 1-D, a colour map in 2-D, and its three middle planes in 3-D. */
public abstract class FieldPicture implements Picture {
  FieldPicture() {}

  /** Copies what the picture shows, which is never much; {@code values} is then free again. */
  public static FieldPicture of(Grid grid, String name, double time, GridValues values) {
    return of(grid, name, time, values, AxisOrder.LAST_FASTEST);
  }

  /** The same picture, of values that are stored in the given order. */
  public static FieldPicture of(
      Grid grid, String name, double time, GridValues values, AxisOrder order) {
    return grid.dimensions() == 1
        ? FieldCurve.of(grid.axes().get(0), title(name, time), name, values)
        : FieldMap.of(grid, title(name, time), values, order);
  }

  /**
   * The picture that was {@link #packed}.
   *
   * @throws java.nio.BufferUnderflowException if the bytes are too few for it
   */
  public static FieldPicture unpacked(Grid grid, String name, double time, ByteBuffer bytes) {
    return grid.dimensions() == 1
        ? FieldCurve.unpacked(grid.axes().get(0), title(name, time), name, bytes)
        : FieldMap.unpacked(grid, title(name, time), bytes);
  }

  public abstract ValueRange range();

  /** What it shows, far finer than it is drawn, so that it can be drawn later in another range. */
  public abstract byte[] packed();

  /** In its own range. */
  @Override
  public final byte[] png() {
    ValueRange own = range();
    return draw(own).png(own.text());
  }

  public final byte[] png(ValueRange range) {
    return draw(range).png();
  }

  /** The canvas's size depends only on the grid and the range. */
  abstract Canvas draw(ValueRange range);

  private static String title(String name, double time) {
    return name + " at t = " + Numbers.brief(time);
  }
}
