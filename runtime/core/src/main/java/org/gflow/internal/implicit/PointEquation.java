package org.gflow.internal.implicit;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.step.FrozenMobility;
import org.jspecify.annotations.Nullable;

/** The equation of a field that is kept at the points. μ is spectral, the flux is local, and P is a multigrid cycle. */
final class PointEquation implements FieldEquation {
  /** P follows F″ point by point, and the weights make up for the rest. So r falls short by no more than this. */
  private static final double SHORTFALL = 10;

  private final Discretization model;
  private final Arithmetic math;
  private final Unknown unknown;
  private final FieldOperators field;
  private final Stencils stencils;
  private final double size;
  private final @Nullable Span slope;
  private final @Nullable Headroom headroom;
  private final PointWeights weights;

  /** μ, and whether it is that of the present x. */
  private final Span potential;

  private boolean hasPotential;

  /** The equation of another field that is kept at the points. */
  private final IntFunction<PointEquation> partners;

  /** {@code slope} takes ∂F/∂φ at the points; null if F does not depend on the field's own value. */
  PointEquation(
      Unknown unknown,
      @Nullable Span slope,
      Stencils stencils,
      double size,
      IntFunction<PointEquation> partners,
      Loans loans) {
    this.partners = partners;
    this.unknown = unknown;
    this.slope = slope;
    this.stencils = stencils;
    this.size = size;
    field = unknown.field();
    model = unknown.now().model;
    math = model.math;
    potential = loans.keep(model.space.leasePoints());
    headroom = Headroom.of(unknown, size, stencils.positive, loans);
    weights = new PointWeights(unknown, stencils.fit, size, loans);
  }

  @Override
  public void spread() {
    hasPotential = false;
    if (stencils.hasSpectralPotential || stencils.hasSpectralJets || !model.blocks.isEmpty()) {
      spreadThroughModes(false);
    }
  }

  @Override
  public void linearize(Stiffness stiffness, FrozenMobility mobility, double a, double[] units) {
    JetOperator identity = field.identity();
    Span diagonal = identity == null ? null : stiffness.diagonal(identity);
    updateFlux(mobility);
    if (headroom != null) {
      headroom.update();
    }
    try (Lease curvature = model.space.leasePoints()) {
      model.space.overPoints(tile -> {
        for (int i = tile.at; i < tile.at + tile.length; i++) {
          curvature.data[curvature.offset + i] =
              diagonal == null ? 0 : Math.max(0, diagonal.data[diagonal.offset + i]);
        }
      });
      stencils.linearize(stiffness, mobility, a, curvature);
      weights.update(stiffness, mobility, a, units[field.index], curvature, headroom);
    }
  }

  @Override
  public double correct(FrozenMobility mobility, double a, List<Lease> corrections) {
    Span r = corrections.get(field.index);
    int local = field.spec.mobility().local();
    Tally loss = model.space.tally(1);
    updateFlux(mobility);
    model.space.overPoints(tile -> tile.fill(r, 0));
    if (field.hasUniformMobility()) {
      addUniform((tile, room) -> mobility.uniformPart(tile, field, room), potential, r);
    }
    field.crossMobilities().forEach(cross -> addCross(cross, mobility, r));
    model.space.overPoints(tile -> {
      if (local != Mobility.NONE) {
        math.multiplyAdd(tile, r, mobility.values.get(local), potential);
      }
      loss.add(tile, 0, math.dot(tile, r, potential));
      math.combine(tile, r, -1, r, -1, unknown.known());
      math.combine(tile, r, 1, r, -a, unknown.x());
    });
    return (loss.sum(0) + stencils.correct(r)) / (double) model.space.grid().size();
  }

  @Override
  public Span weights() {
    return weights.weights;
  }

  @Override
  public Shortfall bound(FieldOperators which, Span r, double norm) {
    return new Shortfall(SHORTFALL * norm, norm);
  }

