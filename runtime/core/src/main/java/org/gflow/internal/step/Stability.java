package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Draws;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.GridWorkspace;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Transforms;

/**
 * Tells whether the accepted state has a disturbance that grows faster than a rate σ. With E″ the
 * energy's Hessian, that is so just if K = σG + G E″ G is not positive. Conjugate gradients on K,
 * from a random start, cannot converge without meeting such a direction.
 */
public final class Stability {
  private static final long STREAMS = 0x737465616479L;
  private static final int MOST_ITERATIONS = 1000;

  /** This share of F″ is beneath what its finite difference can tell. */
  private static final double UNCERTAIN = 1e-6;

  /** The residual's square must fall to this share of what one mode had at first. */
  private static final double CONVERGED = 1e-4;

  private final State state;
  private final Bulk bulk;
  private final Slope slope;
  private final Mobilities mobilities;
  private final Curvature curvature;
  private final GridWorkspace workspace;
  private final Tally tally;
  private final List<Span> residual = new ArrayList<>();
  private final List<Span> direction = new ArrayList<>();
  private final List<Span> flux = new ArrayList<>();
  private final List<Span> image = new ArrayList<>();
  private final List<Span> preconditioner = new ArrayList<>();

  Stability(
      State state,
      Bulk bulk,
      Slope slope,
      Mobilities mobilities,
      Curvature curvature,
      GridWorkspace workspace) {
    this.state = state;
    this.bulk = bulk;
    this.slope = slope;
    this.mobilities = mobilities;
    this.curvature = curvature;
    this.workspace = workspace;
    tally = state.space.tally(1);
  }

  /** False also where the search is undecided. It overwrites the trial increment's p. */
  public boolean growsFasterThan(double rate) {
    begin(rate);
    double size = residualSize();
    double goal = CONVERGED * size / state.space.grid().size();
    double margin = Double.NaN;
    for (int iteration = 0; iteration < MOST_ITERATIONS && size > goal; iteration++) {
      state.fields.forEach(
          field -> mobilities.apply(field, direction.get(field.index), flux.get(field.index)));
      if (!bendFlux()) {
        return false;
      }
      if (iteration == 0) {
        margin = UNCERTAIN * Math.sqrt(dot(image, image) / dot(flux, flux));
      }
      completeImage(rate, margin);
      double bend = dot(flux, image);
      if (!(bend > 0)) {
        return bend < 0;
      }
      state.fields.forEach(
          field -> mobilities.apply(field, image.get(field.index), flux.get(field.index)));
      size = advance(size, size / bend);
    }
    return false;
  }

  /** image = F″ flux. */
  private boolean bendFlux() {
    return curvature.apply(
        flux,
        () -> state.overFields((tile, field) -> tile.fill(image.get(field.index), 0)),
        (tile, field, part, weight) -> {
          Span sum = image.get(field.index);
          state.math.combine(tile, sum, 1, sum, weight, part);
        });
  }

  /** Adds the rest of σ direction + E″ flux, so that G times the image is K times the direction. */
  private void completeImage(double rate, double margin) {
    state.overFields((tile, field) -> {
      Span sum = image.get(field.index);
      state.math.multiplyAdd(tile, sum, field.linear, flux.get(field.index));
      state.math.combine(tile, sum, 1, sum, margin, flux.get(field.index));
      state.math.combine(tile, sum, 1, sum, rate, direction.get(field.index));
    });
  }

  private double advance(double size, double alpha) {
    state.overFields((tile, field) -> {
      Span r = residual.get(field.index);
      state.math.combine(tile, r, 1, r, -alpha, flux.get(field.index));
    });
    double next = residualSize();
    state.overFields((tile, field) -> {
      Span d = direction.get(field.index);
      state.math.combine(tile, d, next / size, d, 0, d);
      state.math.multiplyAdd(tile, d, preconditioner.get(field.index), residual.get(field.index));
    });
    return next;
  }

  /** The start is white in the preconditioner's norm, so that every mode has its share. */
  private void begin(double rate) {
    state.settle();
    while (residual.size() < state.fields.size()) {
      List.of(residual, direction, flux, image).forEach(all -> all.add(state.space.modes()));
      preconditioner.add(state.space.table());
    }
    slope.sendAt(bulk.stepper(Scheme.EULER), 0, true);
    for (FieldState field : state.fields) {
      Channel channel = state.spareChannel(0, 0);
      double[] draws = workspace.at(0).normal(Draws.stream(STREAMS, field.index));
      new Transforms(state.space).send(draws, channel);
      Span r = residual.get(field.index);
      Span d = direction.get(field.index);
      double[] bounds = field.jets.stream().mapToDouble(slope::curvature).toArray();
      state.space.overModes(tile -> {
        Span root = tile.scratchTable(1);
        tabulate(tile, field, bounds, rate, root);
        tile.receive(channel, d);
        state.math.multiply(tile, d, root, d);
      });
      // A varying G may vanish where its bound does not, so the start is put into its range.
      mobilities.apply(field, d, r);
      state.space.overModes(
          tile -> state.math.multiply(tile, d, preconditioner.get(field.index), r));
    }
  }

  /** Writes 1/(σG + G²(|L| + H)), and into {@code root} the root of that denominator over G. */
  private void tabulate(Tile tile, FieldState field, double[] bounds, double rate, Span root) {
    Span bound = mobilities.bound(tile, field, tile.scratchTable(0));
    Span table = preconditioner.get(field.index);
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double stiffness = Math.abs(field.linear.data[field.linear.offset + k]);
      for (int j = 0; j < bounds.length; j++) {
        Span operator = field.jets.get(j).table;
        double factor = operator == null ? 1 : operator.data[operator.offset + k];
        stiffness += bounds[j] * factor * factor;
      }
      double g = bound.data[bound.offset + k];
      double diagonal = g * (rate + g * stiffness);
      table.data[table.offset + k] = diagonal > 0 ? 1 / diagonal : 0;
      root.data[root.offset + k] = diagonal > 0 ? Math.sqrt(diagonal) / g : 0;
    }
  }

  private double residualSize() {
    tally.clear();
    state.overFields((tile, field) -> {
      Span r = residual.get(field.index);
      state.math.multiply(tile, tile.scratch(0), preconditioner.get(field.index), r);
      tally.add(tile, 0, state.math.dot(tile, tile.scratch(0), r));
    });
    return tally.sum(0);
  }

  private double dot(List<Span> a, List<Span> b) {
    tally.clear();
    state.overFields((tile, field) ->
        tally.add(tile, 0, state.math.dot(tile, a.get(field.index), b.get(field.index))));
    return tally.sum(0);
  }
}
