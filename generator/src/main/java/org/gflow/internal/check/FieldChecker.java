package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel.Flow;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Keyword;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Statement;
import org.gflow.internal.syntax.Statement.Target;
import org.jspecify.annotations.Nullable;

/** Gathers what the statements say about each field. */
final class FieldChecker {
  private final Declarations declarations;
  private final Resolver resolver;
  private final Evaluator evaluator;
  private final Mistakes mistakes;
  private final Indices indices;

  /** The target by which each statement names each field. */
  private final Map<Slot, Range> given = new HashMap<>();

  private final Map<Slot, Written> values = new HashMap<>();
  private final Map<Integer, CheckedModel.Mobility> mobilities = new HashMap<>();

  /** Kinds of statement of which one has a wrong target, so that no field is said to lack one. */
  private final Set<Keyword> unsure = new HashSet<>();

  private record Slot(Keyword keyword, int field) {
    // Written out because the generated pair takes tens of milliseconds to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Slot slot && slot.keyword == keyword && slot.field == field;
    }

    @Override
    public int hashCode() {
      return 31 * field + keyword.hashCode();
    }
  }

  /** Members {@code from} to {@code to}; {@code index} is what the expression calls them. */
  private record Members(Definition.Field field, @Nullable Name index, int from, int to) {}

  FieldChecker(
      Declarations declarations, Resolver resolver, Evaluator evaluator, Mistakes mistakes) {
    this.declarations = declarations;
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
    indices = new Indices(mistakes);
    for (Definition.Field field : declarations.fields()) {
      if (field.index() != null) {
        declarations.isFree(field.index());
      }
      if (field.initial() != null) {
        resolver.resolve(field.initial(), Stream.ofNullable(field.index()).toList());
        Members all = new Members(field, field.index(), field.from(), field.to());
        assign(Keyword.FIELD, all, field.name().range(), field.initial());
      }
    }
  }

  void add(Statement.Property statement) {
    Expression value = statement.value();
    Set<Optional<String>> resolved = new HashSet<>();
    for (Target target : statement.targets()) {
      Members members = members(target);
      if (members == null) {
        unsure.add(statement.keyword());
        continue;
      }
      Optional<Name> index = Optional.ofNullable(members.index());
      if (value != null && resolved.add(index.map(Name::text))) {
        resolver.resolve(value, index.stream().toList());
      }
      assign(statement.keyword(), members, target.range(), value);
    }
    if (value != null && resolved.isEmpty()) {
      resolver.resolve(value, possibleIndices(statement.targets().get(0)));
    }
  }

  /** What the expression after a wrong target may mean as its index. */
  private List<Name> possibleIndices(Target target) {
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
  private @Nullable Members members(Target target) {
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
    if (brackets instanceof Name name && declarations.value(name.text()) == null) {
      return declarations.isFree(name) ? new Members(field, name, field.from(), field.to()) : null;
    }
    if (brackets instanceof Expression.Binding range) {
      OptionalInt from = member(field, range.from());
      OptionalInt to = member(field, range.to());
      if (from.isEmpty() || to.isEmpty() || !declarations.isFree(range.index())) {
        return null;
      }
      if (from.getAsInt() > to.getAsInt()) {
        mistakes.report(range.range(), "this range is empty", "put the smaller bound first");
        return null;
      }
      return new Members(field, range.index(), from.getAsInt(), to.getAsInt());
    }
    OptionalInt one = member(field, brackets);
    return one.isEmpty() ? null : new Members(field, null, one.getAsInt(), one.getAsInt());
  }

  private OptionalInt member(Definition.Field family, Expression index) {
    resolver.resolve(index, List.of());
    return indices.member(family, evaluator.root(index, LocalNames.EMPTY));
  }

  private void assign(Keyword keyword, Members members, Range target, @Nullable Expression value) {
    Name index = members.index();
    for (int member : IntStream.rangeClosed(members.from(), members.to()).toArray()) {
      Slot slot = new Slot(keyword, members.field().positionOf(member));
      Range earlier = given.putIfAbsent(slot, target);
      if (earlier != null) {
        String name = members.field().writtenName(member);
        mistakes.repeated(target, "`" + keyword.word() + "` is given for `" + name + "`", earlier);
      } else if (value != null) {
        evaluate(
            slot,
            value,
            index == null ? LocalNames.EMPTY : LocalNames.EMPTY.withIndex(index, member));
      }
    }
  }

  private void evaluate(Slot slot, Expression value, LocalNames scope) {
    if (slot.keyword == Keyword.MOBILITY) {
      mobilities.put(slot.field, mobility(evaluator.root(value, scope)));
      return;
    }
    Role role = switch (slot.keyword) {
      case FIELD -> Role.INITIAL;
      case EXACT -> Role.EXACT;
      case FORCING -> Role.FORCING;
      case NOISE -> Role.constant("a temperature");
      default -> Role.constant("a stabiliser");
    };
    Scalar scalar = evaluator.scalar(value, scope, role);
    if (scalar == null) {
      return;
    }
    if (role.allowed().isEmpty() && scalar.value() < 0) {
      mistakes.report(value.range(), role.noun() + " cannot be negative", null);
    }
    values.put(slot, new Written(scalar.term(), value.range()));
  }

  private CheckedModel.Mobility mobility(Operand operand) {
    Map<Flow, Value.Coefficient> parts = TypedOperators.forms(operand);
    if (parts.isEmpty()) {
      mistakes.mismatch(operand.value(), operand.range(), "a mobility must be a scalar");
    }
    List<CheckedModel.Form> forms = new ArrayList<>();
    parts.forEach((flow, part) -> {
      if (flow == Flow.LOCAL) { // The other forms were checked as they were built.
        Role.MOBILITY.admit(part.value(), part.range(), mistakes);
      }
      forms.add(new CheckedModel.Form(flow, new Written(part.value().term(), part.range())));
    });
    // A sum with parts of both signs may still be positive; the runtime checks it on the grid.
    if (parts.values().stream().allMatch(part -> part.value().value() <= 0)
        && parts.values().stream().anyMatch(part -> part.value().value() < 0)) {
      mistakes.report(
          operand.range(),
          "the mobility is negative, so the energy would rise",
          "the flow is u_t = -G mu: the minus sign is already there");
    }
    return new CheckedModel.Mobility(List.copyOf(forms), operand.range());
  }

  boolean hasExact(int field) {
    return given.containsKey(new Slot(Keyword.EXACT, field));
  }

  /**
   * The fields, after reporting those that lack a mobility or a start.
   *
   * @param broken the kinds of statement that may be among those that could not be parsed
   */
  List<CheckedModel.Field> finish(Set<Keyword> broken) {
    unsure.addAll(broken);
    List<CheckedModel.Field> fields = new ArrayList<>();
    for (Definition.Field field : declarations.fields()) {
      for (int member : field.members()) {
        int position = field.positionOf(member);
        reportMissing(field, member);
        CheckedModel.Mobility mobility = mobilities.get(position);
        if (mobility != null) {
          fields.add(new CheckedModel.Field(
              field.outputName(member),
              field.index() == null
                  ? null
                  : new CheckedModel.Member(field.name().text(), member),
              values.get(new Slot(Keyword.FIELD, position)),
              values.get(new Slot(Keyword.EXACT, position)),
              mobility,
              values.get(new Slot(Keyword.FORCING, position)),
              values.get(new Slot(Keyword.NOISE, position)),
              values.get(new Slot(Keyword.STABILIZE, position))));
        }
      }
    }
    return List.copyOf(fields);
  }

  private void reportMissing(Definition.Field field, int member) {
    if (declarations.isDoubtful(field.name().text())) {
      return;
    }
    int position = field.positionOf(member);
    Range range = field.name().range();
    String name = field.writtenName(member);
    if (!mobilities.containsKey(position) && !unsure.contains(Keyword.MOBILITY)) {
      boolean none = IntStream.rangeClosed(field.from(), field.to())
          .noneMatch(other -> mobilities.containsKey(field.positionOf(other)));
      String who = none ? field.name().text() : name;
      mistakes.reportOnce(
          new Slot(Keyword.MOBILITY, field.position()),
          range,
          "`" + who + "` has no mobility",
          "add `mobility " + who + " = 1`, or `conserved(1)` to keep its mean");
    }
    if (field.initial() == null && !hasExact(position) && !unsure.contains(Keyword.EXACT)) {
      mistakes.reportOnce(
          new Slot(Keyword.FIELD, field.position()),
          range,
          "`" + name + "` has no initial state",
          "add `= ...` here, or give a solution with `exact " + name + " = ...`");
    }
  }
}
