package org.gflow.internal.lattice;

import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/**
 * G = Σ Dᵀ M D, with D the difference between neighbours along an axis, and M on the face between
 * them. There M is the mean of its two values; but a factor m that depends only on the coordinates
 * takes its harmonic mean, so that a zero of it closes the face.
 */
public final class FaceFlux {
  /** For each axis, M over the squared spacing. */
  final double[][] faces;

  private final Lattice lattice;
  private final double @Nullable [] shape;
  private final double[] cells, mu;
  private final double[] parts;

  /** {@code shape} is m at the points, or null if there is none. */
  public FaceFlux(Lattice lattice, @Nullable Span shape) {
    this.lattice = lattice;
    faces = lattice.newFaces();
    cells = lattice.newArray();
    mu = lattice.newArray();
    parts = new double[lattice.rows];
    this.shape = shape == null ? null : lattice.newArray();
    if (shape != null && this.shape != null) {
      lattice.load(shape, this.shape);
    }
  }

  /** Takes M and μ from their values at the points. */
  public void set(Span mobility, Span potential) {
    lattice.load(potential, mu);
    lattice.load(mobility, cells);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] face = faces[axis];
      int step = lattice.stride[axis];
      double scale = 1 / (lattice.spacing(axis) * lattice.spacing(axis));
      lattice.overRows((row, first) -> {
        for (int i = first; i < first + lattice.length; i++) {
          face[i] = scale * between(i - step, i);
        }
      });
      lattice.finishEnds(axis, face);
    }
  }

  /**
   * Narrows each face in proportion, once the cell that it drains holds under a third of what its neighbour does. The mean of M alone would drain an empty cell below zero.
   */
  public void spareEmptyCells(Span content) {
    lattice.load(content, cells);
    for (int axis = 0; axis < lattice.dimensions; axis++) {
      double[] face = faces[axis];
      int step = lattice.stride[axis];
      lattice.overRows((row, first) -> {
        for (int i = first; i < first + lattice.length; i++) {
          double giver = 4 * Math.max(0, cells[mu[i] > mu[i - step] ? i : i - step]);
          double both = cells[i] + cells[i - step];
          face[i] *= giver < both ? giver / both : 1;
        }
      });
      lattice.finishEnds(axis, face);
    }
  }

  /** Subtracts Gμ from {@code rate}, and returns the sum of μ Gμ over the cells. */
  public double subtractFrom(double[] rate) {
    lattice.overRows((row, first) -> {
      double loss = 0;
      for (int axis = 0; axis < lattice.dimensions; axis++) {
        double[] face = faces[axis];
        int step = lattice.stride[axis];
        for (int i = first; i < first + lattice.length; i++) {
          double fall = mu[i - step] - mu[i];
          double inflow = face[i] * fall;
          rate[i] += inflow - face[i + step] * (mu[i] - mu[i + step]);
          loss += inflow * fall;
        }
      }
      parts[row] = loss;
    });
    return lattice.sum(parts);
  }

  /** With M = m N, the harmonic mean of m times the mean of N is (m′M + mM′)/(m + m′). */
  private double between(int low, int high) {
    if (shape == null) {
      return (cells[low] + cells[high]) / 2;
    }
    double below = Math.abs(shape[low]);
    double above = Math.abs(shape[high]);
    return below == 0 || above == 0
        ? 0
        : (above * cells[low] + below * cells[high]) / (below + above);
  }
}
