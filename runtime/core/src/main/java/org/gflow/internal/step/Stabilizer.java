package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.kernel.ModeSolve;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.settings.Options;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.JetState;
import org.gflow.internal.state.State;
import org.jspecify.annotations.Nullable;

/** The stabiliser S of each field for one step: the user's number, or the least that is stable. */
final class Stabilizer {
  private record Room(double h, double ofL, double value, int repeats) {}

  private static final int VECTOR = 32;
  private static final int REPEATS = 4;

  private final State state;
  private final double[] fixed;

  /** For each field one value, repeated to a vector's length: S, or the constant part of H. */
  private final Span[] constants;

  /** The least G(L + S) of each field with a fixed S and a constant G, or 0. */
  private final double[] leastStiffness;

  /** Whether the automatic S of this step is zero in every mode, and so needs no table. */
  private final boolean[] vanishes;

  private final @Nullable Room[] rooms;
  private final Tally tally;
  private final double[] curvatures;
  private boolean anyAutomatic;

  Stabilizer(State state, List<Double> settings) {
    this.state = state;
    fixed = new double[state.fields.size()];
    constants = new Span[fixed.length];
    leastStiffness = new double[fixed.length];
    vanishes = new boolean[fixed.length];
    rooms = new Room[fixed.length];
    tally = state.space.tally(1);
    curvatures = new double[state.jets.size()];
    for (FieldState field : state.fields) {
      double value = settings.get(field.index);
      fixed[field.index] = value;
      constants[field.index] = state.space.buffer(VECTOR);
      anyAutomatic |= isAutomatic(field);
      if (!isAutomatic(field)) {
        fill(constants[field.index], value);
        leastStiffness[field.index] = field.spec.mobility().varies() || !field.hasNegativeLinear
            ? 0
            : leastStiffness(field, value);
      }
    }
  }

  boolean needsCurvature() {
    return anyAutomatic;
  }

  /** The user's S, or 0 for {@code auto}. */
  double fixed(FieldState field) {
    return isAutomatic(field) ? 0 : fixed[field.index];
  }

  /** Whether S is known to be zero in every mode in this step. */
  boolean isZero(FieldState field) {
    return isAutomatic(field)
        ? vanishes[field.index]
        : fixed[field.index] == 0 && !(field.spec.mobility().varies() && field.hasNegativeLinear);
  }

  /** Whether χ = a/h + θG(L + S) is positive in every mode. An automatic S sees to that itself. */
  boolean allows(Weights weights, double h) {
    for (double stiffness : leastStiffness) {
      if (!(weights.a() / h + weights.theta() * stiffness > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the bound on the Hessian from the pass that has just run. */
  void update(Slope slope, Weights weights, double h) {
    for (FieldState field : state.fields) {
      if (isAutomatic(field)) {
        double constant = 0;
        double largest = 0;
        for (JetState jet : field.jets) {
          curvatures[jet.index] = slope.curvature(jet);
          constant += jet.table == null ? curvatures[jet.index] : 0;
          largest += curvatures[jet.index] * jet.weight * jet.weight;
        }
        vanishes[field.index] = !field.spec.mobility().varies()
            && !field.hasNegativeLinear
            && weights.ofH() * largest < 0.999 * room(field, weights.ofL(), h);
        fill(constants[field.index], vanishes[field.index] ? 0 : constant);
      }
    }
  }

  /**
   * Points {@code solve} at this tile's S, for the weights, h, L and G that it holds. A table goes
   * into {@code room}. The scratch arrays 2 and 3 are overwritten.
   */
  void provide(Tile tile, FieldState field, ModeSolve solve, Span room) {
    Span constant = constants[field.index];
    boolean tabulated =
        (isAutomatic(field) && !vanishes[field.index]) || field.spec.mobility().varies();
    solve.stabilizer = tabulated ? room : constant;
    solve.stabilizerMask = tabulated ? -1 : 0;
    if (tabulated && isAutomatic(field)) {
      solve.curvature = constant;
      solve.curvatureMask = 0;
      addDerivatives(tile, field, solve);
      state.math.stabilize(tile, solve);
    } else if (tabulated) {
      // The Krylov method needs L + S ≥ 0.
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        room.data[room.offset + k] =
            Math.max(fixed[field.index], -field.linear.data[field.linear.offset + k]);
      }
    }
  }

  /**
   * A lower bound of 1/(hG) − ofL L over the modes: S is zero while ofH H stays under it. It is made
   * exact, at the price of a pass, once a step has been repeated.
   */
  private double room(FieldState field, double ofL, double h) {
    Room known = rooms[field.index];
    if (known == null || known.h() != h || known.ofL() != ofL) {
      known = new Room(h, ofL, 1 / (h * field.largestMobility), 0);
    } else if (known.repeats() < REPEATS) {
      double value = known.repeats() + 1 < REPEATS ? known.value() : 1 / tightest(field, ofL, h);
      known = new Room(h, ofL, value, known.repeats() + 1);
    }
    rooms[field.index] = known;
    return known.value();
  }

  private double tightest(FieldState field, double ofL, double h) {
    return largestOverModes(k -> {
      double rate = h * field.mobility.data[field.mobility.offset + k];
      return rate / (1 - ofL * rate * field.linear.data[field.linear.offset + k]);
    });
  }

  /** H(k) = Σ h_j |D_j(k)|². */
  private void addDerivatives(Tile tile, FieldState field, ModeSolve solve) {
    Extent tables = tile.tables();
    for (int j = 0; j < field.jets.size(); j++) {
      JetState jet = field.jets.get(j);
      if (jet.table == null || curvatures[jet.index] == 0) {
        continue;
      }
      Span sum = tile.scratchTable(2);
      Span scaled = tile.scratchTable(3);
      if (solve.curvatureMask == 0) {
        tables.fill(sum, solve.curvature.data[solve.curvature.offset]);
        solve.curvature = sum;
        solve.curvatureMask = -1;
      }
      state.math.combine(tables, scaled, curvatures[jet.index], jet.table, 0, jet.table);
      state.math.multiplyAdd(tables, sum, jet.table, scaled);
    }
  }

  private double leastStiffness(FieldState field, double stabilizer) {
    return -largestOverModes(k -> -field.mobility.data[field.mobility.offset + k]
        * (field.linear.data[field.linear.offset + k] + stabilizer));
  }

  /** The largest of 0 and a function of the index into the tables. */
  private double largestOverModes(IntToDoubleFunction function) {
    tally.clear();
    state.space.overModes(tile -> {
      double largest = 0;
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        largest = Math.max(largest, function.applyAsDouble(k));
      }
      tally.raise(tile, 0, largest);
    });
    return tally.largest(0);
  }

  private boolean isAutomatic(FieldState field) {
    return fixed[field.index] == Options.AUTO;
  }

  private static void fill(Span constant, double value) {
    Arrays.fill(constant.data, constant.offset, constant.offset + VECTOR, value);
  }
}
