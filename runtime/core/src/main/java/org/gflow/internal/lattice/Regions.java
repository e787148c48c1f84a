package org.gflow.internal.lattice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The parts of the box between which nothing flows, since every face between them is closed. */
public final class Regions {
  /** A change of a region's content is round-off if it is under this share of all that moved. */
  private static final double ROUND_OFF = 1e-12;

  /** What is added up over a region. */
  private static final int HAVE = 0, WANTED = 1, MOVED = 2, TOTAL = 3, SUMS = 4;

  private final Lattice lattice;

  /** For each cell, one of lower index in its region; in the end, the region's number. */
  private final int[] label;

  private int count = 1;

  /** Null if the box is one region. */
  private final @Nullable Borders borders;

  /** One region if {@code flux} is null. */
  public Regions(Lattice lattice, @Nullable FaceFlux flux) {
    this.lattice = lattice;
    label = new int[lattice.rows * lattice.length];
    if (flux == null || !lattice.partition.ranks.any(hasClosedFace(flux))) {
      borders = null;
      return;
    }
    Arrays.setAll(label, cell -> cell);
    for (int axis = lattice.dimensions - 1, apart = 1; axis >= 0; apart *= lattice.shape[axis--]) {
      join(flux.faces[axis], apart, lattice.shape[axis], axis > 0 || !lattice.partition.isSplit());
    }
    count = 0;
    for (int cell = 0; cell < label.length; cell++) {
      label[cell] = label[cell] == cell ? count++ : label[label[cell]];
    }
    borders = new Borders(lattice, flux.faces[0], label, count);
  }

  /** Adds a multiple of {@code shares} to {@code change} in each region, so that its sum there is that of {@code due}. False if some region would need more than {@code most} times its shares. */
  public boolean balance(double[] change, double[] due, double[] shares, double most) {
    double[][] sums = sums(change, due, shares);
    double[] factors = new double[count];
    boolean whole = true;
    for (int r = 0; r < count; r++) {
      // Growing steps would extrapolate the round-off of earlier ones.
      double goal = Math.abs(sums[WANTED][r]) <= ROUND_OFF * sums[MOVED][r] ? 0 : sums[WANTED][r];
      double lack = goal - sums[HAVE][r];
      double total = sums[TOTAL][r];
      whole &= Math.abs(lack) <= most * total;
      factors[r] = total > 0 ? Math.max(-most, Math.min(most, lack / total)) : 0;
    }
    lattice.overRows((row, first) -> {
      for (int i = 0; i < lattice.length; i++) {
        change[first + i] += factors[label[row * lattice.length + i]] * shares[first + i];
      }
    });
    return !lattice.partition.ranks.any(!whole);
  }

  /** By kind and region. The whole box is added up by rows, which gives the same bits on any number of ranks. */
  private double[][] sums(double[] change, double[] due, double[] shares) {
    double[][] sums = new double[SUMS][borders == null ? lattice.rows : count];
    for (int row = 0, cell = 0; row < lattice.rows; row++) {
      for (int i = lattice.rowStart(row), end = i + lattice.length; i < end; i++, cell++) {
        int part = borders == null ? row : label[cell];
        sums[HAVE][part] += change[i];
        sums[WANTED][part] += due[i];
        sums[MOVED][part] += Math.abs(due[i]);
        sums[TOTAL][part] += shares[i];
      }
    }
    Arrays.setAll(
        sums,
        kind -> borders == null
            ? new double[] {lattice.sum(sums[kind])}
            : borders.addAcross(sums[kind]));
    return sums;
  }

  /** Whether one of this rank's faces is closed, other than a wall. */
  private boolean hasClosedFace(FaceFlux flux) {
    int last = lattice.dimensions - 1;
    for (int axis = 0; axis <= last; axis++) {
      for (int row = 0; row < lattice.rows; row++) {
        boolean atEnd = axis < last
            && lattice.position(row, axis) == 0
            && (axis > 0 || lattice.partition.ranks.isFirst());
        for (int i = axis == last ? 1 : 0; i < lattice.length && !atEnd; i++) {
          if (!(flux.faces[axis][lattice.rowStart(row) + i] > 0)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Joins the cells that are open to each other along an axis, whose neighbours are numbered so far apart. */
  private void join(double[] faces, int apart, int extent, boolean wraps) {
    for (int row = 0, cell = 0; row < lattice.rows; row++) {
      for (int i = lattice.rowStart(row), end = i + lattice.length; i < end; i++, cell++) {
        boolean atEnd = cell / apart % extent == 0;
        if (faces[i] > 0 && (wraps || !atEnd)) {
          int own = root(cell);
          int other = root(atEnd ? cell + (extent - 1) * apart : cell - apart);
          label[Math.max(own, other)] = Math.min(own, other);
        }
      }
    }
  }

  private int root(int cell) {
    int at = cell;
    while (label[at] != at) {
      label[at] = label[label[at]];
      at = label[at];
    }
    return at;
  }
}
