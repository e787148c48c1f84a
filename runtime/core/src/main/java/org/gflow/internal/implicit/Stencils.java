package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.lattice.FaceFlux;
import org.gflow.internal.lattice.Lattice;
import org.gflow.internal.lattice.Multigrid;
import org.gflow.internal.lattice.Regions;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/** What a field that is kept at the points needs for the whole run: its local flux, and the multigrid cycle that preconditions it. */
final class Stencils {
  /** The share of its room that a point gives up at most, to restore the mass of its region. */
  private static final double MOST_TAKEN = 0.5;

  final Lattice lattice;
  final StencilFit fit;

  /** Null if the field has no {@code conserved} mobility that varies. */
  final @Nullable FaceFlux flux;

  /** Whether μ has parts that only the modes can give, and whether F or a mobility has jets that only they can. */
  final boolean hasSpectralPotential, hasSpectralJets;

  /** Whether only its mobility keeps the field from falling under zero; see {@link Positivity}. */
  final boolean positive;

  private final Discretization model;
  private final FieldOperators field;
  private final Multigrid multigrid;
  private final Map<CrossMobility, FaceFlux> crossFluxes = new HashMap<>();

  /** Room for {@link #conserve}. */
  private final double[] due, shares;

  Stencils(StepParts parts, FieldOperators field, boolean positive) {
    this.field = field;
    this.positive = positive;
    model = parts.model;
    lattice = new Lattice(model.space);
    fit = new StencilFit(model.space.grid(), field);
    multigrid = new Multigrid(lattice);
    due = lattice.newArray();
    shares = lattice.newArray();
    flux = fluxOf(field.spec.mobility(), parts.formulas);
    for (CrossMobility cross : field.crossMobilities()) {
      FaceFlux own = fluxOf(cross.mobility(), parts.formulas);
      if (own != null) {
        crossFluxes.put(cross, own);
      }
    }
    double[] range = model.symbols.range(field.linear);
    hasSpectralJets = field.jets.stream().anyMatch(jet -> jet.table() != null);
    hasSpectralPotential = range[0] < range[1]
        || (field.block() != null && !field.block().linear.isZero())
        || field.jets.stream().anyMatch(jet -> jet.table() != null && jet.spec.inEnergy());
  }

  /** Takes the flux at φⁿ + x. */
  void setFlux(Unknown unknown, FrozenMobility mobility, Span potential) {
    if (flux == null) {
      return;
    }
    flux.set(mobility.values.get(field.spec.mobility().conserved()), potential);
    if (positive) {
      int identity = Objects.requireNonNull(field.identity()).index;
      try (Lease content = model.space.leasePoints()) {
        model.space.overPoints(tile -> model.math.combine(
            tile, content, 1, unknown.now().jet(tile, identity), 1, unknown.x()));
        flux.spareEmptyCells(content);
      }
    }
  }

  /** Makes the cycle for a + G(A + H). A is the stencil of the gradient terms, and H is F″ where that is positive. */
  void linearize(Stiffness stiffness, FrozenMobility mobility, double a, Span curvature) {
    int local = field.spec.mobility().local();
    try (Lease values = model.space.leasePoints()) {
      double draining = fit.draining();
      model.space.overPoints(tile -> {
        tile.fill(values, draining);
        if (local != Mobility.NONE) {
          model.math.combine(tile, values, 1, values, 1, mobility.values.get(local));
        }
      });
      multigrid.setCells(curvature, values);
      for (int axis = 0; axis < model.space.grid().dimensions(); axis++) {
        writeTension(axis, stiffness, values);
        multigrid.setFaces(axis, flux, fit.conserving(axis), values);
      }
    }
    multigrid.finish(a);
  }

  /** Turns r into P⁻¹(r − Gμ) for the flux's G, and returns the sum of μ Gμ over the points. */
  double correct(Span r) {
    lattice.load(r, multigrid.right());
    double loss = flux == null ? 0 : flux.subtractFrom(multigrid.right());
    multigrid.solve(r);
    return loss;
  }

  /** Adds the divergence of the flux that another field's μ drives. */
  void addCrossFlux(CrossMobility cross, FrozenMobility mobility, Span potential, Span sum) {
    FaceFlux own = crossFluxes.get(cross);
    if (own == null) {
      return;
    }
    own.set(mobility.values.get(cross.mobility().conserved()), potential);
    Arrays.fill(due, 0);
    own.subtractFrom(due);
    try (Lease part = model.space.leasePoints()) {
      lattice.store(due, part);
      model.space.overPoints(tile -> model.math.combine(tile, sum, 1, sum, -1, part));
    }
  }

  /** Whether G leaves the field's mean alone. */
  boolean conserves() {
    Mobility mobility = field.spec.mobility();
    return mobility.local() == Mobility.NONE
        && mobility.constant().at(0, 0, 0) == 0
        && mobility.timed().stream().allMatch(timed -> timed.symbol().at(0, 0, 0) == 0);
  }

  /** An inexact solve loses mass. This gives each closed region the sum of x that {@code wanted} has, in proportion to {@code parts}. */
  void conserve(Span x, Span wanted, Span parts) {
    double[] change = multigrid.right();
    lattice.load(x, change);
    lattice.load(wanted, due);
    lattice.load(parts, shares);
    // A region that is all but empty cannot give what its history asks for, so the others make up
    // for it.
    if (!new Regions(lattice, field.hasUniformMobility() ? null : flux)
        .balance(change, due, shares, MOST_TAKEN)) {
      new Regions(lattice, null).balance(change, due, shares, Double.MAX_VALUE);
    }
    lattice.store(change, x);
  }

  private @Nullable FaceFlux fluxOf(Mobility mobility, Formulas formulas) {
    Formula shape = mobility.shape();
    try (GridWorkspace workspace = formulas.withoutFields();
        Lease values = shape == null ? null : workspace.copy(shape.evaluate(workspace))) {
      return mobility.conserved() == Mobility.NONE ? null : new FaceFlux(lattice, values);
    }
  }

  private void writeTension(int axis, Stiffness stiffness, Span into) {
    double kappa = fit.kappa(axis, stiffness.typical);
    model.space.overPoints(tile -> {
      tile.fill(into, kappa);
      for (JetOperator jet : field.jets) {
        Span diagonal = stiffness.diagonal(jet);
        if (diagonal != null && StencilFit.gradientAxis(jet) == axis) {
          model.math.combine(tile, into, 1, into, 1, diagonal);
        }
      }
      for (int i = into.offset + tile.at; i < into.offset + tile.at + tile.length; i++) {
        into.data[i] = StencilFit.tension(into.data[i]);
      }
    });
  }
}
