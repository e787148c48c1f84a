package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.check.Value.Truth;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Infix;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * Expands an expression into a typed {@link Value}. What the {@link Resolver} has reported comes
 * out as invalid, with no second report.
 */
final class Evaluator {
  private final Declarations declarations;
  private final Mistakes mistakes;
  private final ExpansionLimits limits;
  private final Atoms atoms;
  private final TypedOperators arithmetic;
  private final Logic logic;
  private final Functions functions;
  private final Indices indices;

  /** The user's functions that can be expanded: all that they use is defined before them. */
  private final Set<Definition> callable = Collections.newSetFromMap(new IdentityHashMap<>());

  Evaluator(Declarations declarations, Mistakes mistakes) {
    this.declarations = declarations;
    this.mistakes = mistakes;
    limits = new ExpansionLimits(mistakes);
    atoms = new Atoms(declarations, mistakes);
    arithmetic = new TypedOperators(mistakes);
    logic = new Logic(mistakes);
    functions = new Functions(declarations, arithmetic, mistakes);
    indices = new Indices(mistakes);
  }

  /** Makes a {@code let} usable. A function is tried once, in case nothing calls it. */
  void define(Definition.Let let) {
    List<Value> unknown = Collections.nCopies(let.arguments().size(), Value.INVALID);
    limits.begin(let.value().range());
    atoms.define(let, evaluate(let.value(), LocalNames.EMPTY.calling(let.arguments(), unknown)));
    callable.add(let);
  }

  /** A statement's expression. */
  Operand root(Expression expression, LocalNames scope) {
    limits.begin(expression.range());
    Operand result = operand(expression, scope);
    limits.keep(result.value().facts());
    return result;
  }

  /** A statement's expression, if it may stand in that role. */
  @Nullable
  Scalar scalar(Expression expression, LocalNames scope, Role role) {
    return role.admit(root(expression, scope).value(), expression.range(), mistakes);
  }

  private Operand operand(Expression expression, LocalNames scope) {
    return new Operand(evaluate(expression, scope), expression.range());
  }

  private Value evaluate(Expression expression, LocalNames scope) {
    limits.enter();
    Value value = expand(expression, scope);
    limits.leave(value.facts());
    if (value instanceof Scalar scalar && Double.isInfinite(scalar.value())) {
      Range range = expression.range();
      return mistakes.refuse(range, mistakes.quote(range) + " is not a finite number", null);
    }
    return value;
  }

  private Value expand(Expression expression, LocalNames scope) {
    if (expression instanceof Expression.Numeral numeral) {
      return Scalar.of(numeral.value());
    }
    if (expression instanceof Name name) {
      Value local = scope.find(name.text());
      return local == null ? atoms.value(name) : local;
    }
    if (expression instanceof Expression.Indexed indexed) {
      return member(indexed, scope);
    }
    if (expression instanceof Expression.Call call) {
      return call(call, scope);
    }
    if (expression instanceof Expression.Power power) {
      return arithmetic.power(
          operand(power.base(), scope), operand(power.exponent(), scope), power.range());
    }
    if (expression instanceof Expression.Unary unary) {
      Operand operand = operand(unary.operand(), scope);
      return switch (unary.operator()) {
        case NONE -> operand.value();
        case MINUS -> arithmetic.negative(operand);
        case NOT -> logic.not(operand);
        case BARS -> arithmetic.magnitude(operand, unary.range());
      };
    }
    if (expression instanceof Expression.Chain chain) {
      return switch (chain.operators().get(0)) {
        case PLUS, MINUS -> terms(chain, scope);
        case TIMES, OVER -> factors(chain, scope);
        case AND, OR -> conditions(chain, scope);
        default -> comparisons(chain, scope);
      };
    }
    return Value.INVALID;
  }

  private List<Operand> operands(List<Expression> expressions, LocalNames scope) {
    List<Operand> operands = new ArrayList<>();
    for (Expression expression : expressions) {
      operands.add(operand(expression, scope));
    }
    return operands;
  }

  private Value terms(Expression.Chain chain, LocalNames scope) {
    List<Operand> terms = operands(chain.operands(), scope);
    for (int i = 1; i < terms.size(); i++) {
      if (chain.operators().get(i - 1) == Infix.MINUS) {
        terms.set(i, new Operand(arithmetic.negative(terms.get(i)), terms.get(i).range()));
      }
    }
    return arithmetic.sum(terms);
  }

  private Value factors(Expression.Chain chain, LocalNames scope) {
    List<Operand> all = operands(chain.operands(), scope);
    List<Operand> factors = new ArrayList<>(all.subList(0, 1));
    for (int i = 1; i < all.size(); i++) {
      Operand next = all.get(i);
      if (chain.operators().get(i - 1) == Infix.OVER) {
        Range range = all.get(0).range().through(all.get(i - 1).range());
        Value quotient = arithmetic.quotient(new Operand(arithmetic.product(factors), range), next);
        next = new Operand(quotient, range.through(next.range()));
        factors.clear();
      }
      factors.add(next);
    }
    return arithmetic.product(factors);
  }

