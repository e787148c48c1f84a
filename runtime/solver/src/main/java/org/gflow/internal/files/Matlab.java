package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import org.gflow.internal.files.hdf5.Attributes;
import org.gflow.internal.files.hdf5.Dataset;
import org.jspecify.annotations.Nullable;

/** What MATLAB means by an array. In an HDF5 file it lists the axes in reverse. */
final class Matlab {
  private static final String CLASS = "MATLAB_class";

  private Matlab() {}

  static boolean saved(Dataset dataset) throws IOException {
    return dataset.attributes().has(CLASS);
  }

  /** What a dataset's numbers stand for, if not for themselves. */
  static @Nullable String otherContent(Dataset dataset) throws IOException {
    Attributes attributes = dataset.attributes();
    if (attributes.has("MATLAB_empty")) {
      return "an empty array";
    }
    if (attributes.has("MATLAB_object_decode")) {
      return "a MATLAB " + attributes.text(CLASS);
    }
    return attributes.text(CLASS).equals("char") ? "text" : null;
  }

  /** Warns where axes of equal length keep the array's shape from telling their order. */
  static void checkOrder(String name, int[] grid, boolean reversed, Doubts doubts) {
    if (!tellsOrder(grid)) {
      warnOfOrder(name, grid.length, reversed, doubts);
    }
  }

  static boolean tellsOrder(int[] grid) {
    return Arrays.stream(grid).distinct().count() == grid.length;
  }

  static void warnOfOrder(String name, int axes, boolean reversed, Doubts doubts) {
    String indices = axes == 2 ? "iy, ix" : reversed ? "ix, iy, iz" : "iz, iy, ix";
    doubts.warn(
        "the shape of the MATLAB array `" + name + "` leaves the order of its axes open; it is"
            + " taken as " + name + "(" + indices + ")",
        axes == 2
            ? "that is the order of meshgrid; if it is " + name + "(ix, iy), save its transpose"
            : "if its order is another, rearrange it with permute");
  }
}
