package org.gflow.internal.implicit;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.FrozenMobility;

/** The equations of those fields of a block that are kept as modes. An instant field's is μ + known = 0. */
final class BlockEquation implements FieldEquation {
  private final Discretization model;
  private final Arithmetic math;
  private final FieldBlock block;
  private final BlockInverse inverse;
  private final List<Unknown> unknowns;

  BlockEquation(FieldBlock block, List<Unknown> unknowns, Homes homes, Loans loans) {
    this.block = block;
    this.unknowns = unknowns;
    model = homes.model;
    math = model.math;
    inverse = new BlockInverse(block, homes, loans);
  }

  /** The table of how far a force on one of the block's fields moves it. */
  Span response(FieldOperators field) {
    return inverse.responses.get(block.place(field.index));
  }

  @Override
  public void spread() {
    model.space.overModes(tile -> {
      for (Unknown unknown : unknowns) {
        tile.copy(unknown.x(), unknown.increment().p(unknown.field()));
        unknown.channels().spread(tile, unknown.field(), unknown.x());
      }
    });
  }

  @Override
  public void linearize(Stiffness stiffness, FrozenMobility mobility, double a, double[] units) {
    inverse.update(stiffness, mobility, a);
  }

  @Override
  public double correct(FrozenMobility mobility, double a, List<Lease> corrections) {
    try (Loans loans = new Loans()) {
      List<Lease> potentials =
          unknowns.stream().map(unknown -> loans.keep(model.space.leaseModes())).toList();
      List<Lease> r = unknowns.stream()
          .map(unknown -> corrections.get(unknown.field().index))
          .toList();
      model.space.overModes(tile -> {
        for (int i = 0; i < r.size(); i++) {
          unknowns.get(i).writePotential(tile, potentials.get(i));
        }
      });
      applyMobility(mobility, potentials, r, loans);
      return model.sumOverModes(tile -> precondition(tile, a, potentials, r));
    }
  }

  @Override
  public Shortfall bound(FieldOperators which, Span r, double norm) {
    return Shortfall.of(
        model,
        inverse.excesses.get(block.place(which.index)),
        r,
        unknowns.get(place(which)).x());
  }

  @Override
  public void conclude(double a) {
    spread();
  }

  /** G never couples a field that is kept as modes to one at the points. */
  private void applyMobility(
      FrozenMobility mobility, List<Lease> potentials, List<Lease> r, Loans loans) {
    if (unknowns.stream().noneMatch(unknown -> unknown.field().hasCrossMobility())) {
      for (int i = 0; i < r.size(); i++) {
        mobility.apply(unknowns.get(i).field(), potentials.get(i), r.get(i));
      }
      return;
    }
    Supplier<Span> zero = () -> {
      Span array = loans.keep(model.space.leaseModes());
      model.space.overModes(tile -> tile.fill(array, 0));
      return array;
    };
    mobility.apply(block, byRow(potentials, zero), byRow(r, zero));
  }

  /** Turns Gμ into r, and returns this tile's part of (μ, Gμ). */
  private double precondition(Modes tile, double a, List<Lease> potentials, List<Lease> r) {
    double loss = 0;
    for (int i = 0; i < r.size(); i++) {
      Unknown unknown = unknowns.get(i);
      Span own = r.get(i);
      if (unknown.field().spec.instant()) {
        math.combine(tile, own, -1, potentials.get(i), -1, unknown.known());
      } else {
        loss += math.dot(tile, potentials.get(i), own);
        math.combine(tile, own, -1, own, -1, unknown.known());
        math.combine(tile, own, 1, own, -a, unknown.x());
      }
    }
    try (Loans scratch = new Loans()) {
      inverse.apply(tile, byRow(r, () -> {
        Span zero = scratch.keep(tile.scratch());
        tile.fill(zero, 0);
        return zero;
      }));
    }
    for (int i = 0; i < r.size(); i++) {
      model.nyquist.takeOut(tile, unknowns.get(i).field(), r.get(i));
    }
    return loss;
  }

  /** The arrays in the block's order, with a filler for each field that is kept at the points. */
  private List<Span> byRow(List<Lease> arrays, Supplier<Span> filler) {
    return block.fields.stream()
        .map(field -> place(field) < 0 ? filler.get() : arrays.get(place(field)))
        .toList();
  }

  private int place(FieldOperators field) {
    return IntStream.range(0, unknowns.size())
        .filter(i -> unknowns.get(i).field().equals(field))
        .findFirst()
        .orElse(-1);
  }
}
