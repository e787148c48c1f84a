package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.hdf5.Attributes;
import org.gflow.internal.files.hdf5.Dataset;

/** Passes on what NetCDF-4's stored numbers stand for, and counts its marks for missing ones. */
final class NetCdfUnpacker implements GridSink {
  /** What a float holds that was never written, unless the variable has a mark of its own. */
  private static final double UNWRITTEN = 0x1.ep122;

  private static final int MOST_MARKS = 8;

  private final Dataset dataset;
  private final GridSink into;
  private final boolean unsigned;
  private final double range;
  private final double[] scale;
  private final double[] shift;
  private final double[] marks;
  private final long[] marked;
  private double[] unpacked = new double[0];

  NetCdfUnpacker(Dataset dataset, GridSink into) throws IOException {
    this.dataset = dataset;
    this.into = into;
    Attributes attributes = dataset.attributes();
    double[] fill = attributes.numbers("_FillValue");
    marks = DoubleStream.concat(
            fill.length > 0 ? Arrays.stream(fill) : DoubleStream.of(UNWRITTEN),
            Arrays.stream(attributes.numbers("missing_value")))
        .limit(MOST_MARKS)
        .toArray();
    marked = new long[marks.length];
    unsigned = attributes.text("_Unsigned").equalsIgnoreCase("true");
    range = Math.scalb(1.0, 8 * dataset.bytesPerNumber());
    scale = attributes.numbers("scale_factor");
    shift = attributes.numbers("add_offset");
  }

  @Override
  public void put(long first, double[] values, int offset, int count) {
    if (unpacked.length < count) {
      unpacked = new double[count];
    }
    for (int i = 0; i < count; i++) {
      double stored = values[offset + i];
      for (int mark = 0; mark < marks.length; mark++) {
        marked[mark] += stored == marks[mark] && into.wants(first + i, 1) ? 1 : 0;
      }
      unpacked[i] = unpack(stored);
    }

    into.put(first, unpacked, 0, count);
  }

  @Override
  public boolean wants(long first, long count) {
    return into.wants(first, count);
  }

  /** Ends the filling, and warns of the first mark that was among the numbers. */
  void checkMissing(Doubts doubts) {
    into.finish();
    long points = Arrays.stream(dataset.shape()).reduce(1, (a, b) -> a * b);
    for (int mark = 0; mark < marks.length; mark++) {
      long found =
          (long) Arrays.stream(into.ranks().gather((double) marked[mark])).sum();
      if (found > 0) {
        doubts.warn(
            dataset.path() + " has its mark for missing data, " + Numbers.brief(marks[mark])
                + ", at " + found + " of " + points + " points; it is taken as a number",
            "fill the gaps before you save the array");
        return;
      }
    }
  }

  private double unpack(double stored) {
    double whole = unsigned && stored < 0 ? stored + range : stored;
    double scaled = scale.length == 1 ? whole * scale[0] : whole;
    return shift.length == 1 ? scaled + shift[0] : scaled;
  }
}
