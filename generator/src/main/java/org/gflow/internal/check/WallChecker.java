package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel.Named;
import org.gflow.internal.check.CheckedModel.Wall;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.syntax.Statement;
import org.gflow.internal.vocabulary.Spacings;
import org.jspecify.annotations.Nullable;

/** The statements that name a wall. Each becomes a term in the cells beside it. */
final class WallChecker {
  /**
   * A cosine series has no slope at a wall, so its own value there is only first order. With u₀ and u₁ the two nearest cells,
   * u₀ + β (u₀ − u₁) is second order under |grad u|², for the β that gives a force at the wall its true response:
   * ∫₀^π [(1 + 4β sin²(θ/2))² cos²(θ/2) − 1] dθ/θ² = 1/π.
   */
  private static final double BETA = 0.2895239149747794;

  private record Fixed(int field, Wall wall, double at, Range range) {}

  private final Declarations declarations;
  private final List<CheckedModel.Axis> axes;
  private final Targets targets;
  private final Resolver resolver;
  private final Evaluator evaluator;
  private final Mistakes mistakes;
  private final List<CheckedModel.WallEnergy> energies = new ArrayList<>();
  private final Map<Integer, Named> spacings = new TreeMap<>();
  private final List<Fixed> fixed = new ArrayList<>();

  WallChecker(
      Declarations declarations,
      List<CheckedModel.Axis> axes,
      Targets targets,
      Resolver resolver,
      Evaluator evaluator,
      Mistakes mistakes) {
    this.declarations = declarations;
    this.axes = axes;
    this.targets = targets;
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
  }

  List<CheckedModel.WallEnergy> energies() {
    return List.copyOf(energies);
  }

  List<Named> spacings() {
    return List.copyOf(spacings.values());
  }

  void add(Expression density, Statement.On on) {
    resolver.resolve(density, List.of());
    Scalar scalar = evaluator.scalar(density, LocalNames.EMPTY, Role.WALL_ENERGY);
    Wall wall = wall(on);
    if (scalar != null && wall != null) {
      Range range = density.range();
      Term spread = new Term.Quotient(new WallTerms(wall).of(scalar.term()), wall.spacing(), range);
      energies.add(new CheckedModel.WallEnergy(
          wall, new Written(scalar.term(), range), only(wall.beside(), spread, range)));
    }
  }

  /** A constraint for each field that the statement names. */
  List<CheckedModel.Constraint> fix(Statement.Fix statement) {
    List<CheckedModel.Constraint> constraints = new ArrayList<>();
    Wall wall = wall(statement.wall());
    for (Statement.Target target : statement.targets()) {
      Targets.Members members = targets.members(target, LocalNames.EMPTY);
      if (members == null) {
        continue;
      }
      resolver.resolve(statement.value(), Stream.ofNullable(members.index()).toList());
      for (int member : members.all()) {
        Scalar value = evaluator.scalar(
            statement.value(), members.scope(LocalNames.EMPTY, member), Role.WALL_VALUE);
        if (value != null && wall != null) {
          int field = members.field().positionOf(member);
          Condition where = claim(new Fixed(field, wall, place(statement.wall()), target.range()));
          WallTerms terms = new WallTerms(wall);
          constraints.add(new CheckedModel.Constraint(
              true,
              only(
                  where,
                  terms.of(new Term.FieldValue(field)),
                  target.range().through(statement.wall().range())),
              only(where, terms.of(value.term()), statement.value().range()),
              new CheckedModel.Fix(
                  field, new Written(value.term(), statement.value().range()), wall)));
        }
      }
    }
    return constraints;
  }

  /** The cells that a fix holds. Two would contradict each other in a corner, so the earlier keeps that. */
  private Condition claim(Fixed next) {
    Condition where = next.wall.beside();
    for (Fixed earlier : fixed) {
      if (earlier.field == next.field
          && earlier.wall.axis() == next.wall.axis()
          && earlier.at == next.at) {
        mistakes.repeated(next.range, "this field is fixed on that wall", earlier.range);
      } else if (earlier.field == next.field) {
        where = new Condition.And(where, new Condition.Not(earlier.wall.beside()));
      }
    }
    fixed.add(next);
    return where;
  }

  private static Written only(Condition where, Term term, Range range) {
    return new Written(new Term.Choice(where, term, new Term.Constant(0), range), range);
  }

  /** NaN if it follows a parameter. */
  private double place(Statement.On on) {
    return evaluator.root(on.at(), LocalNames.EMPTY).value() instanceof Scalar at
        ? at.value()
        : Double.NaN;
  }

  private @Nullable Wall wall(Statement.On on) {
    resolver.resolve(on.at(), List.of());
    Scalar at = evaluator.scalar(on.at(), LocalNames.EMPTY, Role.constant("the place of a wall"));
    String name = on.axis().text();
    if (!(declarations.value(name) instanceof Definition.Axis declared)) {
      if (!declarations.isDoubtful(name)) {
        mistakes.report(
            on.axis().range(),
            "`" + name + "` is not an axis",
            "a wall is an end of an axis, as in `on x = 0`");
      }
      return null;
    }
    if (at == null || axes.size() < declarations.axes().size()) {
      return null;
    }
    CheckedModel.Axis axis = axes.get(declared.position());
    if (!axis.wall()) {
      mistakes.report(
          on.range(),
          "the axis `" + name + "` is periodic, and has no walls",
          "end its line with `neumann`");
      return null;
    }
    if (axis.from() instanceof Term.Constant from
        && axis.to() instanceof Term.Constant to
        && Math.min(Math.abs(at.value() - from.value()), Math.abs(at.value() - to.value()))
            > 1e-9 * (to.value() - from.value())) {
      mistakes.report(
          on.at().range(),
          "this is not an end of the axis `" + name + "`",
          "`on` names one of the two bounds of a `neumann` axis");
      return null;
    }
    return wall(declared.position(), new Written(at.term(), on.at().range()));
  }

  /** In the cosine basis, u₀ + β (u₀ − u₁) is the multiplier 1 + 4β sin²(kh/2). */
  private Wall wall(int position, Written at) {
    CheckedModel.Axis axis = axes.get(position);
    Range range = at.range();
    Term standard = new Term.Quotient(minus(axis.to(), axis.from()), axis.points(), range);
    Term h = new Term.Parameter(spacings
        .computeIfAbsent(
            position,
            any -> new Named(Spacings.parameter(axis.name()), new Written(standard, axis.range())))
        .name());
    Term distance =
        new Term.Call(Builtin.ABS, List.of(minus(new Term.Coordinate(position), at.term())), range);
    Term sine = new Term.Call(
        Builtin.SIN,
        List.of(new Term.Product(List.of(new Term.Constant(0.5), new Term.Wave(position), h))),
        range);
    Term symbol = new Term.Sum(List.of(
        new Term.Constant(1), new Term.Product(List.of(new Term.Constant(4 * BETA), sine, sine))));
    return new Wall(
        position, at, new Condition.Comparison(Condition.Relation.LESS, distance, h), h, symbol);
  }

  private static Term minus(Term a, Term b) {
    return new Term.Sum(List.of(a, new Term.Product(List.of(new Term.Constant(-1), b))));
  }
}
