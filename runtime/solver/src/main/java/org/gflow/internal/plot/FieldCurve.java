package org.gflow.internal.plot;

import java.nio.ByteBuffer;
import java.util.List;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;

/** A field in one dimension, as a line. */
final class FieldCurve extends FieldPicture {
  private static final int STRETCHES = 1000;

  private final Grid.Line axis;
  private final String title;
  private final String name;
  private final double[] x;
  private final double[] y;

  private FieldCurve(Grid.Line axis, String title, String name, double[] x, double[] y) {
    this.axis = axis;
    this.title = title;
    this.name = name;
    this.x = x;
    this.y = y;
  }

  static FieldCurve of(Grid.Line axis, String title, String name, GridValues values) {
    Envelope curve = new Envelope();
    double[] stretch = new double[1 + axis.points() / STRETCHES];
    for (int done = 0; done < axis.points(); ) {
      int count = Math.min(stretch.length, axis.points() - done);
      values.copy(done, stretch, count);
      for (int i = 0; i < count; i++) {
        curve.add(axis.coordinate(done++), stretch[i]);
      }
      curve.endStretch();
    }
    return new FieldCurve(axis, title, name, curve.x(), curve.y());
  }

  static FieldCurve unpacked(Grid.Line axis, String title, String name, ByteBuffer bytes) {
    double[] x = new double[bytes.remaining() / (2 * Double.BYTES)];
    double[] y = new double[x.length];
    bytes.asDoubleBuffer().get(x).get(y);
    return new FieldCurve(axis, title, name, x, y);
  }

  @Override
  public ValueRange range() {
    return ValueRange.of(List.of(y));
  }

  @Override
  public byte[] packed() {
    ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES * x.length);
    bytes.asDoubleBuffer().put(x).put(y);
    return bytes.array();
  }

  @Override
  Canvas draw(ValueRange range) {
    return new Chart(title, axis.name(), name).line("", x, y).covering(range).canvas();
  }
}
