package org.gflow.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gflow.internal.files.hdf5.Attributes;
import org.gflow.internal.files.hdf5.Dataset;

/** What NetCDF-4 means by a dataset: dimensions, packed numbers and marks for missing ones. */
final class NetCdf {
  /** What a float holds that was never written, unless the variable has a mark of its own. */
  private static final double UNWRITTEN = 0x1.ep122;

  private NetCdf() {}

  /** Whether the dataset only gives the length of a dimension. */
  static boolean isBareDimension(Dataset dataset) throws IOException {
    return dataset.attributes().text("NAME").startsWith("This is a netCDF dimension but not");
  }

  static boolean isCoordinate(Dataset dataset) throws IOException {
    return dataset.attributes().text("CLASS").equals("DIMENSION_SCALE");
  }

  /** Turns the stored numbers into those that they stand for. */
  static void unpack(Dataset dataset, double[] values, Doubts doubts) throws IOException {
    Attributes attributes = dataset.attributes();
    checkMissing(dataset, values, doubts);
    if (attributes.text("_Unsigned").equalsIgnoreCase("true")) {
      double range = Math.scalb(1.0, 8 * dataset.bytesPerNumber());
      Arrays.setAll(values, i -> values[i] < 0 ? values[i] + range : values[i]);
    }
    double[] scale = attributes.numbers("scale_factor");
    if (scale.length == 1) {
      Arrays.setAll(values, i -> values[i] * scale[0]);
    }
    double[] offset = attributes.numbers("add_offset");
    if (offset.length == 1) {
      Arrays.setAll(values, i -> values[i] + offset[0]);
    }
  }

  private static void checkMissing(Dataset dataset, double[] values, Doubts doubts)
      throws IOException {
    double[] fill = dataset.attributes().numbers("_FillValue");
    double[] marks = DoubleStream.concat(
            fill.length > 0 ? Arrays.stream(fill) : DoubleStream.of(UNWRITTEN),
            Arrays.stream(dataset.attributes().numbers("missing_value")))
        .limit(8)
        .toArray();
    for (double mark : marks) {
      long count = Arrays.stream(values).filter(value -> value == mark).count();
      if (count > 0) {
        doubts.warn(
            dataset.path() + " has its mark for missing data, " + Numbers.brief(mark) + ", at "
                + count + " of " + values.length + " points; it is taken as a number",
            "fill the gaps before you save the array");
        return;
      }
    }
  }

  /** Warns where the dimensions are named as in u(y, x), which is usual in NetCDF. */
  static void checkOrder(Dataset dataset, List<Dataset> all, Doubts doubts) throws IOException {
    double[] dimensions = dataset.attributes().numbers("_Netcdf4Coordinates");
    long[] shape = dataset.shape();
    List<String> names = new ArrayList<>();
    for (int axis = 0; axis < Math.min(dimensions.length, shape.length); axis++) {
      for (Dataset other : all) {
        if (shape[axis] > 1
            && other.name().matches("[xyz]")
            && Arrays.equals(
                other.attributes().numbers("_Netcdf4Dimid"), new double[] {dimensions[axis]})) {
          names.add(other.name());
        }
      }
    }
    if (!names.equals(names.stream().sorted().toList())) {
      doubts.warn(
          "the dimensions of " + dataset.path() + " are in the order " + String.join(", ", names)
              + ", and the first is taken as the grid's first axis",
          "transpose it, unless the model declares its axes in that order");
    }
  }
}
