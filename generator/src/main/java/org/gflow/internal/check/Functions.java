package org.gflow.internal.check;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.check.CheckedModel.Flow;
import org.gflow.internal.check.Term.Reducer;
import org.gflow.internal.check.Value.Flows;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/** The built-in functions that evaluate all their arguments. */
final class Functions {
  private final Mistakes mistakes;
  private final TypedOperators arithmetic;
  private final Calculus calculus;
  private final DrawStreams draws;

  Functions(Declarations declarations, TypedOperators arithmetic, Mistakes mistakes) {
    this.mistakes = mistakes;
    this.arithmetic = arithmetic;
    calculus = new Calculus(mistakes, declarations.dimensions());
    draws = new DrawStreams(declarations);
  }

  /** The number of arguments fits the function's {@link Signature}. */
  Value apply(String name, List<Operand> arguments, Range call, LocalNames scope) {
    Operand first = arguments.get(0);
    Operand last = arguments.get(arguments.size() - 1);
    return switch (name) {
      case "grad" -> calculus.grad(first, call);
      case "div" -> calculus.div(first, call);
      case "laplacian" -> calculus.laplacian(first, call);
      case "dot" -> calculus.dot(first, last);
      case "diff" -> calculus.diff(arguments, call);
      case "fourier" ->
        arguments.size() == 1
            ? form(Flow.FOURIER, Role.FLOW_SYMBOL, first)
            : calculus.fourier(first, last, call);
      case "conserved" -> form(Flow.CONSERVED, Role.MOBILITY, first);
      case "zeromean" -> form(Flow.ZERO_MEAN, Role.uniform("the M of `zeromean`"), first);
      case "integral", "mean", "maximum", "minimum" ->
        calculus.reduce(Reducer.valueOf(name.toUpperCase(Locale.ROOT)), first, call);
      case "mu" -> mu(first, call);
      case "random" -> draw(false, first, last, call, scope);
      case "normal" -> draw(true, first, last, call, scope);
      case "draw" -> oneDraw(first, last, call, scope);
      case "at" -> calculus.at(arguments, call);
      case "hypot" -> arithmetic.hypot(arguments, call);
      case "abs" -> arithmetic.magnitude(first, call);
      default -> arithmetic.call(Objects.requireNonNull(Builtin.named(name)), arguments, call);
    };
  }

  Value file(Expression path, boolean resampled, Range call) {
    String name = path(path);
    return name == null
        ? Value.INVALID
        : new Scalar(
            new Term.FileData(name, resampled, call),
            Facts.CONSTANT.using(Use.FILE, call).varying(true));
  }

  Value table(Expression path, Operand argument, Range call) {
    String name = path(path);
    if (name == null) {
      return Value.INVALID;
    }
    Scalar data = new Scalar(new Term.TableData(name, call), Facts.CONSTANT.using(Use.TABLE, call));
    return arithmetic.call(Builtin.SPLINE, List.of(argument, new Operand(data, call)), call);
  }

  /** Null after a mistake. */
  private @Nullable String path(Expression path) {
    if (!(path instanceof Expression.Text text)) {
      return null;
    }
    if (text.value().isBlank() || text.value().chars().anyMatch(Character::isISOControl)) {
      mistakes.report(path.range(), "this is not a path", "write `file(\"u0.npy\")`");
      return null;
    }
    if (text.value().indexOf(0xFFFD) >= 0) {
      mistakes.report(
          path.range(), "this path is in an unknown encoding", "save the model as UTF-8");
      return null;
    }
    return text.value();
  }

  private Value form(Flow flow, Role role, Operand argument) {
    Scalar m = role.admit(argument.value(), argument.range(), mistakes);
    return m == null
        ? Value.INVALID
        : new Flows(Map.of(flow, new Value.Coefficient(m, argument.range())));
  }

  private Value mu(Operand argument, Range call) {
    if (argument.value() instanceof Scalar s && s.term() instanceof Term.FieldValue field) {
      Facts facts = Facts.CONSTANT.using(Use.MU, call).varying(true).withDegree(Facts.NONLINEAR);
      return new Scalar(new Term.Mu(field.field()), facts);
    }
    if (argument.value() instanceof Value.Invalid) {
      return Value.INVALID;
    }
    return mistakes.refuse(
        argument.range(),
        "`mu` takes a field, and " + mistakes.quote(argument.range()) + " is not one",
        "write `mu(u)` or `mu(eta[1])`");
  }

  /** a + (b − a) ξ for a uniform ξ in [0, 1), and a + b ξ for a standard normal one. */
  private Value draw(boolean normal, Operand first, Operand second, Range call, LocalNames scope) {
    Scalar a = mistakes.scalar(first.value(), first.range(), "this argument");
    Scalar b = mistakes.scalar(second.value(), second.range(), "this argument");
    if (a == null || b == null) {
      return Value.INVALID;
    }
    if (normal && b.value() < 0) {
      return mistakes.refuse(second.range(), "a standard deviation cannot be negative", null);
    }
    Scalar xi = new Scalar(
        new Term.Draw(normal, draws.stream(call, scope), call),
        Facts.CONSTANT.using(Use.RANDOM, call).varying(true));
    return normal ? Scalars.sum(List.of(a, Scalars.product(b, xi))) : between(a, b, xi);
  }

  private Value oneDraw(Operand first, Operand second, Range call, LocalNames scope) {
    Scalar a = mistakes.scalar(first.value(), first.range(), "this argument");
    Scalar b = mistakes.scalar(second.value(), second.range(), "this argument");
    if (a == null || b == null) {
      return Value.INVALID;
    }
    if (draws.changesDepth(call, scope)) {
      mistakes.warn(
          call,
          "this draw is reached under different nestings of indices, and gives other numbers in each",
          "to use the same draws, give the inner `sum`, `min` or `max` a `let` of its own, without arguments");
    }
    Term xi = new Term.OneDraw(draws.singleStream(call, scope));
    return between(a, b, new Scalar(xi, Facts.CONSTANT.using(Use.DRAW, call)));
  }

  private static Scalar between(Scalar a, Scalar b, Scalar xi) {
    Scalar width = Scalars.sum(List.of(b, Scalars.negative(a)));
    return Scalars.sum(List.of(a, Scalars.product(width, xi)));
  }
}
