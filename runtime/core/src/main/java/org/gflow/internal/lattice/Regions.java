package org.gflow.internal.lattice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The parts of the box between which nothing flows, since every face between them is closed. */
public final class Regions {
  /** A change of a region's content is round-off if it is under this share of all that moved. */
  private static final double ROUND_OFF = 1e-12;

  private final Lattice lattice;

  /** For each cell, one of lower index in its region; in the end, the region's number. */
  private final int[] label;

  private int count;

  /** One region if {@code flux} is null. */
  public Regions(Lattice lattice, @Nullable FaceFlux flux) {
    this.lattice = lattice;
    label = new int[lattice.rows * lattice.length];
    count = 1;
    if (flux != null) {
      Arrays.setAll(label, cell -> cell);
      for (int axis = lattice.dimensions - 1, apart = 1;
          axis >= 0;
          apart *= lattice.shape[axis--]) {
        join(flux.faces[axis], apart, lattice.shape[axis]);
      }
      count = 0;
      for (int cell = 0; cell < label.length; cell++) {
        label[cell] = label[cell] == cell ? count++ : label[label[cell]];
      }
    }
  }

  /** Adds a multiple of {@code shares} to {@code change} in each region, so that its sum there is that of {@code due}. False if some region would need more than {@code most} times its shares. */
  public boolean balance(double[] change, double[] due, double[] shares, double most) {
    double[] have = new double[count];
    double[] wanted = new double[count];
    double[] moved = new double[count];
    double[] total = new double[count];
    for (int row = 0, cell = 0; row < lattice.rows; row++) {
      for (int i = lattice.rowStart(row), end = i + lattice.length; i < end; i++, cell++) {
        have[label[cell]] += change[i];
        wanted[label[cell]] += due[i];
        moved[label[cell]] += Math.abs(due[i]);
        total[label[cell]] += shares[i];
      }
    }
    double[] factors = new double[count];
    boolean whole = true;
    for (int r = 0; r < count; r++) {
      // Growing steps would extrapolate the round-off of earlier ones.
      double goal = Math.abs(wanted[r]) <= ROUND_OFF * moved[r] ? 0 : wanted[r];
      double lack = goal - have[r];
      whole &= Math.abs(lack) <= most * total[r];
      factors[r] = total[r] > 0 ? Math.max(-most, Math.min(most, lack / total[r])) : 0;
    }
    lattice.overRows((row, first) -> {
      for (int i = 0; i < lattice.length; i++) {
        change[first + i] += factors[label[row * lattice.length + i]] * shares[first + i];
      }
    });
    return whole;
  }

  /** Joins the cells that are open to each other along an axis, whose neighbours are numbered so far apart. */
  private void join(double[] faces, int apart, int extent) {
    for (int row = 0, cell = 0; row < lattice.rows; row++) {
      for (int i = lattice.rowStart(row), end = i + lattice.length; i < end; i++, cell++) {
        if (faces[i] > 0) {
          int own = root(cell);
          int other = root(cell / apart % extent == 0 ? cell + (extent - 1) * apart : cell - apart);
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
