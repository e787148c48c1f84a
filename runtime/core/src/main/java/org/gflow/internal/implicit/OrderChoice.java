package org.gflow.internal.implicit;

import java.util.function.IntToDoubleFunction;

/** Chooses the order and the length of the next step from the errors that three orders would have had in this one. */
final class OrderChoice {
  static final int HIGHEST = 5;

  /** With the default {@code safety}, a step is 0.8 of the longest that is allowed. */
  private static final double CAUTION = 0.8 / 0.9;

  /** A higher order must promise a step that is longer by the inverse of this. */
  private static final double RELUCTANCE = 0.95;

  /** A step grows by only this power of what it may. The estimate is noisy, and one in six would else be rejected. */
  private static final double DAMPING = 0.5;

  private static final double MOST_SHRINKING = 0.2;

  /** A step that was halved takes about so many to grow back. */
  private static final int WARY = 7;

  /** The order in force, and the steps that were taken with it in a row. */
  int order = 1, taken;

  /** The steps that are still to grow slowly. */
  int wary;

  private int proposed = 1;
  private double factor = 1;

  /** After a trial, from the error over the tolerance at each order. Orders up to {@code known} have enough history. */
  void consider(IntToDoubleFunction error, int known) {
    double own = error.applyAsDouble(order);
    proposed = order;
    factor = Math.max(MOST_SHRINKING, factor(own, order));
    if (own > 1) {
      taken = 0;
    }
    // A rejected step may go down at once. Otherwise the history must be of this order throughout.
    for (int other = order - 1; other <= order + 1; other += 2) {
      boolean ready = taken >= order || (own > 1 && other < order);
      if (ready && other >= 1 && other <= Math.min(HIGHEST, known)) {
        double promise =
            factor(error.applyAsDouble(other), other) * (other > order ? RELUCTANCE : 1);
        if (promise > factor) {
          factor = promise;
          proposed = other;
        }
      }
    }
    order = own > 1 ? proposed : order;
    factor = factor > 1 ? StrictMath.pow(factor, DAMPING) : factor;
  }

  /** By how much the step may change, before the safety factor. */
  double factor() {
    return factor;
  }

  /** Unequal steps make the higher orders unstable. */
  double mostGrowth() {
    return wary > 0 ? 1.1 : proposed < 3 ? 2 : 1.3;
  }

  void accept() {
    taken = proposed == order ? taken + 1 : 0;
    order = proposed;
    wary = Math.max(0, wary - 1);
  }

  /** After a step that the solve or the guard refused. */
  void retreat() {
    wary = WARY;
    order = Math.max(1, order - 1);
    taken = 0;
  }

  void restart() {
    order = 1;
    taken = 0;
  }

  private static double factor(double error, int order) {
    return CAUTION * StrictMath.pow(Math.max(error, 1e-12), -1.0 / (order + 1));
  }
}
