package org.gflow.internal.lattice;

import java.util.Arrays;

/** Merges the cells of a system in pairs along some axes. An odd one out stays alone. */
final class Coarsening {
  /** Work on one fine row, and the first cell of the coarse row that it merges into. */
  private interface RowPair {
    void run(int row, int first, int parent);
  }

  final CellSystem fine, coarse;

  /** The coarse cells on the ranks of their fine ones. It is {@link #coarse} itself, unless that divides them otherwise. */
  private final CellSystem merged;

  /** For each axis, 1 if its cells are merged, and otherwise 0. */
  private final int[] halved;

  private final int alongRow;

  /** For each coarse row, the fine rows that it is made of. */
  private final int[][] children;

  /** The share of the coarse d that each fine cell takes. */
  private final double[] shares;

  Coarsening(CellSystem fine, int[] halved) {
    this.fine = fine;
    this.halved = halved;
    Lattice lattice = fine.lattice;
    merged = new CellSystem(lattice.merged(halved));
    Lattice even = merged.lattice.inPairs();
    coarse = even.equals(merged.lattice) ? merged : new CellSystem(even);
    int[] shape = merged.lattice.shape;
    alongRow = halved[lattice.dimensions - 1];
    shares = lattice.newArray();
    children = new int[merged.lattice.rows][0];
    for (int row = 0; row < lattice.rows; row++) {
      int parent = 0;
      for (int axis = 0; axis < lattice.dimensions - 1; axis++) {
        parent = parent * shape[axis] + (lattice.position(row, axis) >> halved[axis]);
      }
      children[parent] = Arrays.copyOf(children[parent], children[parent].length + 1);
      children[parent][children[parent].length - 1] = row;
    }
    overRows((row, first, parent) -> {
      for (int i = 0; i < lattice.length; i++) {
        merged.volume[parent + (i >> alongRow)] += fine.volume[first + i];
      }
    });
    handDown(merged.volume, coarse.volume);
  }

  /**
   * Writes the coarse coefficients. Stiff cells must not hide soft ones, so H takes its harmonic mean, above the
   * floor that the gradient term gives every cell.
   */
  void mergeCoefficients(double floor) {
    Arrays.fill(merged.drain, 0);
    Arrays.fill(merged.curvature, 0);
    for (int axis = 0; axis < halved.length; axis++) {
      Arrays.fill(merged.flux[axis], 0);
      Arrays.fill(merged.tension[axis], 0);
    }
    int length = fine.lattice.length;
    overRows((row, first, parent) -> {
      for (int i = 0; i < length; i++) {
        merged.drain[parent + (i >> alongRow)] += fine.drain[first + i];
        shares[first + i] = 1 / (fine.curvature[first + i] + floor);
        merged.curvature[parent + (i >> alongRow)] += fine.volume[first + i] * shares[first + i];
      }
      for (int axis = 0; axis < halved.length; axis++) {
        mergeFaces(axis, row, first, parent);
      }
    });
    merged.lattice.overRows((row, first) -> {
      for (int i = first; i < first + merged.lattice.length; i++) {
        merged.curvature[i] = Math.max(0, merged.volume[i] / merged.curvature[i] - floor);
      }
    });
    overRows((row, first, parent) -> {
      for (int i = 0; i < length; i++) {
        shares[first + i] *= merged.curvature[parent + (i >> alongRow)] + floor;
      }
    });
    handDown(merged.drain, coarse.drain);
    handDown(merged.curvature, coarse.curvature);
    for (int axis = 0; axis < halved.length; axis++) {
      handDown(merged.flux[axis], coarse.flux[axis]);
      handDown(merged.tension[axis], coarse.tension[axis]);
    }
  }

  /** Makes what the fine equations lack the right-hand sides of the coarse ones. */
  void restrict() {
    Arrays.fill(merged.r, 0);
    Arrays.fill(merged.s, 0);
    overRows((row, first, parent) -> {
      for (int i = 0; i < fine.lattice.length; i++) {
        merged.r[parent + (i >> alongRow)] += fine.rateResidual(first + i);
        merged.s[parent + (i >> alongRow)] += fine.potentialResidual(first + i);
      }
    });
    handDown(merged.r, coarse.r);
    handDown(merged.s, coarse.s);
  }

  /** Adds the coarse solution to the fine one. */
  void correct() {
    coarse.lattice.move(coarse.d, merged.lattice, merged.d);
    coarse.lattice.move(coarse.v, merged.lattice, merged.v);
    overRows((row, first, parent) -> {
      for (int i = 0; i < fine.lattice.length; i++) {
        fine.d[first + i] += shares[first + i] * merged.d[parent + (i >> alongRow)];
        fine.v[first + i] += merged.v[parent + (i >> alongRow)];
      }
    });
    fine.lattice.wrap(fine.d);
    fine.lattice.wrap(fine.v);
  }

  private void handDown(double[] cells, double[] into) {
    merged.lattice.move(cells, coarse.lattice, into);
  }

  /** The faces that are left are summed sideways, and span twice the distance if their axis is halved. */
  private void mergeFaces(int axis, int row, int first, int parent) {
    boolean last = axis == halved.length - 1;
    if (!last && (fine.lattice.position(row, axis) & halved[axis]) != 0) {
      return;
    }
    double scale = 1.0 / (1 + halved[axis]);
    for (int i = 0; i < fine.lattice.length; i += last ? 1 + alongRow : 1) {
      merged.flux[axis][parent + (i >> alongRow)] += scale * fine.flux[axis][first + i];
      merged.tension[axis][parent + (i >> alongRow)] += scale * fine.tension[axis][first + i];
    }
  }

  /** One thread takes all the rows that merge into one, in their order. */
  private void overRows(RowPair work) {
    merged.lattice.overRows((coarseRow, parent) -> {
      for (int row : children[coarseRow]) {
        work.run(row, fine.lattice.rowStart(row), parent);
      }
    });
  }
}
