package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gflow.internal.check.CheckedModel.Flow;
import org.gflow.internal.check.Value.Flows;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.check.Value.Truth;
import org.gflow.internal.check.Value.Vector;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/** The operators on scalars, vectors and mobility forms, with their type rules. */
final class TypedOperators {
  private final Mistakes mistakes;

  TypedOperators(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  /** Applies a linear operation to a scalar, or to each part of a vector or a mobility. */
  private Value linear(Operand operand, UnaryOperator<Scalar> operation) {
    if (operand.value() instanceof Scalar scalar) {
      return operation.apply(scalar);
    }
    if (operand.value() instanceof Vector vector) {
      return vector.map(operation);
    }
    return operand.value() instanceof Flows flows ? flows.map(operation) : notANumber(operand);
  }

  private Value notANumber(Operand operand) {
    return mistakes.mismatch(operand.value(), operand.range(), "arithmetic needs numbers");
  }

  Value negative(Operand operand) {
    return linear(operand, Scalars::negative);
  }

  Value sum(List<Operand> terms) {
    if (Operand.anyInvalid(terms)) {
      return Value.INVALID;
    }
    List<Scalar> scalars = new ArrayList<>();
    List<Vector> vectors = new ArrayList<>();
    Operand firstVector = null;
    for (Operand term : terms) {
      if (term.value() instanceof Scalar scalar) {
        scalars.add(scalar);
      } else if (term.value() instanceof Vector vector) {
        vectors.add(vector);
        firstVector = firstVector == null ? term : firstVector;
      } else if (term.value() instanceof Truth) {
        return notANumber(term);
      }
    }
    if (firstVector == null) {
      return scalars.size() == terms.size() ? Scalars.sum(scalars) : sumOfForms(terms);
    }
    // A 0 may stand for the zero vector, as in sum(j in 1..4, if(i != j, grad(eta[j]), 0)).
    long zeros = scalars.stream().filter(scalar -> scalar.value() == 0).count();
    if (vectors.size() + zeros < terms.size()) {
      return mistakes.mismatch(
          firstVector.value(), firstVector.range(), "a scalar and a vector cannot be added");
    }
    List<Scalar> components = new ArrayList<>();
    for (int i = 0; i < vectors.get(0).components().size(); i++) {
      int axis = i;
      components.add(
          Scalars.sum(vectors.stream().map(v -> v.components().get(axis)).toList()));
    }
    return new Vector(components);
  }

  private static Value sumOfForms(List<Operand> terms) {
    Map<Flow, List<Value.Coefficient>> parts = new EnumMap<>(Flow.class);
    for (Operand term : terms) {
      forms(term)
          .forEach((flow, part) ->
              parts.computeIfAbsent(flow, f -> new ArrayList<>()).add(part));
    }
    Map<Flow, Value.Coefficient> forms = new EnumMap<>(Flow.class);
    parts.forEach((flow, list) -> {
      Scalar total = Scalars.sum(list.stream()
          .map(Value.Coefficient::value)
          .map(part -> flow == Flow.FOURIER && list.size() > 1 ? regular(part) : part)
          .toList());
      forms.put(flow, new Value.Coefficient(total, list.get(0).range()));
    });
    return new Flows(forms);
  }

  private static Scalar regular(Scalar symbol) {
    return new Scalar(new Term.Regular(symbol.term()), symbol.value(), symbol.facts());
  }

  /** The forms of a mobility; a plain scalar is the local one. */
  static Map<Flow, Value.Coefficient> forms(Operand mobility) {
    if (mobility.value() instanceof Scalar scalar) {
      return Map.of(Flow.LOCAL, new Value.Coefficient(scalar, mobility.range()));
    }
    return mobility.value() instanceof Flows flows ? flows.forms() : Map.of();
  }

  Value product(List<Operand> factors) {
    if (Operand.anyInvalid(factors)) {
      return Value.INVALID;
    }
    List<Scalar> scalars = new ArrayList<>();
    Operand other = null;
    for (Operand factor : factors) {
      if (factor.value() instanceof Scalar scalar) {
        scalars.add(scalar);
      } else if (other == null) {
        other = factor;
      } else if (other.value() instanceof Vector && factor.value() instanceof Vector) {
        return mistakes.refuse(
            other.range().through(factor.range()),
            "two vectors cannot be multiplied with `*`",
            "write `dot(v, w)` for their scalar product");
      } else {
        return notANumber(factor.value() instanceof Vector ? other : factor);
      }
    }
    if (other == null) {
      return Scalars.product(scalars);
    }
    if (scalars.isEmpty()) {
      return other.value();
    }
    Scalar scale = Scalars.product(scalars);
    return mayScale(other, scale) ? linear(other, x -> Scalars.product(scale, x)) : Value.INVALID;
  }

  Value quotient(Operand numerator, Operand denominator) {
    Scalar divisor = mistakes.scalar(denominator.value(), denominator.range(), "a divisor");
    if (divisor == null || !mayScale(numerator, divisor)) {
      return Value.INVALID;
    }
    if (divisor.value() == 0) {
      return mistakes.refuse(denominator.range(), "division by zero", null);
    }
    Range range = numerator.range().through(denominator.range());
    return linear(numerator, x -> Scalars.quotient(x, divisor, range));
  }

  private boolean mayScale(Operand scaled, Scalar factor) {
    return !(scaled.value() instanceof Flows)
        || Role.FACTOR.admit(factor, scaled.range(), mistakes) != null;
  }

  Value power(Operand base, Operand exponent, Range range) {
    Scalar b = mistakes.scalar(base.value(), base.range(), "the base of a power");
    Scalar e = mistakes.scalar(exponent.value(), exponent.range(), "an exponent");
    return b == null || e == null
        ? Value.INVALID
        : defined(Scalars.power(b, e, range), List.of(b, e), range);
  }

  /** The absolute value, or a vector's length. */
  Value magnitude(Operand operand, Range range) {
    if (operand.value() instanceof Vector vector) {
      return Scalars.length(vector.components(), range);
    }
    if (!(operand.value() instanceof Scalar scalar)) {
      return notANumber(operand);
    }
    // ||v|| is the length as papers write it, and its square must stay smooth too.
    return scalar.term() instanceof Term.Length
        ? scalar
        : Scalars.call(Builtin.ABS, List.of(scalar), range);
  }

  /** A pointwise function; {@code min} and {@code max} of many are taken in pairs. */
  Value call(Builtin function, List<Operand> operands, Range range) {
    List<Scalar> arguments = scalars(operands);
    if (arguments.size() < operands.size()) {
      return Value.INVALID;
    }
    return function == Builtin.MOD && arguments.get(1).value() == 0
        ? mistakes.refuse(operands.get(1).range(), "division by zero", null)
        : defined(paired(function, arguments, range), arguments, range);
  }

  /** The length of the vector with these components. */
  Value hypot(List<Operand> operands, Range range) {
    List<Scalar> components = scalars(operands);
    if (components.size() < operands.size()) {
      return Value.INVALID;
    }
    return components.stream().allMatch(Scalar::known)
        ? Scalar.of(components.stream().mapToDouble(Scalar::value).reduce(0, StrictMath::hypot))
        : Scalars.length(components, range);
  }

  /** Those that are scalars; the others are reported. */
  private List<Scalar> scalars(List<Operand> operands) {
    List<Scalar> arguments = new ArrayList<>();
    for (Operand operand : operands) {
      Scalar argument = mistakes.scalar(operand.value(), operand.range(), "this argument");
      if (argument != null) {
        arguments.add(argument);
      }
    }
    return arguments;
  }

  private static Scalar paired(Builtin function, List<Scalar> arguments, Range range) {
    int count = arguments.size();
    if (count <= 2) {
      return Scalars.call(function, arguments, range);
    }
    Scalar left = paired(function, arguments.subList(0, (count + 1) / 2), range);
    List<Scalar> rest = arguments.subList((count + 1) / 2, count);
    Scalar right = rest.size() == 1 ? rest.get(0) : paired(function, rest, range);
    return Scalars.call(function, List.of(left, right), range);
  }

  private Value defined(Scalar result, List<Scalar> operands, Range range) {
    if (!result.known() && operands.stream().allMatch(Scalar::known)) {
      return mistakes.refuse(range, mistakes.quote(range) + " is not a real number", null);
    }
    return result;
  }
}
