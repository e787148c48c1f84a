package org.gflow.internal.grid;

import java.util.Arrays;

/** Sums and maxima over tiles. Their order is fixed, so threads do not change a bit of them. */
public final class Tally {
  private final int slots;
  private final double[] parts;

  Tally(int tasks, int slots) {
    this.slots = slots;
    parts = new double[tasks * slots];
  }

  public void clear() {
    Arrays.fill(parts, 0);
  }

  /** Prepares for maxima that may be negative. */
  public void clearForMaxima() {
    Arrays.fill(parts, Double.NEGATIVE_INFINITY);
  }

  public void add(Tile tile, int slot, double value) {
    parts[tile.task * slots + slot] += value;
  }

  public void raise(Tile tile, int slot, double value) {
    parts[tile.task * slots + slot] = Math.max(parts[tile.task * slots + slot], value);
  }

  public double sum(int slot) {
    double sum = 0;
    for (int i = slot; i < parts.length; i += slots) {
      sum += parts[i];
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
}
