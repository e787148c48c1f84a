package org.gflow.internal.step;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.gflow.Scheme;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Weights;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;

/** Chooses the stabiliser S of each field for a step: the user's number, or the least that is stable. */
public final class Stabilizer {
  /** A mean is far from zero at this many times the field's size about it. */
  private static final double FAR_FROM_ZERO = 30;

  /** For each field, 1 if S acts on φ − φⁿ, and 0 if it acts on φ. Checkpoints store it. */
  public final double[] centred;

  private final Discretization model;
  private final Settings settings;

  /** The least G(L + S) of each field with a fixed S and a constant G, or 0. */
  private final double[] leastStiffness;

  /** The exact {@link #room} of each field at the run's own fixed step, by a scheme's share of L. */
  private final Map<Double, double[]> exactRooms = new HashMap<>();

  private final boolean anyAutomatic;

  Stabilizer(Discretization model, Settings settings) {
    this.model = model;
    this.settings = settings;
    centred = new double[model.fields.size()];
    leastStiffness = new double[centred.length];
    anyAutomatic = settings.stabilizers().contains(Options.AUTO);
    for (FieldOperators field : model.fields) {
      if (!isAutomatic(field) && !field.spec.mobility().varies() && field.hasNegativeLinear) {
        leastStiffness[field.index] = -largestOverModes(field, (g, l) -> -g * (l + fixed(field)));
      }
    }
  }

  /**
   * η multiplies all that S acts on. The paper's S acts on φ itself, so that a constant added to a
   * field changes the step, and a huge S swamps a field's smallest values. Fixed steps keep that form
   * where it does no such harm, and SAV has no other.
   */
  public void centreFor(Accepted now) {
    double[] means = now.means();
    for (FieldOperators field : model.fields) {
      boolean harmed = settings.tolerance() != null
          || field.spec.mobility().varies()
          || field.spec.reaction() != null
          || !model.terms.constraints().isEmpty()
          || (field.spec.mobility().constant().at(0, 0, 0) > 0
              && Math.abs(means[field.index]) > FAR_FROM_ZERO * now.deviation(field));
      centred[field.index] = harmed && settings.scheme() != Scheme.SAV ? 1 : 0;
    }
  }

  boolean needsCurvature() {
    return anyAutomatic;
  }

  /** The user's S, or 0 for {@code auto}. */
  double fixed(FieldOperators field) {
    return isAutomatic(field) ? 0 : settings.stabilizers().get(field.index);
  }

  boolean isAutomatic(FieldOperators field) {
    return settings.stabilizers().get(field.index) == Options.AUTO;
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

  /** S of a field in a step, if that is known to be one number for all modes; otherwise NaN. */
  double uniformValue(FieldOperators field, Slope slope, Weights weights, double h) {
    boolean varies = field.spec.mobility().varies();
    if (!isAutomatic(field)) {
      return varies && field.hasNegativeLinear ? Double.NaN : fixed(field);
    }
    double largest = 0;
    for (JetOperator jet : field.jets) {
      largest += slope.curvatures()[jet.index] * jet.weight() * jet.weight();
    }
    FieldBlock block = field.block();
    boolean alone = block == null || (block.crossMobilities.isEmpty() && block.linear.isZero());
    boolean vanishes = alone
        && !varies
        && !field.hasNegativeLinear
        && weights.ofH() * largest < 0.999 * room(field, weights.ofL(), h);
    return vanishes ? 0 : Double.NaN;
  }

  /** Writes H(k) = Σ h_j |D_j(k)|² on a tile. */
  public static void writeCurvature(
      Arithmetic math, Modes tile, FieldOperators field, double[] curvatures, Span into) {
    Extent tables = tile.tables();
    JetOperator identity = field.identity();
    tables.fill(into, identity == null ? 0 : curvatures[identity.index]);
    for (int j = 0; j < field.jets.size(); j++) {
      JetOperator jet = field.jets.get(j);
      Span table = jet.table();
      if (table != null && curvatures[jet.index] != 0) {
        try (Lease scaled = tile.scratchTable()) {
          math.scale(tables, scaled, curvatures[jet.index], table);
          math.multiplyAdd(tables, into, table, scaled);
        }
      }
    }
  }

  /**
   * A lower bound of 1/(hG) − ofL L over the modes: S is zero while ofH H stays under it. It depends
   * on nothing but its arguments, since a solve without S may round differently from one with S = 0.
   */
  private double room(FieldOperators field, double ofL, double h) {
    if (ofL == 0 || settings.tolerance() != null || h != settings.dt()) {
      return 1 / (h * field.largestMobility);
    }
    double[] rooms = exactRooms.computeIfAbsent(ofL, any -> new double[centred.length]);
    if (rooms[field.index] == 0) {
      rooms[field.index] = 1 / largestOverModes(field, (g, l) -> h * g / (1 - ofL * h * g * l));
    }
    return rooms[field.index];
  }

  /** The largest of 0 and a function of G and L. */
  private double largestOverModes(FieldOperators field, DoubleBinaryOperator function) {
    Tally tally = model.space.tally(1);
    model.space.overModes(tile -> {
      double largest = 0;
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        double g = field.mobility.data[field.mobility.offset + k];
        largest = Math.max(
            largest, function.applyAsDouble(g, field.linear.data[field.linear.offset + k]));
      }
      tally.raise(tile, 0, largest);
    });
    return tally.largest(0);
  }
}
