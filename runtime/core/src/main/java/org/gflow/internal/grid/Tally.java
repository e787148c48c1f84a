package org.gflow.internal.grid;

import java.util.Arrays;

/**
 * Sums and maxima over tiles. Their order is fixed, so neither threads nor ranks change a bit of them: each
 * unit of a {@link Layout} is added up first, and then the units of the points and those of the modes in turn.
 */
public class Tally {
  /** The numbers of this rank's units. */
  protected final int pointUnits, modeUnits;

  protected final int slots;
  private final double[] parts;

  Tally(Layout layout, int slots) {
    this.slots = slots;
    pointUnits = layout.pointShare.size();
    modeUnits = layout.modeShare.size();
    parts = new double[(pointUnits + layout.modeTiles) * slots];
  }

  /** Takes over a tally of one rank's tiles. */
  protected Tally(Tally own) {
    slots = own.slots;
    pointUnits = own.pointUnits;
    modeUnits = own.modeUnits;
    parts = own.parts;
  }

  public void clear() {
    Arrays.fill(parts, 0);
  }

  /** Prepares for maxima that may be negative. */
  public void clearForMaxima() {
    Arrays.fill(parts, Double.NEGATIVE_INFINITY);
  }

  public final void add(Tile tile, int slot, double value) {
    parts[tile.task * slots + slot] += value;
  }

  public final void raise(Tile tile, int slot, double value) {
    parts[tile.task * slots + slot] = Math.max(parts[tile.task * slots + slot], value);
  }

  /** Not during a pass. */
  public double sum(int slot) {
    double sum = 0;
    for (int unit = 0; unit < pointUnits + modeUnits; unit++) {
      sum += unitSum(unit, slot);
    }
    return sum;
  }

  /** The largest that the slot was cleared or raised to. */
  public double largest(int slot) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = slot; i < parts.length; i += slots) {
      largest = Math.max(largest, parts[i]);
    }
    return largest;
  }

  /** The units of the modes are counted after those of the points. */
  protected final double unitSum(int unit, int slot) {
    double sum = parts[unit * slots + slot];
    for (int i = (unit + modeUnits) * slots + slot;
        unit >= pointUnits && i < parts.length;
        i += modeUnits * slots) {
      sum += parts[i];
    }
    return sum;
  }
}
