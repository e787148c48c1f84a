package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.formula.Draws;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;

/**
 * Tells whether a state has a disturbance that grows faster than a rate σ. With E″ the energy's
 * Hessian, that is so just if K = σG + G E″ G is not positive. Conjugate gradients on K, from a
 * random start, cannot converge without meeting such a direction.
 */
public final class Stability {
  private static final long STREAMS = 0x737465616479L;
  private static final int MOST_ITERATIONS = 1000;

  /** This share of F″ is beneath what its finite difference can tell. */
  private static final double UNCERTAIN = 1e-6;

  /** The residual's square must fall to this share of what one mode had at first. */
  private static final double CONVERGED = 1e-4;

  private final Discretization model;
  private final Arithmetic math;
  private final SlopePass slopes;
  private final Curvature curvature;
  private final Formulas formulas;

  Stability(Discretization model, SlopePass slopes, Curvature curvature, Formulas formulas) {
    this.model = model;
    this.slopes = slopes;
    this.curvature = curvature;
    this.formulas = formulas;
    math = model.math;
  }

  /** Whether the flow is a plain descent of an energy that stays as it is. */
  public boolean canTell() {
    return model.terms.constraints().isEmpty()
        && model.terms.timedCoefficients().isEmpty()
        && model.fields.stream()
            .noneMatch(field -> field.spec.reaction() != null || field.spec.instant());
  }

  /** False also where the search is undecided. */
  public boolean growsFasterThan(Accepted now, double rate) {
    try (Loans loans = new Loans()) {
      Slope slope;
      try (JetChannels unread = new JetChannels(model)) {
        slope = loans.keep(slopes.atState(now, true, unread));
      }
      return new Search(now, slope, rate, loans).meetsNegativeDirection();
    }
  }

  private final class Search {
    private final Accepted now;
    private final Slope slope;
    private final double rate;
    private final List<Lease> residual, direction, flux, image;
    private final List<Lease> preconditioner = new ArrayList<>();

    Search(Accepted now, Slope slope, double rate, Loans loans) {
      this.now = now;
      this.slope = slope;
      this.rate = rate;
      residual = model.leaseModes(loans);
      direction = model.leaseModes(loans);
      flux = model.leaseModes(loans);
      image = model.leaseModes(loans);
      model.fields.forEach(field -> preconditioner.add(loans.keep(model.space.leaseTable())));
    }

    boolean meetsNegativeDirection() {
      model.fields.forEach(this::begin);
      // G may vanish where its bound does not, so the start is put into its range.
      applyMobility(direction, residual);
      model.overFields((tile, field) -> math.multiply(
          tile,
          direction.get(field.index),
          preconditioner.get(field.index),
          residual.get(field.index)));
      double size = residualSize();
      double goal = CONVERGED * size / (double) model.space.grid().size();
      double margin = Double.NaN;
      for (int iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
        applyMobility(direction, flux);
        if (!curvature.apply(now, flux, image)) {
          return false;
        }
        if (iteration == 0) {
          margin = UNCERTAIN * Math.sqrt(model.dot(image, image) / model.dot(flux, flux));
        }
        completeImage(margin);
        double bend = model.dot(flux, image);
        if (!(bend > 0)) {
          return bend < 0;
        }
        applyMobility(image, flux);
        size = advance(size, size / bend);
      }
      return false;
    }

    /** Adds the rest of σ direction + E″ flux, so that G times the image is K times the direction. */
    private void completeImage(double margin) {
      model.overFields((tile, field) -> {
        Span sum = image.get(field.index);
        model.addLinear(tile, field, other -> flux.get(other.index), sum);
        math.combine(tile, sum, 1, sum, margin, flux.get(field.index));
        math.combine(tile, sum, 1, sum, rate, direction.get(field.index));
      });
    }

    private double advance(double size, double alpha) {
      model.overFields((tile, field) -> {
        Span r = residual.get(field.index);
        math.combine(tile, r, 1, r, -alpha, flux.get(field.index));
      });
      double next = residualSize();
      model.overFields((tile, field) -> {
        Span d = direction.get(field.index);
        math.scale(tile, d, next / size, d);
        math.multiplyAdd(tile, d, preconditioner.get(field.index), residual.get(field.index));
      });
      return next;
    }

    /** The start is white in the preconditioner's norm, so that every mode has its share. */
    private void begin(FieldOperators field) {
      Span d = direction.get(field.index);
      try (GridWorkspace workspace = formulas.withoutFields()) {
        workspace.toModes(workspace.normal(Draws.stream(STREAMS, field.index)), 0, d);
      }
      model.space.overModes(tile -> {
        try (Lease root = tile.scratchTable()) {
          tabulate(tile, field, root);
          math.multiply(tile, d, root, d);
        }
      });
    }

    /** Writes 1/(σG + G²(|L| + H)), and into {@code root} the root of that denominator over G. */
    private void tabulate(Modes tile, FieldOperators field, Span root) {
      Span bound = slope.mobility().bound(tile, field, root);
      Span table = preconditioner.get(field.index);
      Stabilizer.writeCurvature(math, tile, field, slope.curvatures(), table);
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        double stiffness =
            Math.abs(field.linear.data[field.linear.offset + k]) + table.data[table.offset + k];
        double g = bound.data[bound.offset + k];
        double diagonal = g * (rate + g * stiffness);
        table.data[table.offset + k] = diagonal > 0 ? 1 / diagonal : 0;
        root.data[root.offset + k] = diagonal > 0 ? Math.sqrt(diagonal) / g : 0;
      }
    }

    private void applyMobility(List<Lease> in, List<Lease> out) {
      slope.mobility().apply(in, out);
    }

    private double residualSize() {
      return model.sumOverFields((tile, field) -> {
        try (Lease product = tile.scratch()) {
          math.multiply(tile, product, preconditioner.get(field.index), residual.get(field.index));
          return math.dot(tile, product, residual.get(field.index));
        }
      });
    }
  }
}
