package org.gflow.internal.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** Nearly solves (a + G (A + H)) d = r by one V-cycle, on a grid of any size. {@link CellSystem} names the parts. */
public final class Multigrid {
  private static final int SWEEPS = 2;

  /** Relaxing smooths only along the axes with the finest spacing, so only those up to this many times it are halved. */
  private static final double NEARLY_FINEST = 1.5;

  /** The share of A's diagonal that the smooth errors of a coarser level feel. */
  private static final double SMOOTH = 1.0 / 8;

  private final Lattice lattice;
  private final CellSystem finest;
  private final List<Coarsening> levels = new ArrayList<>();

  public Multigrid(Lattice lattice) {
    this.lattice = lattice;
    finest = new CellSystem(lattice);
    Arrays.fill(finest.volume, 1);
    double[] spacings = new double[lattice.dimensions];
    Arrays.setAll(spacings, lattice::spacing);
    for (CellSystem system = finest;
        Arrays.stream(system.lattice.whole).anyMatch(cells -> cells > 1); ) {
      levels.add(new Coarsening(system, halve(system.lattice.whole, spacings)));
      system = levels.get(levels.size() - 1).coarse;
    }
  }

  /** Takes H, which must not be negative, and the part of G that acts on each point alone. */
  public void setCells(Span curvature, Span drain) {
    lattice.load(curvature, finest.curvature);
    lattice.load(drain, finest.drain);
  }

  /** Takes the coefficients of G and A along an axis: that of a flux plus a uniform one, and one at the points. */
  public void setFaces(int axis, @Nullable FaceFlux flux, double uniformMobility, Span tension) {
    double scale = 1 / (lattice.spacing(axis) * lattice.spacing(axis));
    int step = lattice.stride[axis];
    double[] cells = finest.d;
    lattice.load(tension, cells);
    lattice.overRows((row, first) -> {
      for (int i = first; i < first + lattice.length; i++) {
        finest.flux[axis][i] = scale * uniformMobility + (flux == null ? 0 : flux.faces[axis][i]);
        finest.tension[axis][i] = scale * (cells[i - step] + cells[i]) / 2;
      }
    });
  }

  /** Makes the coarser levels, once all coefficients are set. */
  public void finish(double a) {
    double stencil = finest.finish(a);
    for (Coarsening level : levels) {
      level.mergeCoefficients(Math.max(SMOOTH * stencil, 1e-150));
      stencil = level.coarse.finish(a);
    }
  }

  /** The array for r. */
  public double[] right() {
    return finest.r;
  }

  public void solve(Span correction) {
    cycle(finest, 0);
    lattice.store(finest.d, correction);
  }

  private void cycle(CellSystem system, int depth) {
    Arrays.fill(system.d, 0);
    Arrays.fill(system.v, 0);
    smooth(system);
    if (depth < levels.size()) {
      Coarsening level = levels.get(depth);
      level.restrict();
      cycle(level.coarse, depth + 1);
      level.correct();
      smooth(system);
    }
  }

  private static void smooth(CellSystem system) {
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      system.relax();
    }
  }

  /** Chooses the axes to halve, and doubles their spacings. */
  private static int[] halve(int[] shape, double[] spacings) {
    double finest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < shape.length; axis++) {
      finest = shape[axis] > 1 ? Math.min(finest, spacings[axis]) : finest;
    }
    int[] halved = new int[shape.length];
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] > 1 && spacings[axis] <= NEARLY_FINEST * finest) {
        halved[axis] = 1;
        spacings[axis] *= 2;
      }
    }
    return halved;
  }
}
