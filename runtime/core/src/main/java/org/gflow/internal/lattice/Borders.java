package org.gflow.internal.lattice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.gflow.internal.ranks.Ranks;

/** Finds which regions of one rank's slab go on in another's, and adds up over them. */
final class Borders {
  private final Lattice lattice;
  private final double[] faces;
  private final int[] label;

  /** For each region of the slab, a number that all parts of the same region come to share. */
  private final double[] names;

  private final BitSet crossing = new BitSet();

  /** The names of the crossing regions of all ranks. */
  private final double[] allNames;

  /** {@code faces} are those of axis 0, and {@code label} has the region of each cell. */
  Borders(Lattice lattice, double[] faces, int[] label, int regions) {
    this.lattice = lattice;
    this.faces = faces;
    this.label = label;
    Ranks ranks = lattice.partition.ranks;
    names = new double[regions];
    Arrays.setAll(names, region -> Math.scalb((double) ranks.rank(), 31) + region);
    if (lattice.partition.isSplit()) {
      double[] cells = lattice.newArray();
      boolean changed = true;
      while (changed) {
        changed = ranks.any(spreadNames(cells));
      }
    }
    allNames = gather(names);
  }

  /** Turns sums over the slab's regions into sums over the whole regions, and returns them. */
  double[] addAcross(double[] sums) {
    double[] parts = gather(sums);
    Map<Double, Double> totals = new HashMap<>();
    for (int i = 0; i < parts.length; i++) {
      totals.merge(allNames[i], parts[i], Double::sum);
    }
    crossing.stream().forEach(region -> sums[region] = totals.getOrDefault(names[region], 0.0));
    return sums;
  }

  private double[] gather(double[] byRegion) {
    return lattice.partition.ranks.gather(
        crossing.stream().mapToDouble(region -> byRegion[region]).toArray());
  }

  /** Gives each region the lowest name across its open faces, and tells whether any changed. */
  private boolean spreadNames(double[] cells) {
    lattice.overRows((row, first) -> {
      for (int i = 0; i < lattice.length; i++) {
        cells[first + i] = names[label[row * lattice.length + i]];
      }
    });
    lattice.wrap(cells);
    boolean changed = false;
    for (int row = 0; row < lattice.rows; row++) {
      changed |= lattice.position(row, 0) == 0 && lookAcross(cells, row, -lattice.stride[0]);
      changed |= lattice.position(row, 0) == lattice.shape[0] - 1
          && lookAcross(cells, row, lattice.stride[0]);
    }
    return changed;
  }

  private boolean lookAcross(double[] cells, int row, int step) {
    boolean changed = false;
    for (int i = 0, at = lattice.rowStart(row); i < lattice.length; i++, at++) {
      if (faces[at + Math.max(0, step)] > 0) {
        int region = label[row * lattice.length + i];
        crossing.set(region);
        changed |= cells[at + step] < names[region];
        names[region] = Math.min(names[region], cells[at + step]);
      }
    }
    return changed;
  }
}
