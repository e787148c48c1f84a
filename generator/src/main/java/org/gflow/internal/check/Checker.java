package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gflow.internal.check.CheckedModel.Named;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.DeepStack;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Keyword;
import org.gflow.internal.syntax.ModelParser;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Source;
import org.gflow.internal.syntax.Statement;
import org.gflow.internal.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** From a model's text to a {@link CheckedModel}, or to all its independent mistakes. */
public final class Checker {
  private final Mistakes mistakes;
  private final Declarations declarations;
  private final Resolver resolver;
  private final Evaluator evaluator;

  private final List<Named> parameters = new ArrayList<>();
  private final List<CheckedModel.Axis> axes = new ArrayList<>();
  private final List<Written> energy = new ArrayList<>();
  private final List<CheckedModel.Constraint> constraints = new ArrayList<>();
  private final List<Named> monitors = new ArrayList<>();
  private final List<Named> shows = new ArrayList<>();
  private final List<Written> saveEvery = new ArrayList<>();
  private final List<Written> saveAt = new ArrayList<>();

  private Checker(List<Statement> statements, Mistakes mistakes) {
    this.mistakes = mistakes;
    declarations = new Declarations(statements, mistakes);
    resolver = new Resolver(declarations, mistakes);
    evaluator = new Evaluator(declarations, mistakes);
  }

  /**
   * Parses and checks a model.
   *
   * @throws CompileException with the mistakes in both its syntax and its meaning
   */
  public static CheckedModel check(Source source) {
    SyntaxTree tree = ModelParser.parse(source);
    Mistakes mistakes = new Mistakes(source, tree.mistakes());
    if (tree.statements().isEmpty()) {
      throw mistakes.fatal(
          new Range(0, 0),
          "the model is empty",
          "it needs at least `axis`, `field`, `energy` and `mobility`");
    }
    if (!tree.complete()) {
      throw mistakes.failure();
    }
    return DeepStack.call(() -> new Checker(tree.statements(), mistakes).model(source, tree));
  }

  private CheckedModel model(Source source, SyntaxTree tree) {
    List<Statement> statements = tree.statements();
    defineFormulas();
    Targets targets = new Targets(declarations, resolver, evaluator, mistakes);
    FieldChecker fieldChecker =
        new FieldChecker(declarations, targets, resolver, evaluator, mistakes);
    only(Statement.Property.class, statements).forEach(fieldChecker::add);
    only(Statement.Pair.class, statements).forEach(fieldChecker::add);
    Set<Keyword> broken = brokenKinds(statements);
    List<CheckedModel.Field> fields = fieldChecker.finish(broken);

    only(Statement.Axes.class, statements).forEach(this::axes);
    only(Statement.Save.class, statements).forEach(this::save);
    WallChecker walls = new WallChecker(declarations, axes, targets, resolver, evaluator, mistakes);
    for (Statement.Energy line : only(Statement.Energy.class, statements)) {
      Statement.On wall = line.wall();
      if (wall == null) {
        written(line.density(), Role.ENERGY).ifPresent(energy::add);
      } else {
        walls.add(line.density(), wall);
      }
    }
    only(Statement.Constrain.class, statements).forEach(this::constrain);
    only(Statement.Fix.class, statements).forEach(line -> constraints.addAll(walls.fix(line)));
    OutputNames outputs = new OutputNames(declarations.fields(), fieldChecker, mistakes);
    outputs.multipliers(
        constraints.stream().filter(constraint -> !constraint.pointwise()).count());
    RunChecker run = new RunChecker(resolver, evaluator, mistakes);
    for (Statement.Assignment line : only(Statement.Assignment.class, statements)) {
      if (line.keyword() == Keyword.RUN) {
        run.add(line.name(), line.value());
      } else if (line.keyword() != Keyword.PARAM) {
        output(line, outputs);
      }
    }
    String name = className(source, only(Statement.Model.class, statements));
    require(Keyword.AXIS, only(Statement.Axes.class, statements), broken);
    require(Keyword.FIELD, only(Statement.Field.class, statements), broken);
    require(Keyword.ENERGY, only(Statement.Energy.class, statements), broken);
    if (mistakes.any()) {
      throw mistakes.failure();
    }
    return new CheckedModel(
        source,
        name,
        tree.hash(),
        List.copyOf(parameters),
        List.copyOf(axes),
        fields,
        List.copyOf(energy),
        walls.energies(),
        fieldChecker.pairs(),
        List.copyOf(constraints),
        walls.spacings(),
        List.copyOf(monitors),
        List.copyOf(shows),
        List.copyOf(saveEvery),
        List.copyOf(saveAt),
        run.keys(),
        run.words(),
        mistakes.warnings());
  }

  private void defineFormulas() {
    for (Definition formula :
        new DependencyOrder(declarations.formulas(), resolver, mistakes).sorted()) {
      if (formula instanceof Definition.Let let) {
        evaluator.define(let);
      } else if (formula instanceof Definition.Parameter parameter) {
        Expression value = parameter.value();
        Scalar scalar = evaluator.scalar(value, LocalNames.EMPTY, Role.PARAMETER);
        if (scalar != null) {
          parameters.add(
              new Named(parameter.name().text(), new Written(scalar.term(), value.range())));
        }
      }
    }
  }

