package org.gflow.internal.syntax;

import java.util.List;
import org.gflow.internal.syntax.Expression.Name;
import org.jspecify.annotations.Nullable;

/** A statement as written. {@code param} and {@code run} lines give one for each assignment. */
public sealed interface Statement {
  record Model(Name name) implements Statement {}

  record Axes(
      List<Name> names,
      Expression from,
      Expression to,
      Expression points,
      boolean wall,
      Range range)
      implements Statement {}

  /** One {@code name = value} of {@code param}, {@code monitor}, {@code show} or {@code run}. */
  record Assignment(Keyword keyword, Name name, Expression value) implements Statement {}

  /** A function if it has arguments. */
  record Let(Name name, List<Name> arguments, Expression value) implements Statement {}

  record Field(Target target, @Nullable Expression initial) implements Statement {}

  /** For each unit of a wall's area, if it names one. */
  record Energy(Expression density, @Nullable On wall) implements Statement {}

  /** {@code mobility a with b = value}. */
  record Pair(List<Target> first, List<Target> second, Expression value) implements Statement {}

  record Constrain(Expression quantity, @Nullable Expression value) implements Statement {}

  record Fix(List<Target> targets, Expression value, On wall) implements Statement {}

  /** {@code on x = 0}. */
  record On(Name axis, Expression at, Range range) {}

  /**
   * {@code exact}, {@code mobility}, {@code forcing}, {@code noise} or {@code stabilize}.
   *
   * @param value null for {@code auto}
   */
  record Property(
      Keyword keyword, List<Target> targets, @Nullable Expression value) implements Statement {}

  record Save(boolean periodic, List<Expression> times) implements Statement {}

  /**
   * A statement whose mistake has been reported.
   *
   * @param keyword null if it cannot be told
   * @param names those that it seems to define, so that their uses are not reported as well
   */
  record Broken(@Nullable Keyword keyword, List<String> names) implements Statement {}

  /** A field or a family, and what stands in brackets after it. */
  record Target(Name name, @Nullable Expression index, Range range) {}
}
