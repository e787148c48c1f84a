package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.ModeMatrix;

/** The matrix χ = (1 − R) a/h − θA + θG(L + S) of one block, in one attempt at a multiplier step. */
final class BlockSystem {
  /** The energy law then holds to this share of one step's dissipation. */
  private static final double TOLERANCE = 1e-11;

  /** Past this, half the step is the cheaper way. */
  private static final int MOST_ITERATIONS = 200;

  final FieldBlock block;

  /** The table of S for each of the block's fields. */
  final List<Span> stabilizers = new ArrayList<>();

  private final Discretization model;
  private final Arithmetic math;
  private final FrozenMobility mobility;
  private final double rate, theta;

  /** Of χ, or where G varies of χ with G at its largest. */
  private final ModeMatrix inverse;

  BlockSystem(FieldBlock block, LinearStep step, Stabilization stabilization, Loans loans) {
    this.block = block;
    mobility = step.slope().mobility();
    model = mobility.model;
    math = model.math;
    rate = step.weights().a() / step.h();
    theta = step.weights().theta();
    block.fields.forEach(field -> stabilizers.add(loans.keep(model.space.leaseTable())));
    inverse = ModeMatrix.dense(
        math, block.fields.size(), block.isComplex(), () -> loans.keep(model.space.leaseTable()));
    model.space.overModes(tile -> tabulate(tile, stabilization));
  }

  /** Turns b into χ⁻¹b, and returns whether that has converged. */
  boolean solve(List<? extends Span> b) {
    model.space.overModes(tile -> inverse.apply(tile, b));
    boolean converged = !block.varies() || iterate(b);
    if (model.nyquist.isDropped()) {
      model.space.overModes(tile -> {
        for (int i = 0; i < b.size(); i++) {
          model.nyquist.takeOut(tile, block.fields.get(i), b.get(i));
        }
      });
    }
    return converged;
  }

  private void tabulate(Modes tile, Stabilization stabilization) {
    try (Loans scratch = new Loans()) {
      ModeMatrix stiffness = block.linear.withDiagonal(i -> {
        Span sum = scratch.keep(tile.scratchTable());
        stabilization.write(tile, block.fields.get(i), stabilizers.get(i));
        math.combine(tile.tables(), sum, 1, block.fields.get(i).linear, 1, stabilizers.get(i));
        return sum;
      });
      inverse.clear(tile);
      inverse.addProduct(
          tile,
          block.mobility.withDiagonal(
              i -> mobility.bound(tile, block.fields.get(i), scratch.keep(tile.scratchTable()))),
          stiffness);
      inverse.add(tile, theta - 1, inverse);
      inverse.add(tile, -theta, block.ofState);
      inverse.add(tile, -rate, block.ofRates);
      for (int i = 0; i < block.fields.size(); i++) {
        inverse.addToDiagonal(tile, i, rate);
      }
      inverse.invert(tile);
    }
  }

  /** Van der Vorst's BiCGStab on the preconditioned equations, since a forcing makes χ unsymmetric. x comes in as their right-hand side. */
  private boolean iterate(List<? extends Span> x) {
    try (Loans loans = new Loans()) {
      List<Lease> r = lease(loans),
          first = lease(loans),
          p = lease(loans),
          v = lease(loans),
          t = lease(loans);
      for (List<Lease> copy : List.of(r, first, p)) {
        combine(copy, 1, x, 0, x);
      }
      combine(x, 0, x, 0, x);
      double rho = model.dot(r, r);
      double goal = TOLERANCE * TOLERANCE * rho;
      for (int iteration = 0;
          iteration < MOST_ITERATIONS && rho != 0 && Double.isFinite(rho);
          iteration++) {
        apply(p, v);
        double alpha = rho / model.dot(first, v);
        combine(x, 1, x, alpha, p);
        combine(r, 1, r, -alpha, v);
        if (model.dot(r, r) <= goal) {
          return true;
        }
        apply(r, t);
        double omega = model.dot(t, r) / model.dot(t, t);
        combine(x, 1, x, omega, r);
        combine(r, 1, r, -omega, t);
        if (model.dot(r, r) <= goal) {
          return true;
        }
        double before = rho;
        rho = model.dot(first, r);
        combine(p, 1, p, -omega, v);
        combine(p, rho / before * alpha / omega, p, 1, r);
      }
      return goal == 0;
    }
  }

  /** The preconditioner times χ. */
  private void apply(List<Lease> x, List<Lease> image) {
    mobility.forms.countIteration();
    try (Loans loans = new Loans()) {
      List<Lease> potentials = lease(loans);
      model.space.overModes(tile -> {
        for (int i = 0; i < x.size(); i++) {
          math.multiply(tile, potentials.get(i), stabilizers.get(i), x.get(i));
          model.addLinear(
              tile,
              block.fields.get(i),
              field -> x.get(block.place(field.index)),
              potentials.get(i));
        }
      });
      mobility.apply(block, potentials, image);
      model.space.overModes(tile -> {
        for (int i = 0; i < x.size(); i++) {
          Span sum = image.get(i);
          Span part = potentials.get(i);
          math.combine(tile, sum, theta, sum, rate, x.get(i));
          tile.fill(part, 0);
          block.ofState.addRow(tile, i, x::get, part);
          math.combine(tile, sum, 1, sum, -theta, part);
          tile.fill(part, 0);
          block.ofRates.addRow(tile, i, x::get, part);
          math.combine(tile, sum, 1, sum, -rate, part);
        }
        inverse.apply(tile, image);
      });
    }
  }

  private List<Lease> lease(Loans loans) {
    return block.fields.stream()
        .map(field -> loans.keep(model.space.leaseModes()))
        .toList();
  }

  private void combine(
      List<? extends Span> out,
      double a,
      List<? extends Span> x,
      double b,
      List<? extends Span> y) {
    model.space.overModes(tile -> {
      for (int i = 0; i < out.size(); i++) {
        math.combine(tile, out.get(i), a, x.get(i), b, y.get(i));
      }
    });
  }
}
