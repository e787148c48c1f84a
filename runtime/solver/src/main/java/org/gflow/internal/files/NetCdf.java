package org.gflow.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.files.hdf5.Dataset;

/** What NetCDF-4 means by a dataset's dimensions. */
final class NetCdf {
  private NetCdf() {}

  /** Whether the dataset only gives the length of a dimension. */
  static boolean isBareDimension(Dataset dataset) throws IOException {
    return dataset.attributes().text("NAME").startsWith("This is a netCDF dimension but not");
  }

  static boolean isCoordinate(Dataset dataset) throws IOException {
    return dataset.attributes().text("CLASS").equals("DIMENSION_SCALE");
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
