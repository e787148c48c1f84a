package org.gflow.internal.plot;

import java.util.List;
import org.gflow.internal.files.Numbers;
import org.jspecify.annotations.Nullable;

/** The least and the largest finite value that one or more pictures show. */
public record ValueRange(double low, double high) {
  /** Of no value at all. */
  public static final ValueRange NONE =
      new ValueRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  static ValueRange of(List<double[]> arrays) {
    double low = NONE.low;
    double high = NONE.high;
    for (double[] values : arrays) {
      for (double value : values) {
        if (Double.isFinite(value)) {
          low = value < low ? value : low;
          high = value > high ? value : high;
        }
      }
    }
    return new ValueRange(low, high);
  }

  /** The range that a field's PNG has noted in it; null if it has none. */
  public static @Nullable ValueRange notedIn(byte[] png) {
    String[] ends = Png.note(png).split(" ", -1);
    try {
      return ends.length == 2
          ? new ValueRange(Double.parseDouble(ends[0]), Double.parseDouble(ends[1]))
          : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  public ValueRange and(ValueRange other) {
    return new ValueRange(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Both ends, with a blank between them. */
  public String text() {
    return Numbers.text(low) + " " + Numbers.text(high);
  }

  Scale scale(double margin) {
    return Scale.covering(List.of(new double[] {low, high}), false, margin);
  }
}
