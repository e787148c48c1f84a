package org.gflow.internal.slab;

import java.util.Arrays;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.ranks.Ranks;

/** A tally over the tiles of all ranks. When it is first read after a pass, each rank gathers the sums of every unit, and adds them as one process would. */
final class SharedTally extends Tally {
  /** Counts a space's passes. Unlike the calls of {@link #add}, they are the same on every rank. */
  static final class Passes {
    private long ended;
    private boolean underWay;

    void run(Runnable pass) {
      underWay = true;
      try {
        pass.run();
      } finally {
        underWay = false;
        ended++;
      }
    }
  }

  private static final long NEVER = -1;

  private final TiledSpace slab;
  private final Ranks ranks;
  private final Passes passes;
  private final double[] sums, maxima;
  private long gatheredAfter = NEVER;

  SharedTally(TiledSpace slab, int slots, Ranks ranks, Passes passes) {
    super(slab.tally(slots));
    this.slab = slab;
    this.ranks = ranks;
    this.passes = passes;
    sums = new double[slots];
    maxima = new double[slots];
  }

  @Override
  public void clear() {
    super.clear();
    gatheredAfter = NEVER;
  }

  @Override
  public void clearForMaxima() {
    super.clearForMaxima();
    gatheredAfter = NEVER;
  }

  @Override
  public double sum(int slot) {
    gather();
    return sums[slot];
  }

  @Override
  public double largest(int slot) {
    gather();
    return maxima[slot];
  }

  private void gather() {
    if (passes.underWay) {
      throw new IllegalStateException("a tally was read during a pass");
    }
    if (gatheredAfter == passes.ended) {
      return;
    }
    int[] counts = new int[ranks.count()];
    Arrays.setAll(counts, rank -> slots * (1 + slab.units(rank, false) + slab.units(rank, true)));
    double[] all = ranks.gather(ownRows(), counts);
    Arrays.fill(sums, 0);
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
    for (boolean ofModes : new boolean[] {false, true}) {
      for (int rank = 0, start = 0; rank < counts.length; start += counts[rank++]) {
        int first = start + slots * (1 + (ofModes ? slab.units(rank, false) : 0));
        for (int slot = 0; slot < slots; slot++) {
          maxima[slot] = Math.max(maxima[slot], all[start + slot]);
          for (int unit = 0; unit < slab.units(rank, ofModes); unit++) {
            sums[slot] += all[first + unit * slots + slot];
          }
        }
      }
    }
    gatheredAfter = passes.ended;
  }

  /** A row of maxima, and a row of sums for each unit. */
  private double[] ownRows() {
    double[] rows = new double[slots * (1 + pointUnits + modeUnits)];
    for (int slot = 0; slot < slots; slot++) {
      rows[slot] = super.largest(slot);
      for (int unit = 0; unit < pointUnits + modeUnits; unit++) {
        rows[(1 + unit) * slots + slot] = unitSum(unit, slot);
      }
    }
    return rows;
  }
}
