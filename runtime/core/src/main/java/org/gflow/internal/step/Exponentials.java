package org.gflow.internal.step;

import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * The tables of ETDRK4 for one field, from φ₁(z) = (eᶻ − 1)/z, φ₂ = (φ₁ − 1)/z, φ₃ = (φ₂ − ½)/z at
 * z = −hΛ. Each includes its factor h.
 */
final class Exponentials {
  /** Λ = G(L + S) − A, with a varying G at its largest, and of A the field's own real part. */
  final Span stiffness;

  /** φ₁(z/2)/2, φ₂(z/2), φ₁(z), φ₂(z) and 2φ₂(z) − 4φ₃(z). */
  final Span halfFirst, halfSecond, first, second, middle;

  Exponentials(Space space) {
    stiffness = space.leaseTable();
    halfFirst = space.leaseTable();
    halfSecond = space.leaseTable();
    first = space.leaseTable();
    second = space.leaseTable();
    middle = space.leaseTable();
  }

  void compute(
      Tile tile, Span mobility, Span linear, double stabilizer, @Nullable Span growth, double h) {
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double rate =
          mobility.data[mobility.offset + k] * (linear.data[linear.offset + k] + stabilizer)
              - (growth == null ? 0 : growth.data[growth.offset + k]);
      double z = -h * rate;
      double half3 = third(z / 2);
      double half2 = second(z / 2, half3);
      double half1 = first(z / 2, half2);
      double whole3 = third(z);
      double whole2 = second(z, whole3);
      stiffness.data[stiffness.offset + k] = rate;
      halfFirst.data[halfFirst.offset + k] = h * half1 / 2;
      halfSecond.data[halfSecond.offset + k] = h * half2;
      first.data[first.offset + k] = h * first(z, whole2);
      second.data[second.offset + k] = h * whole2;
      middle.data[middle.offset + k] = h * (2 * whole2 - 4 * whole3);
    }
  }

  /** Near zero the closed forms cancel, so φ₃ is its series and the others follow from it. */
  static double third(double z) {
    if (Math.abs(z) >= 1) {
      return (second(z, 0) - 0.5) / z;
    }
    double sum = 1;
    for (int n = 20; n > 3; n--) {
      sum = 1 + sum * (z / n);
    }
    return sum / 6;
  }

  static double second(double z, double third) {
    return Math.abs(z) < 1 ? 0.5 + z * third : (first(z, 0) - 1) / z;
  }

  static double first(double z, double second) {
    return Math.abs(z) < 1 ? 1 + z * second : ((z < -40 ? 0 : Math.exp(z)) - 1) / z;
  }
}