  @Override
  public boolean move(Tile tile, Span x, Span target) {
    if (headroom == null) {
      tile.copy(target, x);
      return false;
    }
    boolean stale = false;
    for (int i = tile.at; i < tile.at + tile.length; i++) {
      x.data[x.offset + i] =
          headroom.restrain(i, x.data[x.offset + i], target.data[target.offset + i]);
      stale |= weights.isStale(i, x.data[x.offset + i]);
    }
    return stale;
  }

  @Override
  public void conclude(double a) {
    if (stencils.conserves()) {
      try (Lease wanted = model.space.leasePoints();
          Lease shares = model.space.leasePoints()) {
        model.space.overPoints(tile -> {
          math.scale(tile, wanted, -1 / a, unknown.known());
          for (int i = tile.at; i < tile.at + tile.length; i++) {
            double share = size / weights().data[weights().offset + i];
            shares.data[shares.offset + i] = headroom == null
                ? share
                : Math.min(share, headroom.left(i, unknown.x().data[unknown.x().offset + i]));
          }
        });
        stencils.conserve(unknown.x(), wanted, shares);
      }
    }
    spreadThroughModes(stencils.conserves() && field.spec.forcing() == null);
  }

  private void spreadThroughModes(boolean keepsMean) {
    Span modes = unknown.increment().p(field);
    try (Channel channel = model.space.leaseChannel(0)) {
      model.space.overPoints(List.of(), List.of(channel), tile -> tile.send(unknown.x(), channel));
      model.space.overModes(tile -> {
        tile.receive(channel, modes);
        if (keepsMean) {
          tile.takeMean(modes);
        }
        unknown.channels().spread(tile, field, modes);
      });
    }
  }

  private void updateFlux(FrozenMobility mobility) {
    if (!hasPotential) {
      writePotential();
      stencils.setFlux(unknown, mobility, potential);
      hasPotential = true;
    }
  }

  private void writePotential() {
    if (stencils.hasSpectralPotential) {
      try (Channel channel = model.space.leaseChannel(0)) {
        model.space.overModes(tile -> {
          try (Lease sum = tile.scratch()) {
            unknown.writePotential(tile, sum);
            tile.send(sum, channel);
          }
        });
        model.space.overPoints(
            List.of(channel), List.of(), tile -> tile.receive(channel, potential));
      }
    }
    model.space.overPoints(tile -> {
      if (!stencils.hasSpectralPotential) {
        tile.fill(potential, 0);
      }
      if (slope != null) {
        math.combine(tile, potential, 1, potential, 1, slope);
      }
    });
  }

  private void addCross(CrossMobility cross, FrozenMobility mobility, Span sum) {
    PointEquation partner = partners.apply(cross.partnerOf(field.index));
    partner.updateFlux(mobility);
    FieldBlock block = Objects.requireNonNull(field.block());
    Span constant = Objects.requireNonNull(
        block.mobility.part(block.place(cross.first()), block.place(cross.second()), false));
    if (field.hasUniformMobility()) {
      addUniform((tile, room) -> constant, partner.potential, sum);
    }
    int local = cross.mobility().local();
    if (local != Mobility.NONE) {
      model.space.overPoints(
          tile -> math.multiplyAdd(tile, sum, mobility.values.get(local), partner.potential));
    }
    stencils.addCrossFlux(cross, mobility, partner.potential, sum);
  }

  /** Adds a symbol, applied to values at the points. It may make its table in the room that it is given. */
  private void addUniform(BiFunction<Modes, Span, Span> symbol, Span values, Span sum) {
    try (Channel channel = model.space.leaseChannel(0)) {
      model.space.overPoints(List.of(), List.of(channel), tile -> tile.send(values, channel));
      model.space.overModes(tile -> {
        try (Lease modes = tile.scratch();
            Lease room = tile.scratchTable()) {
          tile.receive(channel, modes);
          math.multiply(tile, modes, symbol.apply(tile, room), modes);
          tile.send(modes, channel);
        }
      });
      model.space.overPoints(List.of(channel), List.of(), tile -> {
        try (Lease part = tile.scratch()) {
          tile.receive(channel, part);
          math.combine(tile, sum, 1, sum, 1, part);
        }
      });
    }
  }
}
