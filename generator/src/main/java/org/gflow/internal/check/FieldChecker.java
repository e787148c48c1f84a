package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel.Flow;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Targets.Members;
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
  private final Targets targets;

  /** The target by which each statement names each field. */
  private final Map<Slot, Range> given = new HashMap<>();

  private final Map<Slot, Written> values = new HashMap<>();
  private final Map<Integer, CheckedModel.Mobility> mobilities = new HashMap<>();

  private final Map<Integer, CheckedModel.Pair> pairs = new TreeMap<>();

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

  FieldChecker(
      Declarations declarations,
      Targets targets,
      Resolver resolver,
      Evaluator evaluator,
      Mistakes mistakes) {
    this.declarations = declarations;
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
    this.targets = targets;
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
      Members members = targets.members(target, LocalNames.EMPTY);
      if (members == null) {
        unsure.add(statement.keyword());
        continue;
      }
      Optional<Name> index = Optional.ofNullable(members.index());
      if (value != null
          && !isInstant(statement.keyword(), value)
          && resolved.add(index.map(Name::text))) {
        resolver.resolve(value, index.stream().toList());
      }
      assign(statement.keyword(), members, target.range(), value);
    }
    if (value != null && resolved.isEmpty() && !isInstant(statement.keyword(), value)) {
      resolver.resolve(value, targets.possibleIndices(statement.targets().get(0)));
    }
  }

  /** Each pair counts once, in the order in which it is first named. Where lists or ranges name a field twice, that is no pair. */
  void add(Statement.Pair statement) {
    if (isInstant(Keyword.MOBILITY, statement.value())) {
      mistakes.report(
          statement.value().range(),
          "a pair of fields cannot be `instant`",
          "write `mobility a, b = instant`");
      return;
    }
    int before = pairs.size();
    boolean wrong = false;
    for (Target first : statement.first()) {
      Members rows = targets.members(first, LocalNames.EMPTY);
      wrong |= rows == null;
      for (int row : rows == null ? new int[0] : rows.all()) {
        for (Target second : statement.second()) {
          wrong |= !pair(statement, Objects.requireNonNull(rows), row, second);
        }
      }
    }
    if (!wrong && pairs.size() == before) {
      mistakes.report(
          statement.second().get(0).range(),
          "`with` couples two different fields",
          "a field's own mobility is written `mobility a = ...`");
    }
  }

  List<CheckedModel.Pair> pairs() {
    return List.copyOf(pairs.values());
  }

  private boolean pair(Statement.Pair statement, Members rows, int row, Target second) {
    LocalNames scope = rows.scope(LocalNames.EMPTY, row);
    Members columns = targets.members(second, scope);
    if (columns == null) {
      return false;
    }
    Range range = statement.value().range();
    resolver.resolve(
        statement.value(),
        Stream.of(rows, columns)
            .flatMap(members -> Stream.ofNullable(members.index()))
            .toList());
    for (int column : columns.all()) {
      int a = rows.field().positionOf(row);
      int b = columns.field().positionOf(column);
      int key = Math.min(a, b) * ExpansionLimits.MAX_FIELDS + Math.max(a, b);
      CheckedModel.Pair earlier = pairs.get(key);
      if (earlier != null && !earlier.mobility().range().equals(range)) {
        mistakes.repeated(
            second.range(),
            "the mobility of `" + rows.field().writtenName(row) + "` with `"
                + columns.field().writtenName(column) + "` is given",
            earlier.mobility().range());
        return false;
      }
      if (Stream.of(a, b).map(mobilities::get).anyMatch(own -> own != null && own.instant())) {
        mistakes.report(
            second.range(),
            "an `instant` field has no mobility to share",
            "couple it through the energy");
        return false;
      }
      if (earlier == null && a != b) {
        pairs.put(
            key,
            new CheckedModel.Pair(
                Math.min(a, b),
                Math.max(a, b),
                mobility(evaluator.root(statement.value(), columns.scope(scope, column)), false)));
      }
    }
    return true;
  }

  /** The word counts only where the model gives it no meaning of its own. */
  private boolean isInstant(Keyword keyword, Expression value) {
    return keyword == Keyword.MOBILITY
        && value instanceof Name name
        && name.text().equals("instant")
        && declarations.value("instant") == null
        && !declarations.isDoubtful("instant");
  }

  private void assign(Keyword keyword, Members members, Range target, @Nullable Expression value) {
    for (int member : members.all()) {
      Slot slot = new Slot(keyword, members.field().positionOf(member));
      Range earlier = given.putIfAbsent(slot, target);
      if (earlier != null) {
        String name = members.field().writtenName(member);
        mistakes.repeated(target, "`" + keyword.word() + "` is given for `" + name + "`", earlier);
      } else if (value != null) {
        evaluate(slot, value, members.scope(LocalNames.EMPTY, member));
      }
    }
  }

  private void evaluate(Slot slot, Expression value, LocalNames scope) {
    if (slot.keyword == Keyword.MOBILITY) {
      mobilities.put(
          slot.field,
          isInstant(slot.keyword, value)
              ? new CheckedModel.Mobility(List.of(), true, value.range())
              : mobility(evaluator.root(value, scope), true));
      return;
    }
    Role role = switch (slot.keyword) {
      case FIELD -> Role.INITIAL;
      case EXACT -> Role.EXACT;
      case FORCING -> Role.FORCING;
      case NOISE -> Role.uniform("a temperature");
      default -> Role.constant("a stabiliser");
    };
    Scalar scalar = evaluator.scalar(value, scope, role);
    if (scalar == null) {
      return;
    }
    if (!role.allowed().contains(Use.COORDINATE) && scalar.value() < 0) {
      mistakes.report(value.range(), role.noun() + " cannot be negative", null);
    }
    values.put(slot, new Written(scalar.term(), value.range()));
  }

  /** Only a field's {@code own} mobility must not be negative. */
  private CheckedModel.Mobility mobility(Operand operand, boolean own) {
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
    if (own
        && parts.values().stream().allMatch(part -> part.value().value() <= 0)
        && parts.values().stream().anyMatch(part -> part.value().value() < 0)) {
      mistakes.report(
          operand.range(),
          "the mobility is negative, so the energy would rise",
          "the flow is u_t = -G mu: the minus sign is already there");
    }
    return new CheckedModel.Mobility(List.copyOf(forms), false, operand.range());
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