  private void axes(Statement.Axes line) {
    Scalar from = scalar(line.from(), Role.constant("the start of an axis"));
    Scalar to = scalar(line.to(), Role.constant("the end of an axis"));
    Scalar points = scalar(line.points(), Role.constant("the number of points"));
    if (from != null && to != null && from.value() >= to.value()) {
      mistakes.report(
          line.from().range().through(line.to().range()),
          "an axis must end after it starts",
          "write `[a, b]` with a < b");
    }
    if (points != null && (points.value() < 2 || points.value() % 1 > 0)) {
      mistakes.report(
          line.points().range(), "the number of points must be a whole number, at least 2", null);
    }
    if (from != null && to != null && points != null) {
      for (Name name : line.names()) {
        axes.add(new CheckedModel.Axis(
            name.text(), from.term(), to.term(), points.term(), line.wall(), line.range()));
      }
    }
  }

  private void constrain(Statement.Constrain line) {
    Range range = line.quantity().range();
    resolver.resolve(line.quantity(), List.of());
    Value left = evaluator.root(line.quantity(), LocalNames.EMPTY).value();
    if (left instanceof Value.Truth) {
      mistakes.report(
          range,
          "a constraint is an equation, written with one `=`",
          "as in " + Keyword.CONSTRAIN.example()
              + "; keep a field within bounds by a term in the energy");
      return;
    }
    Scalar quantity = Role.CONSTRAINT.admit(left, range, mistakes);
    Expression given = line.value();
    Scalar value = given == null ? quantity : scalar(given, Role.CONSTRAINT);
    if (quantity == null || value == null) {
      return;
    }
    Facts both = Facts.of(List.of(quantity, value));
    if (both.degree() == 0) {
      mistakes.report(
          range,
          "this constraint does not depend on the fields",
          "as in " + Keyword.CONSTRAIN.example());
    }
    constraints.add(new CheckedModel.Constraint(
        both.varies(),
        new Written(quantity.term(), range),
        given == null ? null : new Written(value.term(), given.range()),
        null));
  }

  private void save(Statement.Save line) {
    for (Expression time : line.times()) {
      Scalar scalar = scalar(time, Role.constant("a save time"));
      if (scalar == null) {
        continue;
      }
      if (line.periodic() && scalar.value() <= 0) {
        mistakes.report(time.range(), "the time between snapshots must be positive", null);
      } else if (scalar.value() < 0) {
        mistakes.report(time.range(), "a save time cannot be negative", "a run starts at 0");
      }
      (line.periodic() ? saveEvery : saveAt).add(new Written(scalar.term(), time.range()));
    }
  }

  private void output(Statement.Assignment line, OutputNames outputs) {
    boolean monitor = line.keyword() == Keyword.MONITOR;
    if (declarations.isFree(line.name())) {
      Consumer<Name> claim = monitor ? outputs::monitor : outputs::show;
      claim.accept(line.name());
    }
    Range range = line.value().range();
    Scalar scalar = scalar(line.value(), monitor ? Role.MONITOR : Role.SHOW);
    if (scalar == null) {
      return;
    }
    if (monitor && scalar.facts().varies()) {
      mistakes.report(
          range,
          "a monitor is one number, but " + mistakes.quote(range) + " has one at every point",
          "reduce it with `integral`, `mean`, `maximum` or `minimum`, or save it with `show`");
    }
    (monitor ? monitors : shows)
        .add(new Named(line.name().text(), new Written(scalar.term(), range)));
  }

  private String className(Source source, List<Statement.Model> lines) {
    if (lines.isEmpty()) {
      return ClassNames.ofFile(source.name());
    }
    Name name = lines.get(0).name();
    for (Statement.Model other : lines.subList(1, lines.size())) {
      mistakes.repeated(other.name().range(), "the model is named", name.range());
    }
    return ClassNames.ofModel(name.text());
  }

  private void require(Keyword keyword, List<? extends Statement> found, Set<Keyword> broken) {
    if (found.isEmpty() && !broken.contains(keyword)) {
      mistakes.missing(keyword);
    }
  }

  private @Nullable Scalar scalar(Expression expression, Role role) {
    resolver.resolve(expression, List.of());
    return evaluator.scalar(expression, LocalNames.EMPTY, role);
  }

  private Optional<Written> written(Expression expression, Role role) {
    return Optional.ofNullable(scalar(expression, role))
        .map(scalar -> new Written(scalar.term(), expression.range()));
  }

  /** The kinds of statement that an unparsed one may be. */
  private static Set<Keyword> brokenKinds(List<Statement> statements) {
    Set<Keyword> kinds = EnumSet.noneOf(Keyword.class);
    for (Statement.Broken broken : only(Statement.Broken.class, statements)) {
      kinds.addAll(
          broken.keyword() == null ? List.of(Keyword.values()) : List.of(broken.keyword()));
      // Two statements on one line hide the second.
      for (Keyword keyword : Keyword.values()) {
        if (broken.names().contains(keyword.word())) {
          kinds.add(keyword);
        }
      }
    }
    return kinds;
  }

  private static <T extends Statement> List<T> only(Class<T> kind, List<Statement> statements) {
    return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
