package org.gflow.internal.lattice;

import java.util.Arrays;

/**
 * The equations for a correction d and its potential v on one lattice, each summed over its cell:
 *
 * <pre>
 * a V d + G v = r        V v − (A + V H) d = s
 * </pre>
 *
 * V is the cell's volume. G is a cell's own {@code drain} plus a stencil with the {@code flux} on its
 * faces, and A the stencil of the {@code tension}.
 */
final class CellSystem {
  final Lattice lattice;
  final double[] volume, curvature, drain;
  final double[][] flux, tension;
  final double[] d, v, r, s;

  /** The diagonals of G and of A + V H, and one over the determinant of a cell's two equations. */
  private final double[] g, k, inverse;

  private double a;

  CellSystem(Lattice lattice) {
    this.lattice = lattice;
    volume = lattice.newArray();
    curvature = lattice.newArray();
    drain = lattice.newArray();
    flux = lattice.newFaces();
    tension = lattice.newFaces();
    d = lattice.newArray();
    v = lattice.newArray();
    r = lattice.newArray();
    s = lattice.newArray();
    g = lattice.newArray();
    k = lattice.newArray();
    inverse = lattice.newArray();
  }

  /** Once the coefficients are written. Returns the largest diagonal of A over V. */
  double finish(double a) {
    this.a = a;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      lattice.finishEnds(axis, flux[axis]);
      lattice.finishEnds(axis, tension[axis]);
    }
    double[] largest = new double[lattice.rows];
    lattice.overRows((row, first) -> {
      double most = 0;
      for (int i = first; i < first + lattice.length; i++) {
        double stencil = around(tension, i);
        g[i] = drain[i] + around(flux, i);
        k[i] = stencil + volume[i] * curvature[i];
        inverse[i] = 1 / (a * volume[i] * volume[i] + g[i] * k[i]);
        most = stencil > most * volume[i] ? stencil / volume[i] : most;
      }
      largest[row] = most;
    });
    return lattice.partition.ranks.largest(Arrays.stream(largest).max().orElse(0));
  }

  /** One sweep of Gauss and Seidel, over the red cells and then the black ones. */
  void relax() {
    for (int colour = 0; colour < 2; colour++) {
      int parity = colour;
      lattice.overRows((row, first) -> {
        int offset = parity;
        for (int axis = 0; axis < lattice.dimensions - 1; axis++) {
          offset += lattice.position(row, axis);
        }
        relax(first + offset % 2, first + lattice.length);
      });
      lattice.wrap(d);
      lattice.wrap(v);
    }
  }

  /** What the first equation lacks in a cell. */
  double rateResidual(int i) {
    return r[i] - a * volume[i] * d[i] - g[i] * v[i] + neighbours(flux, v, i);
  }

  /** What the second equation lacks in a cell. */
  double potentialResidual(int i) {
    return s[i] - volume[i] * v[i] + k[i] * d[i] - neighbours(tension, d, i);
  }

  private void relax(int from, int to) {
    for (int i = from; i < to; i += 2) {
      double first = r[i] + neighbours(flux, v, i);
      double second = s[i] - neighbours(tension, d, i);
      d[i] = (volume[i] * first - g[i] * second) * inverse[i];
      v[i] = (k[i] * first + a * volume[i] * second) * inverse[i];
    }
  }

  private double neighbours(double[][] faces, double[] x, int i) {
    int last = lattice.dimensions - 1;
    double sum = faces[last][i] * x[i - 1] + faces[last][i + 1] * x[i + 1];
    if (last > 0) {
      int step = lattice.stride[0];
      sum += faces[0][i] * x[i - step] + faces[0][i + step] * x[i + step];
    }
    if (last > 1) {
      int step = lattice.stride[1];
      sum += faces[1][i] * x[i - step] + faces[1][i + step] * x[i + step];
    }
    return sum;
  }

  private double around(double[][] faces, int i) {
    double sum = 0;
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      sum += faces[axis][i] + faces[axis][i + lattice.stride[axis]];
    }
    return sum;
  }
}
