package org.gflow.internal.syntax;

import static org.gflow.internal.syntax.ExpressionBuilder.expression;
import static org.gflow.internal.syntax.ExpressionBuilder.name;
import static org.gflow.internal.syntax.ExpressionBuilder.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Statement.Target;
import org.jspecify.annotations.Nullable;

/** ANTLR's parse tree of a statement to plain data. */
final class StatementBuilder {
  private StatementBuilder() {}

  static List<Statement> build(GflowParser.StatementContext tree) {
    Keyword keyword = Tokens.keyword(tree.start).orElseThrow();
    List<Expression> values = new ArrayList<>();
    for (var value : tree.getRuleContexts(GflowParser.ExpressionContext.class)) {
      values.add(expression(value));
    }
    List<Name> names = new ArrayList<>();
    for (var name : tree.getRuleContexts(GflowParser.NameContext.class)) {
      names.add(name(name));
    }
    Expression value = values.isEmpty() ? null : values.get(0);
    return switch (keyword) {
      case PARAM, MONITOR, SHOW, RUN -> assignments(keyword, tree);
      case MODEL -> List.of(new Statement.Model(names.get(0)));
      case AXIS ->
        List.of(new Statement.Axes(
            names,
            values.get(0),
            values.get(1),
            values.get(2),
            has(tree, GflowLexer.NEUMANN),
            range(tree)));
      case LET ->
        List.of(new Statement.Let(names.get(0), names.subList(1, names.size()), values.get(0)));
      case FIELD -> List.of(new Statement.Field(targets(tree).get(0), value));
      case ENERGY -> List.of(new Statement.Energy(values.get(0), wall(tree)));
      case CONSTRAIN ->
        List.of(new Statement.Constrain(values.get(0), values.size() > 1 ? values.get(1) : null));
      case FIX ->
        List.of(
            new Statement.Fix(targets(tree, 0), values.get(0), Objects.requireNonNull(wall(tree))));
      case EXACT, MOBILITY, FORCING, NOISE, STABILIZE ->
        List.of(
            has(tree, GflowLexer.WITH)
                ? new Statement.Pair(targets(tree, 0), targets(tree, 1), values.get(0))
                : new Statement.Property(keyword, targets(tree, 0), value));
      case SAVE -> List.of(new Statement.Save(has(tree, GflowLexer.EVERY), values));
    };
  }

  private static List<Statement> assignments(Keyword keyword, ParserRuleContext tree) {
    List<Statement> assignments = new ArrayList<>();
    for (var one : tree.getRuleContexts(GflowParser.AssignmentContext.class)) {
      assignments.add(
          new Statement.Assignment(keyword, name(one.name()), expression(one.expression())));
    }
    return assignments;
  }

  private static Statement.@Nullable On wall(ParserRuleContext statement) {
    var wall = statement.getRuleContext(GflowParser.WallContext.class, 0);
    return wall == null
        ? null
        : new Statement.On(name(wall.name()), expression(wall.expression()), range(wall));
  }

  private static List<Target> targets(ParserRuleContext statement, int list) {
    return targets(statement.getRuleContext(GflowParser.TargetsContext.class, list));
  }

  private static List<Target> targets(ParserRuleContext tree) {
    List<Target> targets = new ArrayList<>();
    for (var target : tree.getRuleContexts(GflowParser.TargetContext.class)) {
      Expression index = target.argument() == null ? null : expression(target.argument());
      targets.add(new Target(name(target.name()), index, range(target)));
    }
    return targets;
  }

  private static boolean has(ParserRuleContext tree, int token) {
    return tree.getToken(token, 0) != null;
  }
}
