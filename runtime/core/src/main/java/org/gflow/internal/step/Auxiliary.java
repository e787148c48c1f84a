package org.gflow.internal.step;

import org.gflow.RunException;
import org.gflow.internal.model.Digits;

/** The variable r of SAV, which stands for √(∫F + C₀), and the energy ½(Lφ, φ) + r² that falls. */
public final class Auxiliary {
  private final double shift;
  private double value;
  private double energy;
  private double nextValue;
  private double nextEnergy;

  Auxiliary(double shift) {
    this.shift = shift;
  }

  public double value() {
    return value;
  }

  public double energy() {
    return energy;
  }

  public void restore(double value, double energy) {
    this.value = value;
    this.energy = energy;
  }

  /** Takes the values of the latest SAV trial. */
  public void accept() {
    restore(nextValue, nextEnergy);
  }

  /** If ∫F + C₀ is not positive, r is 0 here and the first step stops with the reason. */
  void start(double bulk, double quadratic) {
    restore(Math.sqrt(Math.max(0, bulk + shift)), quadratic + Math.max(0, bulk + shift));
  }

  void propose(double change, double quadratic) {
    nextValue = value + change;
    nextEnergy = quadratic + nextValue * nextValue;
  }

  double root(double bulk, double time) {
    if (bulk + shift <= 0) {
      throw new RunException(
          "SAV cannot go on at t = " + Digits.brief(time) + ": the bulk energy is "
              + Digits.brief(bulk) + " and `sav_shift` (C0) is " + Digits.brief(shift)
              + ", so their sum has no square root\n  hint: raise `sav_shift`, or use `cn` or `bdf2`, which need no lower bound");
    }
    return Math.sqrt(bulk + shift);
  }
}
