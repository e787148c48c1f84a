package org.gflow.internal.implicit;

import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.Stabilizer;

/**
 * The equation of a field that is kept as modes. P is a + G(L + S) in each mode, with a varying G at its largest,
 * and S a typical F″.
 */
final class ModalEquation implements FieldEquation {
  private final Discretization model;
  private final Arithmetic math;
  private final Accepted now;
  private final FieldOperators field;
  private final Span x, known;
  private final Increment increment;
  private final JetChannels channels;

  /** The tables of 1/P, and of P over the least that a + G E″ can be. */
  private final Span inverse, excess;

  ModalEquation(Unknown unknown, Loans loans) {
    now = unknown.now();
    model = now.model;
    math = model.math;
    field = unknown.field();
    x = unknown.x();
    known = unknown.known();
    increment = unknown.increment();
    channels = unknown.channels();
    inverse = loans.keep(model.space.leaseTable());
    excess = loans.keep(model.space.leaseTable());
  }

  @Override
  public void spread() {
    model.space.overModes(tile -> channels.spread(tile, field, x));
  }

  @Override
  public void linearize(Stiffness stiffness, FrozenMobility mobility, double a, double[] units) {
    model.space.overModes(tile -> {
      try (Lease room = tile.scratchTable()) {
        writeSymbol(tile, stiffness.typical, mobility.bound(tile, field, room), a, inverse);
        writeSymbol(tile, stiffness.softest, mobility.lowerBound(tile, field, room), a, excess);
      }
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        double symbol = inverse.data[inverse.offset + k];
        excess.data[excess.offset + k] = symbol / excess.data[excess.offset + k];
        inverse.data[inverse.offset + k] = 1 / symbol;
      }
    });
  }

  @Override
  public double correct(FrozenMobility mobility, double a, List<Lease> corrections) {
    Span r = corrections.get(field.index);
    if (!field.spec.mobility().varies()) {
      return model.sumOverModes(tile -> {
        try (Lease potential = tile.scratch()) {
          writePotential(tile, potential, r);
          math.multiply(tile, r, field.mobility, potential);
          return precondition(tile, a, potential, r);
        }
      });
    }
    try (Lease potential = model.space.leaseModes()) {
      model.space.overModes(tile -> writePotential(tile, potential, r));
      mobility.apply(field, potential, r);
      return model.sumOverModes(tile -> precondition(tile, a, potential, r));
    }
  }

  @Override
  public Shortfall bound(FieldOperators which, Span r, double norm) {
    return Shortfall.of(model, excess, r, x);
  }

  @Override
  public void conclude(double a) {
    model.space.overModes(tile -> {
      tile.copy(x, increment.p(field));
      channels.spread(tile, field, x);
    });
  }

  /** a + G max(0, L + Σ h_j |D_j|²). */
  private void writeSymbol(Modes tile, double[] curvatures, Span mobility, double a, Span into) {
    Stabilizer.writeCurvature(math, tile, field, curvatures, into);
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double stiffness = into.data[into.offset + k] + field.linear.data[field.linear.offset + k];
      into.data[into.offset + k] =
          stiffness > 0 ? a + mobility.data[mobility.offset + k] * stiffness : a;
    }
  }

  private void writePotential(Modes tile, Span potential, Span room) {
    channels.gather(tile, field, potential);
    math.combine(tile, room, 1, now.modes(tile, field), 1, x);
    math.multiplyAdd(tile, potential, field.linear, room);
  }

  /** Turns Gμ into r, and returns this tile's part of (μ, Gμ). */
  private double precondition(Modes tile, double a, Span potential, Span r) {
    double loss = math.dot(tile, potential, r);
    math.combine(tile, r, -1, r, -1, known);
    math.combine(tile, r, 1, r, -a, x);
    math.multiply(tile, r, inverse, r);
    return loss;
  }
}
