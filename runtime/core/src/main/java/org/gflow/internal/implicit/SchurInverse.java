package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.Jets;
import org.gflow.internal.step.SmallSystem;

/**
 * Gives the multipliers that change the constraints by a wanted amount, roughly: the inverse of Nᵀ W N, for a table W
 * of how far a force moves each field. It is whole among the integrals. Each other constraint stands alone, as a
 * symbol between two scalings at the points.
 */
final class SchurInverse implements Loan {
  /** For each constraint: its change for a move of 1, and the size of its terms, which sets its round-off. */
  final double[] gains, sizes;

  private final Normals normals;
  private final Discretization model;
  private final Arithmetic math;
  private final Loans loans = new Loans();
  private final double[][] matrix;
  private final Loads scalings;
  private final Map<Integer, Span> symbols = new TreeMap<>();

  SchurInverse(Normals normals, Function<FieldOperators, Span> responses) {
    this.normals = normals;
    model = normals.model;
    math = model.math;
    gains = new double[normals.constraints.all.size()];
    sizes = new double[gains.length];
    scalings = new Loads(model, loans);
    for (int which = 0; which < gains.length; which++) {
      double[] squares = measure(which);
      if (scalings.isArray(which)) {
        tabulate(which, squares, responses);
      }
    }
    matrix = amongIntegrals(responses);
  }

  void apply(Loads changes, Loads multipliers) {
    int[] integrals = normals.constraints.integrals;
    double[] solved = SmallSystem.solve(
        matrix,
        Arrays.stream(integrals).mapToDouble(which -> changes.numbers[which]).toArray());
    for (int i = 0; i < integrals.length; i++) {
      multipliers.numbers[integrals[i]] = solved[i];
    }
    symbols.forEach((which, symbol) -> {
      Span scaling = scalings.array(which);
      Span result = multipliers.array(which);
      try (Lease modes = model.space.leaseModes()) {
        Jets.toModes(
            model, (tile, into) -> math.multiply(tile, into, scaling, changes.array(which)), modes);
        Jets.toPoints(model, symbol, 0, tile -> modes, result);
      }
      model.space.overPoints(tile -> math.multiply(tile, result, scaling, result));
    });
  }

  @Override
  public void close() {
    loans.close();
  }

