package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.kernel.PortableKernels;
import org.gflow.internal.kernel.ScalarArithmetic;

/** Small grids on the portable back end. */
public final class Spaces {
  private Spaces() {}

  /** A negative size is that of an axis between walls. */
  public static Space of(int threads, int... sizes) {
    List<Grid.Line> axes = new ArrayList<>();
    for (int size : sizes) {
      axes.add(new Grid.Line("x" + axes.size(), 0, 1, Math.abs(size), size < 0));
    }
    return new TiledSpace(new Grid(axes), new PortableKernels(2, new ScalarArithmetic()), threads);
  }

  public static double[] toArray(GridValues values) {
    double[] all = new double[(int) values.size()];
    values.copy(0, all, all.length);
    return all;
  }
}