  /** Stops once the answer is known, so that {@code i < 4 and eta[i + 1] > 0} stays in range. */
  private Value conditions(Expression.Chain chain, LocalNames scope) {
    boolean all = chain.operators().get(0) == Infix.AND;
    Value result = Truth.of(all);
    for (Expression next : chain.operands()) {
      if (result instanceof Truth truth && truth.is(!all)) {
        break;
      }
      result = Logic.join(all, result, logic.condition(operand(next, scope)));
    }
    return result;
  }

  /** {@code a < b < c} is {@code a < b and b < c}. */
  private Value comparisons(Expression.Chain chain, LocalNames scope) {
    List<Operand> sides = operands(chain.operands(), scope);
    Value result = Truth.of(true);
    for (int i = 1; i < sides.size(); i++) {
      Value next = logic.compare(chain.operators().get(i - 1), sides.get(i - 1), sides.get(i));
      result = Logic.join(true, result, next);
    }
    return result;
  }

  private Value member(Expression.Indexed indexed, LocalNames scope) {
    Name name = indexed.family();
    boolean local = scope.find(name.text()) != null;
    Definition definition = declarations.value(name.text());
    if (!local && definition instanceof Definition.Field family && family.index() != null) {
      OptionalInt index = indices.member(family, operand(indexed.index(), scope));
      return index.isEmpty()
          ? Value.INVALID
          : atoms.member(family, index.getAsInt(), indexed.range());
    }
    if (local || !(atoms.value(name) instanceof Value.Invalid)) {
      indices.notAFamily(name);
    }
    return Value.INVALID;
  }

  private Value call(Expression.Call call, LocalNames scope) {
    String name = call.function().text();
    List<Expression> arguments = call.arguments();
    Definition.Let own = declarations.function(name);
    if (own != null) {
      List<Value> values =
          operands(arguments, scope).stream().map(Operand::value).toList();
      boolean tried = values.stream().allMatch(Value.Invalid.class::isInstance); // by define
      return !tried
              && callable.contains(own)
              && values.size() == own.arguments().size()
          ? evaluate(own.value(), scope.calling(own.arguments(), values)).through(call.range())
          : Value.INVALID;
    }
    Signature signature = Signature.of(name);
    if (signature == null
        || !signature.accepts(arguments.size())
        || declarations.isDoubtful(name)) {
      return Value.INVALID;
    }
    if (Signature.takesRange(name)
        && arguments.size() == 2
        && arguments.get(0) instanceof Expression.Binding range) {
      return over(call, range, scope);
    }
    return switch (name) {
      case "if" -> choice(arguments, scope);
      case "sum" -> Value.INVALID;
      case "file", "resample" ->
        functions.file(arguments.get(0), name.equals("resample"), call.range());
      case "table" ->
        functions.table(arguments.get(0), operand(arguments.get(1), scope), call.range());
      default -> functions.apply(name, operands(arguments, scope), call.range(), scope);
    };
  }

  /** A condition that is known now leaves the other branch unexpanded. */
  private Value choice(List<Expression> arguments, LocalNames scope) {
    if (!(logic.condition(operand(arguments.get(0), scope)) instanceof Truth test)) {
      return Value.INVALID;
    }
    Condition condition = test.condition();
    if (condition == null) {
      return evaluate(arguments.get(test.holds() ? 1 : 2), scope);
    }
    return logic.choose(
        condition,
        test,
        arguments.get(0).range(),
        operand(arguments.get(1), scope),
        operand(arguments.get(2), scope));
  }

  /** A {@code sum}, {@code min} or {@code max} over an index. */
  private Value over(Expression.Call call, Expression.Binding range, LocalNames scope) {
    String name = call.function().text();
    OptionalInt from = indices.integer(operand(range.from(), scope), "a bound of `" + name + "`");
    OptionalInt to = indices.integer(operand(range.to(), scope), "a bound of `" + name + "`");
    if (from.isEmpty() || to.isEmpty()) {
      return Value.INVALID;
    }
    // `j in i + 1..4` may run empty; `4..1` is a slip.
    if (from.getAsInt() > to.getAsInt()
        && range.children().stream().allMatch(Expression.Numeral.class::isInstance)) {
      return mistakes.refuse(range.range(), "this range is empty", "put the smaller bound first");
    }
    List<Operand> terms = new ArrayList<>();
    for (long i = from.getAsInt(); i <= to.getAsInt(); i++) {
      Operand term = operand(call.arguments().get(1), scope.withIndex(range.index(), (int) i));
      if (term.value() instanceof Value.Invalid) {
        return Value.INVALID;
      }
      terms.add(term);
    }
    if (name.equals("sum")) {
      return arithmetic.sum(terms);
    }
    if (terms.isEmpty()) {
      return mistakes.refuse(
          range.range(),
          "this range runs empty, as " + from.getAsInt() + ".." + to.getAsInt()
              + ", and then has no `" + name + "`",
          "leave that case out with an `if` on the indices");
    }
    return functions.apply(
        name, terms.size() == 1 ? List.of(terms.get(0), terms.get(0)) : terms, call.range(), scope);
  }
}
