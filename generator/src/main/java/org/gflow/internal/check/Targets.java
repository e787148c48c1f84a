package org.gflow.internal.check;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Statement.Target;
import org.jspecify.annotations.Nullable;

/** Finds the fields that a statement is about. */
final class Targets {
  /** Members {@code from} to {@code to}; {@code index} is what the expression calls them. */
  record Members(Definition.Field field, @Nullable Name index, int from, int to) {
    int[] all() {
      return IntStream.rangeClosed(from, to).toArray();
    }

    /** The names around the expression of one member. */
    LocalNames scope(LocalNames outer, int member) {
      return index == null ? outer : outer.withIndex(index, member);
    }
  }

  private final Declarations declarations;
  private final Resolver resolver;
  private final Evaluator evaluator;
  private final Mistakes mistakes;
  private final Indices indices;

  Targets(Declarations declarations, Resolver resolver, Evaluator evaluator, Mistakes mistakes) {
    this.declarations = declarations;
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
    indices = new Indices(mistakes);
  }

  /** What the expression after a wrong target may mean as its index. */
  List<Name> possibleIndices(Target target) {
    if (target.index() instanceof Expression.Binding range) {
      return List.of(range.index());
    }
    return target.index() instanceof Name name
        ? List.of(name)
        : declarations.fields().stream()
            .flatMap(field -> Stream.ofNullable(field.index()))
            .toList();
  }

  /** {@code u}, {@code eta}, {@code eta[2]}, {@code eta[i]} or {@code eta[i in 1..2]}. */
  @Nullable
  Members members(Target target, LocalNames scope) {
    Definition.Field field = resolver.field(target.name());
    Expression brackets = target.index();
    if (field == null) {
      return null;
    }
    Name own = field.index();
    if (brackets == null) {
      boolean free =
          own != null && declarations.value(own.text()) == null && !declarations.isWave(own.text());
      return new Members(field, free ? own : null, field.from(), field.to());
    }
    if (own == null) {
      indices.notAFamily(target.name());
      return null;
    }
    if (brackets instanceof Name name
        && declarations.value(name.text()) == null
        && scope.find(name.text()) == null) {
      return declarations.isFree(name) ? new Members(field, name, field.from(), field.to()) : null;
    }
    if (brackets instanceof Expression.Binding range) {
      if (!scope.names().isEmpty() && runsEmpty(range, scope)) {
        return new Members(field, range.index(), 1, 0);
      }
      OptionalInt from = member(field, range.from(), scope);
      OptionalInt to = member(field, range.to(), scope);
      if (from.isEmpty() || to.isEmpty() || !declarations.isFree(range.index())) {
        return null;
      }
      if (from.getAsInt() > to.getAsInt()) {
        mistakes.report(range.range(), "this range is empty", "put the smaller bound first");
        return null;
      }
      return new Members(field, range.index(), from.getAsInt(), to.getAsInt());
    }
    OptionalInt one = member(field, brackets, scope);
    return one.isEmpty() ? null : new Members(field, null, one.getAsInt(), one.getAsInt());
  }

  private OptionalInt member(Definition.Field family, Expression index, LocalNames scope) {
    resolver.resolve(
        index,
        scope.names().keySet().stream()
            .map(name -> new Name(name, index.range()))
            .toList());
    return indices.member(family, evaluator.root(index, scope));
  }

  /** As {@code j in i + 1..4} does for the last i. */
  private boolean runsEmpty(Expression.Binding range, LocalNames scope) {
    return evaluator.root(range.from(), scope).value() instanceof Value.Scalar from
        && evaluator.root(range.to(), scope).value() instanceof Value.Scalar to
        && from.value() > to.value();
  }
}
