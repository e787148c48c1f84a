package org.gflow.internal.implicit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Discretization;
import org.jspecify.annotations.Nullable;

/** A value for each constraint, such as its multiplier: a number for an integral one, and else an array of points. */
final class Loads {
  /** By constraint; 0 for one that has an array. */
  final double[] numbers;

  private final @Nullable Span[] arrays;
  private final Discretization model;
  private final boolean hasArrays;

  /** Zero. */
  Loads(Discretization model, Loans loans) {
    this.model = model;
    List<Constraint> all = model.terms.constraints();
    numbers = new double[all.size()];
    arrays = new Span[all.size()];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = all.get(i).kind() == Constraint.Kind.INTEGRAL
          ? null
          : loans.keep(model.space.leasePoints());
    }
    hasArrays = Arrays.stream(arrays).anyMatch(Objects::nonNull);
    overArrays((tile, i) -> tile.fill(array(i), 0));
  }

  boolean isArray(int which) {
    return arrays[which] != null;
  }

  Span array(int which) {
    return Objects.requireNonNull(arrays[which]);
  }

  /** Becomes a x + b y. */
  void combine(double a, Loads x, double b, Loads y) {
    Arrays.setAll(numbers, i -> a * x.numbers[i] + b * y.numbers[i]);
    overArrays((tile, i) -> model.math.combine(tile, array(i), a, x.array(i), b, y.array(i)));
  }

  void copy(Loads from) {
    combine(1, from, 0, from);
  }

  /** For each constraint, the mean of the product with another. */
  double[] products(Loads other) {
    Tally tally = model.space.tally(numbers.length);
    overArrays((tile, i) -> tally.add(tile, i, model.math.dot(tile, array(i), other.array(i))));
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> numbers[i] * other.numbers[i]
            + tally.sum(i) / (double) model.space.grid().size())
        .toArray();
  }

  double dot(Loads other) {
    return Arrays.stream(products(other)).sum();
  }

  /** For each constraint, the largest size. */
  double[] largest() {
    Tally tally = model.space.tally(numbers.length);
    overArrays((tile, i) -> tally.raise(
        tile,
        i,
        Math.max(model.math.largest(tile, 1, array(i)), model.math.largest(tile, -1, array(i)))));
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> Math.abs(numbers[i]) + tally.largest(i))
        .toArray();
  }

  private void overArrays(ObjIntConsumer<Points> work) {
    if (!hasArrays) {
      return;
    }
    model.space.overPoints(tile -> {
      for (int i = 0; i < arrays.length; i++) {
        if (isArray(i)) {
          work.accept(tile, i);
        }
      }
    });
  }
}
