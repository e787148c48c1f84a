package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gflow.internal.check.Term.Reducer;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.check.Value.Vector;
import org.gflow.internal.syntax.Range;

/** Derivatives, Fourier multipliers and reductions, with their type rules. */
final class Calculus {
  private final Mistakes mistakes;
  private final int dimensions;

  Calculus(Mistakes mistakes, int dimensions) {
    this.mistakes = mistakes;
    this.dimensions = dimensions;
  }

  Value grad(Operand operand, Range call) {
    Scalar e = mistakes.scalar(operand.value(), operand.range(), "the argument of `grad`");
    return e == null ? Value.INVALID : new Vector(eachAxis(axis -> derivative(e, axis, call)));
  }

  Value div(Operand operand, Range call) {
    if (operand.value() instanceof Vector v) {
      return Scalars.sum(eachAxis(axis -> derivative(v.components().get(axis), axis, call)));
    }
    return mistakes.mismatch(operand.value(), operand.range(), "`div` takes a vector");
  }

  Value laplacian(Operand operand, Range call) {
    return each(
        operand,
        e -> Scalars.sum(eachAxis(axis -> derivative(derivative(e, axis, call), axis, call))));
  }

  Value dot(Operand left, Operand right) {
    if (left.value() instanceof Vector v && right.value() instanceof Vector w) {
      return Scalars.sum(eachAxis(
          axis -> Scalars.product(v.components().get(axis), w.components().get(axis))));
    }
    Operand wrong = left.value() instanceof Vector ? right : left;
    if (wrong.value() instanceof Scalar) {
      return mistakes.refuse(
          wrong.range(),
          "`dot` takes two vectors, but " + mistakes.quote(wrong.range()) + " is a scalar",
          "multiply scalars with `*`; `grad(e)` is a vector");
    }
    return mistakes.mismatch(wrong.value(), wrong.range(), "`dot` takes two vectors");
  }

  Value diff(List<Operand> operands, Range call) {
    Operand result = operands.get(0);
    for (Operand along : operands.subList(1, operands.size())) {
      if (along.value() instanceof Scalar s && s.term() instanceof Term.Coordinate x) {
        result = new Operand(each(result, e -> derivative(e, x.axis(), call)), call);
      } else if (along.value() instanceof Scalar s && s.term() instanceof Term.Time) {
        result = new Operand(rate(result, call), call);
      } else if (along.value() instanceof Value.Invalid) {
        return Value.INVALID;
      } else {
        return mistakes.refuse(
            along.range(),
            "`diff` differentiates along axes, and " + mistakes.quote(along.range())
                + " is not one",
            "name an axis for each derivative, as in `diff(u, x, x)`");
      }
    }
    return result.value();
  }

  Value fourier(Operand symbol, Operand operand, Range call) {
    Scalar m = Role.SYMBOL.admit(symbol.value(), symbol.range(), mistakes);
    if (m == null) {
      return Value.INVALID;
    }
    Scalar multiplier = new Scalar(m.term(), m.facts().without(Use.WAVE));
    return each(
        operand,
        e -> new Scalar(
            new Term.Fourier(m.term(), symbol.range(), e.term(), call),
            Facts.of(List.of(multiplier, e)).using(Use.GRID, call).varying(true)));
  }

  Value reduce(Reducer reducer, Operand operand, Range call) {
    boolean extreme = reducer == Reducer.MAXIMUM || reducer == Reducer.MINIMUM;
    if (extreme && !(operand.value() instanceof Scalar)) {
      return mistakes.mismatch(operand.value(), operand.range(), "only scalars have extremes");
    }
    return each(operand, e -> {
      Facts facts = Facts.of(List.of(e)).varying(false);
      facts = extreme && facts.degree() > 0
          ? facts.using(Use.GRID, call).using(Use.EXTREME, call).nonlinear()
          : facts.using(Use.GRID, call);
      return new Scalar(new Term.Reduction(reducer, e.term(), call), facts);
    });
  }

  /** The first operand at the point whose coordinates follow. */
  Value at(List<Operand> operands, Range call) {
    if (operands.size() != dimensions + 1) {
      return dimensions < 1 || dimensions > 3
          ? Value.INVALID
          : mistakes.refuse(
              call,
              "`at` takes one coordinate for each axis: " + dimensions + ", not "
                  + (operands.size() - 1),
              "write `at(u, " + String.join(", ", List.of("x0", "y0", "z0").subList(0, dimensions))
                  + ")`");
    }
    List<Scalar> point = new ArrayList<>();
    for (Operand operand : operands.subList(1, operands.size())) {
      Scalar coordinate = mistakes.scalar(operand.value(), operand.range(), "a coordinate");
      if (coordinate == null) {
        return Value.INVALID;
      }
      if (coordinate.facts().varies()) {
        return mistakes.refuse(
            operand.range(),
            "`at` takes one point, but " + mistakes.quote(operand.range())
                + " varies over the grid",
            "give a number; it may follow the parameters, `t` or a reduction");
      }
      point.add(coordinate);
    }
    return each(operands.get(0), e -> {
      List<Scalar> all = new ArrayList<>(point);
      all.add(e);
      Facts facts = Facts.of(all).varying(false).using(Use.GRID, call).nonlinear();
      return new Scalar(
          new Term.At(e.term(), point.stream().map(Scalar::term).toList(), call),
          facts.degree() > 0 ? facts.using(Use.POINT, call) : facts);
    });
  }

  private Value rate(Operand operand, Range call) {
    Map<Use, Facts.Origin> uses = operand.value().facts().uses();
    if (uses.containsKey(Use.RATE)) {
      return mistakes.refuse(
          call,
          "a second derivative in time cannot be taken",
          "make the rate a field of its own: `forcing u = v`, with `mobility u = 0`");
    }
    if (uses.containsKey(Use.MU) || uses.containsKey(Use.EXTREME)) {
      return mistakes.refuse(
          call,
          "`mu`, `maximum` and `minimum` have no derivative in time",
          "write it out in the fields");
    }
    return each(
        operand,
        e -> new Scalar(
            new Term.Rate(e.term(), call),
            Facts.of(List.of(e)).using(uses.containsKey(Use.FIELD) ? Use.RATE : Use.TIME, call)));
  }

  private static Scalar derivative(Scalar operand, int axis, Range call) {
    return new Scalar(
        new Term.Derivative(operand.term(), axis, call),
        Facts.of(List.of(operand)).using(Use.GRID, call).varying(true));
  }

  /** Applies an operator to a scalar, or to each component of a vector. */
  private Value each(Operand operand, UnaryOperator<Scalar> operator) {
    if (operand.value() instanceof Vector vector) {
      return vector.map(operator);
    }
    Scalar scalar = mistakes.scalar(operand.value(), operand.range(), "this argument");
    return scalar == null ? Value.INVALID : operator.apply(scalar);
  }

  private List<Scalar> eachAxis(IntFunction<Scalar> component) {
    return IntStream.range(0, dimensions).mapToObj(component).toList();
  }
}
