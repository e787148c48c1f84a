package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.SlopePass;
import org.jspecify.annotations.Nullable;

/**
 * The multipliers ℓ in one attempt. Each iteration first moves them against the violation c, and then takes μ with
 * them. With an exact P and Schur complement that ends in two iterations. They are mixed as the fields are.
 */
final class Multipliers implements Loan {
  /** Those that go with the present x. The caller owns them. */
  private final Loads present;

  private final Normals normals;
  private final Loans loans = new Loans();

  /** c and the moved ℓ of each iterate that is mixed, the latest first. */
  private final List<Loads> violations = new ArrayList<>(), targets = new ArrayList<>();

  /** The same for the iterate that is yet to be recorded. */
  private Loads violation, target;

  /** The products of two c, for each constraint. */
  private double[][][] gram = new double[0][][];

  private @Nullable SchurInverse inverse;

  Multipliers(Normals normals, Loads present) {
    this.normals = normals;
    this.present = present;
    violation = new Loads(normals.model, loans);
    target = new Loads(normals.model, loans);
  }

  /** At the x whose jets are at the points. */
  SlopePass.Force force() {
    if (inverse == null) {
      return normals.force(present);
    }
    normals.writeViolations(violation);
    inverse.apply(violation, target);
    target.combine(1, present, -1, target);
    return normals.force(target);
  }

  void linearize(Function<FieldOperators, Span> responses) {
    if (inverse != null) {
      inverse.close();
    }
    inverse = new SchurInverse(normals, responses);
  }

  /** Takes in the last iterate, as the first of so many. */
  void record(int count) {
    violations.add(0, violation);
    targets.add(0, target);
    violation = violations.size() > count
        ? violations.remove(violations.size() - 1)
        : new Loads(normals.model, loans);
    target = targets.size() > count
        ? targets.remove(targets.size() - 1)
        : new Loads(normals.model, loans);
    double[][][] older = gram;
    gram = new double[count][count][];
    for (int i = 0; i < count; i++) {
      gram[0][i] = violations.get(0).products(violations.get(i));
      gram[i][0] = gram[0][i];
      if (i > 0) {
        System.arraycopy(older[i - 1], 0, gram[i], 1, count - 1);
      }
    }
  }

  /** The products of two c, each measured by the move that it asks for, in the units of its fields. */
  double[][] products(double[] units) {
    double[] gains = Objects.requireNonNull(inverse).gains;
    double[][] products = new double[gram.length][gram.length];
    for (int which = 0; which < gains.length; which++) {
      double unit = gains[which]
          * normals.model.fieldsOf(normals.density(which)).stream()
              .mapToDouble(field -> units[field])
              .max()
              .orElse(0);
      for (int i = 0; unit > 0 && i < gram.length; i++) {
        for (int j = 0; j < gram.length; j++) {
          products[i][j] += gram[i][j][which] / unit / unit;
        }
      }
    }
    return products;
  }

  void move(double[] weights) {
    for (int i = 0; i < weights.length; i++) {
      present.combine(
          i == 0 ? 0 : 1, i == 0 ? targets.get(0) : present, weights[i], targets.get(i));
    }
  }

  @Override
  public void close() {
    if (inverse != null) {
      inverse.close();
    }
    loans.close();
  }
}
