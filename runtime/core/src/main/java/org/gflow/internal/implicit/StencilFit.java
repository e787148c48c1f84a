package org.gflow.internal.implicit;

import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Symbol;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetOperator;

/** The three-point stencils that stand for a field's symbols in the multigrid cycle, from their values along each axis. */
final class StencilFit {
  /** k² is from 1 to π²/4 times the stencil's own symbol, and this lies between. */
  private static final double MIDDLE = 1.5;

  private final Grid grid;
  private final FieldOperators field;

  StencilFit(Grid grid, FieldOperators field) {
    this.grid = grid;
    this.field = field;
  }

  /** The axis of a jet that is a plain first derivative, or −1. F″ of such a jet enters point by point. */
  static int gradientAxis(JetOperator jet) {
    Operator operator = jet.spec.operator();
    boolean first =
        operator.multiplier() == null && operator.x() + operator.y() + operator.z() == 1;
    return first ? operator.y() + 2 * operator.z() : -1;
  }

  /** The stencil's coefficient for a gradient term κ |∂φ|²/2. */
  static double tension(double kappa) {
    return MIDDLE * Math.max(0, kappa);
  }

  /** The κ that gives the finest mode of an axis the stiffness of L, and of the jets that are no gradients. */
  double kappa(int axis, double[] curvatures) {
    double k = finest(axis);
    return Math.max(0, stiffness(axis, k, curvatures)) / (k * k);
  }

  /** The c of c₀ + c k², fitted to the constant part of G. */
  double conserving(int axis) {
    double coarsest = grid.axes().get(axis).waveNumber(1) / 2;
    double k = finest(axis);
    return Math.max(0, mobility(axis, k) - mobility(axis, coarsest))
        / (k * k - coarsest * coarsest);
  }

  /** The c₀. */
  double draining() {
    double coarsest = grid.axes().get(0).waveNumber(1) / 2;
    return Math.max(0, mobility(0, coarsest) - conserving(0) * coarsest * coarsest);
  }

  /** The largest k² of the stencils. */
  double finestSquare() {
    double sum = 0;
    for (Grid.Line line : grid.axes()) {
      sum += 4 / (line.spacing() * line.spacing());
    }
    return sum;
  }

  /** How many times too stiff the stencils make some mode, as they do the smooth ones for a term of higher order. */
  double excess(Stiffness stiffness, double local, double conserved, double a) {
    double excess = 1;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double kappa = kappa(axis, stiffness.typical);
      for (double k = finest(axis); k >= grid.axes().get(axis).waveNumber(1); k /= 2) {
        double varying = local + conserved * k * k;
        double fitted = (varying + draining() + conserving(axis) * k * k) * kappa * k * k;
        double least =
            (varying + mobility(axis, k)) * Math.max(0, stiffness(axis, k, stiffness.softest));
        excess = Math.max(excess, (a + fitted) / (a + least));
      }
    }
    return excess;
  }

  private double stiffness(int axis, double k, double[] curvatures) {
    double sum = along(field.spec.linear().value(), axis, k);
    for (JetOperator jet : field.jets) {
      Operator operator = jet.spec.operator();
      boolean onAxis = operator.order(axis) == operator.x() + operator.y() + operator.z();
      if (jet.table() != null && gradientAxis(jet) < 0 && onAxis) {
        Symbol multiplier = operator.multiplier();
        double symbol = StrictMath.pow(k, operator.order(axis))
            * (multiplier == null ? 1 : along(multiplier, axis, k));
        sum += curvatures[jet.index] * symbol * symbol;
      }
    }
    return Double.isFinite(sum) ? sum : 0;
  }

  private double mobility(int axis, double k) {
    double value = along(field.spec.mobility().constant(), axis, k);
    return Double.isFinite(value) ? value : 0;
  }

  private double finest(int axis) {
    return Math.PI / grid.axes().get(axis).spacing();
  }

  private static double along(Symbol symbol, int axis, double k) {
    return symbol.at(axis == 0 ? k : 0, axis == 1 ? k : 0, axis == 2 ? k : 0);
  }
}