  /** Sets a constraint's size, and returns the mean square of each of its slopes. */
  private double[] measure(int which) {
    List<Integer> jets = normals.density(which).jets();
    Tally tally = model.space.tally(2 * jets.size());
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> slopes = normals.slopes(tile, which, scratch);
        for (int j = 0; j < jets.size(); j++) {
          Span jet = normals.at.jet(tile, jets.get(j), scratch);
          tally.add(tile, 2 * j, math.dot(tile, slopes.get(j), slopes.get(j)));
          tally.add(tile, 2 * j + 1, math.dot(tile, jet, jet));
        }
      }
    });
    double count = (double) model.space.grid().size();
    int wall = normals.constraints.all.get(which).wallAxis();
    double[] squares = new double[jets.size()];
    for (int j = 0; j < squares.length; j++) {
      squares[j] = wall < 0 ? tally.sum(2 * j) / count : 1;
      sizes[which] += Math.sqrt(squares[j] * tally.sum(2 * j + 1) / count);
      gains[which] = Math.hypot(
          gains[which],
          Math.sqrt(tally.sum(2 * j) / count)
              * (wall < 0 ? model.jets.get(jets.get(j)).weight() : 1));
    }
    return squares;
  }

  private double[][] amongIntegrals(Function<FieldOperators, Span> responses) {
    int[] integrals = normals.constraints.integrals;
    double[][] entries = new double[integrals.length][integrals.length];
    try (Loans own = new Loans()) {
      List<List<Lease>> all = Arrays.stream(integrals)
          .mapToObj(which -> normals.constraints.normal(which, normals.at, own))
          .toList();
      for (int i = 0; i < integrals.length; i++) {
        List<Lease> normal = all.get(i);
        Set<Integer> fields = model.fieldsOf(normals.density(integrals[i]));
        gains[integrals[i]] = Math.sqrt(model.dot(normal, normal));
        entries[i] = all.stream()
            .mapToDouble(other -> model.sumOverFields((tile, field) -> {
              if (!fields.contains(field.index)) {
                return 0;
              }
              try (Lease move = tile.scratch()) {
                math.multiply(tile, move, responses.apply(field), normal.get(field.index));
                return math.dot(tile, move, other.get(field.index));
              }
            }))
            .toArray();
      }
    }
    return entries;
  }

  private void tabulate(int which, double[] squares, Function<FieldOperators, Span> responses) {
    List<JetOperator> jets =
        normals.density(which).jets().stream().map(model.jets::get).toList();
    Span symbol = loans.keep(model.space.leaseTable());
    symbols.put(which, symbol);
    model.space.overModes(tile -> {
      tile.tables().fill(symbol, 0);
      for (int j = 0; j < squares.length; j++) {
        if (!jets.get(j).isNested()) {
          addTerm(tile, jets.get(j), squares[j], responses, symbol);
        }
      }
    });
    int wall = normals.constraints.all.get(which).wallAxis();
    if (wall >= 0) {
      restrict(symbol, wall);
    }
    model.space.overModes(tile -> {
      for (int k = symbol.offset + tile.tableAt, end = k + tile.tableLength; k < end; k++) {
        symbol.data[k] = symbol.data[k] == 0 ? 0 : 1 / symbol.data[k];
      }
    });
    model.space.overPoints(tile -> writeScaling(tile, which, jets, wall >= 0));
  }

  private void addTerm(
      Modes tile,
      JetOperator jet,
      double square,
      Function<FieldOperators, Span> responses,
      Span symbol) {
    try (Lease term = tile.scratchTable()) {
      math.scale(tile.tables(), term, square, responses.apply(model.fields.get(jet.spec.field())));
      Span table = jet.table();
      if (table != null) {
        math.multiply(tile.tables(), term, table, term);
        math.multiply(tile.tables(), term, table, term);
      }
      math.combine(tile.tables(), symbol, 1, symbol, 1, term);
    }
  }

  /** The mean slope over that at each point; 0 where there is none, as off a wall. */
  private void writeScaling(Points tile, int which, List<JetOperator> jets, boolean atWall) {
    Span scaling = scalings.array(which);
    try (Loans scratch = new Loans()) {
      List<Span> slopes = normals.slopes(tile, which, scratch);
      for (int j = 0; j < jets.size(); j++) {
        math.scale(tile, slopes.get(j), jets.get(j).weight(), slopes.get(j));
        math.multiplyAdd(tile, scaling, slopes.get(j), slopes.get(j));
      }
    }
    for (int i = scaling.offset + tile.at, end = i + tile.length; i < end; i++) {
      scaling.data[i] =
          scaling.data[i] == 0 ? 0 : atWall ? 1 : gains[which] / Math.sqrt(scaling.data[i]);
    }
  }

  /** Turns a symbol into what it does within the cells beside a wall, by its answer to a spike in the corner. */
  private void restrict(Span symbol, int wall) {
    try (Lease spike = model.space.leaseModes();
        Lease answer = model.space.leaseModes();
        Lease points = model.space.leasePoints()) {
      Jets.toModes(
          model,
          (tile, into) -> {
            tile.fill(into, 1);
            for (int axis = 0; axis < model.space.grid().dimensions(); axis++) {
              keepFirstCells(tile, axis, into);
            }
          },
          spike);
      Jets.toPoints(model, symbol, 0, tile -> spike, points);
      Jets.toModes(
          model,
          (tile, into) -> {
            tile.copy(points, into);
            keepFirstCells(tile, wall, into);
          },
          answer);
      model.space.overModes(tile -> {
        for (int k = 0; k < tile.tableLength; k++) {
          double product = 0;
          double square = 0;
          for (int i = tile.at + k; i < tile.at + tile.length; i += tile.tableLength) {
            product += answer.data[answer.offset + i] * spike.data[spike.offset + i];
            square += spike.data[spike.offset + i] * spike.data[spike.offset + i];
          }
          symbol.data[symbol.offset + tile.tableAt + k] = square == 0 ? 0 : product / square;
        }
      });
    }
  }

  private void keepFirstCells(Points tile, int axis, Span values) {
    double[] first = new double[model.space.grid().shape()[axis]];
    first[0] = 1;
    try (Lease mask = tile.scratch()) {
      tile.fillAlong(axis, first, mask);
      math.multiply(tile, values, mask, values);
    }
  }
}
