package org.gflow.internal.implicit;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.FieldOperators;
import org.jspecify.annotations.Nullable;

/**
 * Anderson's iteration (J. ACM 12, 1965). Of the last few iterates x and their corrections r, it finds the weights that
 * add up to 1 and make the mixed r least. The next iterate is the same mix of x + r.
 */
final class Anderson implements Loan {
  /** An r is passed over if the others give all but this share of its square. */
  private static final double INDEPENDENT = 1e-12;

  private final Homes homes;
  private final int capacity;
  private final Loans loans = new Loans();

  /** r and x + r, the latest first. Those from {@link #count} on are free. */
  private final List<List<Lease>> corrections = new ArrayList<>(), targets = new ArrayList<>();

  /** For each field, the weighted means of the products of two r. */
  private final double[][][] gram;

  /** For each field, the root mean square of the latest x + r. */
  private final double[] sizes;

  private int count;

  Anderson(Homes homes, int capacity) {
    this.homes = homes;
    this.capacity = capacity;
    sizes = new double[homes.model.fields.size()];
    gram = new double[sizes.length][capacity][capacity];
  }

  int count() {
    return count;
  }

  void restart() {
    count = 0;
  }

  /** The arrays to write the next r into, before {@link #add}. */
  List<Lease> next() {
    count = Math.min(count, capacity - 1);
    if (corrections.size() == count) {
      corrections.add(homes.lease(loans));
      targets.add(homes.lease(loans));
    }
    return corrections.get(count);
  }

  /** Takes in that r, and the x that it belongs to. False if it is not finite; it is then left out. */
  boolean add(List<Lease> x, List<FieldEquation> equations) {
    int slots = count + 2;
    Tally tally = homes.model.space.tally(slots * sizes.length);
    homes.over((tile, field) -> multiply(
        tile, field.index, x.get(field.index), equations.get(field.index).weights(), tally));
    for (int slot = 0; slot < slots * sizes.length; slot++) {
      if (!Double.isFinite(tally.sum(slot))) {
        return false;
      }
    }
    for (int f = 0; f < sizes.length; f++) {
      for (int i = count - 1; i >= 0; i--) {
        System.arraycopy(gram[f][i], 0, gram[f][i + 1], 1, count);
      }
      for (int i = 0; i <= count; i++) {
        gram[f][0][i] = tally.sum(slots * f + (i == 0 ? count : i - 1));
        gram[f][i][0] = gram[f][0][i];
      }
      sizes[f] = Math.sqrt(tally.sum(slots * f + count + 1));
    }
    corrections.add(0, corrections.remove(count));
    targets.add(0, targets.remove(count));
    count++;
    return true;
  }

  Span correction(int field) {
    return corrections.get(0).get(field);
  }

  /** The weighted norm of the latest r. */
  double norm(int field) {
    return Math.sqrt(gram[field][0][0]);
  }

  double size(int field) {
    return sizes[field];
  }

  /** The weights of the mix, with each field measured in its unit. {@code products} come with those of any other unknowns. It is least squares in the differences from the latest r. */
  double[] weights(double[] units, double[][] products) {
    for (int f = 0; f < units.length; f++) {
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          products[i][j] += gram[f][i][j] / units[f] / units[f];
        }
      }
    }
    // Cholesky's factors. Column 0 holds the right-hand side, and a difference that is passed over
    // has a zero row.
    double[][] lower = new double[count][count];
    for (int i = 1; i < count; i++) {
      double pivot = products[i][i] - 2 * products[0][i] + products[0][0];
      double right = products[0][0] - products[0][i];
      for (int j = 1; j < i; j++) {
        double entry = products[i][j] - products[0][i] - products[0][j] + products[0][0];
        for (int k = 1; k < j; k++) {
          entry -= lower[i][k] * lower[j][k];
        }
        lower[i][j] = lower[j][j] == 0 ? 0 : entry / lower[j][j];
        pivot -= lower[i][j] * lower[i][j];
        right -= lower[i][j] * lower[j][0];
      }
      if (pivot > INDEPENDENT * (products[i][i] + products[0][0])) {
        lower[i][i] = Math.sqrt(pivot);
        lower[i][0] = right / lower[i][i];
      }
    }
    double[] weights = new double[count];
    weights[0] = 1;
    for (int i = count - 1; i >= 1; i--) {
      double right = lower[i][0];
      for (int j = i + 1; j < count; j++) {
        right -= lower[j][i] * weights[j];
      }
      weights[i] = lower[i][i] == 0 ? 0 : right / lower[i][i];
      weights[0] -= weights[i];
    }
    return weights;
  }

  /** Writes the next iterate. */
  void mix(Tile tile, FieldOperators field, double[] weights, Span into) {
    homes.mix(tile, field, into, weights, targets);
  }

  /** Writes the latest x that was taken in. */
  void writeLatest(Tile tile, FieldOperators field, Span into) {
    homes.model.math.combine(
        tile, into, 1, targets.get(0).get(field.index), -1, correction(field.index));
  }

  @Override
  public void close() {
    loans.close();
  }

  private void multiply(Tile tile, int field, Span x, @Nullable Span weights, Tally tally) {
    Arithmetic math = homes.model.math;
    int first = (count + 2) * field;
    Span r = corrections.get(count).get(field);
    Span target = targets.get(count).get(field);
    math.combine(tile, target, 1, x, 1, r);
    tally.add(tile, first + count + 1, homes.mean(tile, target, target));
    try (Lease weighted = tile.scratch()) {
      if (weights != null) {
        math.multiply(tile, weighted, weights, r);
        math.multiply(tile, weighted, weights, weighted);
      }
      for (int i = 0; i <= count; i++) {
        tally.add(
            tile,
            first + i,
            homes.mean(tile, weights == null ? r : weighted, corrections.get(i).get(field)));
      }
    }
  }
}
