package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.ModeMatrix;
import org.gflow.internal.step.FrozenMobility;
import org.gflow.internal.step.Stabilizer;

/**
 * The preconditioner of a block over the modes: the inverse of P = a(1 − R) − A + G(L + S), with a varying G at its
 * largest, and S a typical F″. The row of an instant field is L + S alone. A field that is kept at the points is cut off
 * from the others.
 */
final class BlockInverse {
  /** This share on the diagonal leaves alone what L does not feel of several instant fields. */
  private static final double RIDGE = 1e-8;

  /** Walls and constraints hold a field's mean about this share as firmly as its softest wave is held. */
  private static final double OF_SOFTEST_WAVE = 0.25;

  /** The r of an instant field is taken to understate its error by between these factors. */
  private static final double LEAST_EXCESS = 2, MOST_EXCESS = 30;

  /** By row: the tables of the most by which r understates the error, and of the diagonal of P⁻¹G. */
  final List<Span> excesses = new ArrayList<>(), responses = new ArrayList<>();

  private final Discretization model;
  private final Arithmetic math;
  private final Homes homes;
  private final FieldBlock block;
  private final ModeMatrix inverse;

  BlockInverse(FieldBlock block, Homes homes, Loans loans) {
    this.block = block;
    this.homes = homes;
    model = homes.model;
    math = model.math;
    Supplier<Span> tables = () -> loans.keep(model.space.leaseTable());
    inverse = ModeMatrix.dense(math, block.fields.size(), block.isComplex(), tables);
    for (int row = 0; row < block.fields.size(); row++) {
      excesses.add(tables.get());
      responses.add(tables.get());
    }
  }

  void update(Stiffness stiffness, FrozenMobility mobility, double a) {
    double[] floors =
        block.fields.stream().mapToDouble(field -> floor(field, stiffness)).toArray();
    model.space.overModes(tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> own = new ArrayList<>();
        List<Span> bounds = new ArrayList<>();
        for (FieldOperators field : block.fields) {
          Span table = scratch.keep(tile.scratchTable());
          // At the points this row only tells a response, and a tail's F″ would stifle that.
          writeStiffness(
              tile,
              field,
              homes.isAtPoints(field) ? stiffness.mildest : stiffness.typical,
              floors[own.size()],
              table);
          own.add(table);
          Span room = scratch.keep(tile.scratchTable());
          tile.tables().fill(room, 1);
          bounds.add(field.spec.instant() ? room : mobility.bound(tile, field, room));
        }
        tabulate(tile, own, bounds, a);
        for (int row = 0; row < own.size(); row++) {
          math.multiply(tile.tables(), responses.get(row), inverse.diagonal(row), bounds.get(row));
          if (block.fields.get(row).spec.instant()) {
            writeInstantExcess(tile, row, stiffness, floors[row], own.get(row));
          } else {
            math.multiply(tile.tables(), excesses.get(row), bounds.get(row), own.get(row));
            finishExcess(tile, row, stiffness, mobility, floors[row], a);
          }
        }
      }
    });
  }

  /** Multiplies the block's arrays by P⁻¹. */
  void apply(Modes tile, List<? extends Span> arrays) {
    inverse.apply(tile, arrays);
  }

  private void tabulate(Modes tile, List<Span> own, List<Span> bounds, double a) {
    inverse.clear(tile);
    inverse.addProduct(
        tile, block.mobility.withDiagonal(bounds::get), block.linear.withDiagonal(own::get));
    inverse.add(tile, -1, block.ofState);
    inverse.add(tile, -a, block.ofRates);
    for (int row = 0; row < own.size(); row++) {
      FieldOperators field = block.fields.get(row);
      Span growth = block.ofState.part(row, row, false);
      Span diagonal = inverse.diagonal(row);
      // A field's own growth would make P singular at some step.
      for (int k = tile.tableAt; growth != null && k < tile.tableAt + tile.tableLength; k++) {
        diagonal.data[diagonal.offset + k] += Math.max(0, growth.data[growth.offset + k]);
      }
      if (field.spec.instant()) {
        math.scale(tile.tables(), diagonal, 1 + RIDGE, diagonal);
      } else {
        inverse.addToDiagonal(tile, row, a);
      }
      for (int other = 0; homes.isAtPoints(field) && other < own.size(); other++) {
        if (other != row) {
          inverse.clear(tile, row, other);
          inverse.clear(tile, other, row);
        }
      }
    }
    inverse.invert(tile);
  }

  /** L + S, and no nearer to zero than the floor. Only that of an instant field may be negative. */
  private void writeStiffness(
      Modes tile, FieldOperators field, double[] curvatures, double floor, Span into) {
    Stabilizer.writeCurvature(math, tile, field, curvatures, into);
    boolean signed = field.spec.instant();
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double sum = into.data[into.offset + k] + field.linear.data[field.linear.offset + k];
      into.data[into.offset + k] = (signed ? Math.abs(sum) : sum) > Math.abs(floor) ? sum : floor;
    }
  }

  /** What stands in for a stiffness of zero, where something that P lacks may hold that mode. */
  private double floor(FieldOperators field, Stiffness stiffness) {
    if (!field.spec.instant() && field.jets.stream().noneMatch(jet -> jet.spec.atWall())) {
      return 0;
    }
    Tally tally = model.space.tally(2);
    model.space.overModes(tile -> {
      try (Lease table = tile.scratchTable()) {
        writeStiffness(tile, field, stiffness.typical, 0, table);
        double softest = Double.POSITIVE_INFINITY;
        for (int k = table.offset + tile.tableAt, end = k + tile.tableLength; k < end; k++) {
          softest = table.data[k] == 0 ? softest : Math.min(softest, Math.abs(table.data[k]));
        }
        tally.raise(tile, 0, 1 / softest);
        tally.add(tile, 1, math.sum(tile.tables(), table));
      }
    });
    if (tally.largest(0) == 0) {
      return field.spec.instant() ? 1 : 0;
    }
    return Math.copySign(OF_SOFTEST_WAVE / tally.largest(0), tally.sum(1));
  }

  /** The table comes in as G(L + S). The softest that the row can be is what the others leave of it, less its own slack. */
  private void finishExcess(
      Modes tile, int row, Stiffness stiffness, FrozenMobility mobility, double floor, double a) {
    FieldOperators field = block.fields.get(row);
    Span excess = excesses.get(row);
    Span real = inverse.diagonal(row);
    try (Lease soft = tile.scratchTable();
        Lease room = tile.scratchTable()) {
      writeStiffness(tile, field, stiffness.softest, floor, soft);
      math.multiply(tile.tables(), soft, mobility.lowerBound(tile, field, room), soft);
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        double slack = Math.max(0, excess.data[excess.offset + k] - soft.data[soft.offset + k]);
        excess.data[excess.offset + k] =
            1 + slack / Math.max(a, 1 / Math.abs(real.data[real.offset + k]) - slack);
      }
    }
  }

  private void writeInstantExcess(
      Modes tile, int row, Stiffness stiffness, double floor, Span typical) {
    Span excess = excesses.get(row);
    writeStiffness(tile, block.fields.get(row), stiffness.mildest, floor, excess);
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double contrast = typical.data[typical.offset + k] / excess.data[excess.offset + k];
      excess.data[excess.offset + k] =
          contrast > 0 ? Math.min(MOST_EXCESS, LEAST_EXCESS * Math.max(1, contrast)) : MOST_EXCESS;
    }
  }
}
