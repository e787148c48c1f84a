package org.gflow.internal.check;

import java.util.List;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/**
 * Builds scalar terms with their facts. Only sums and products of integers are worked out, as index
 * arithmetic needs; the algebra gets 1/3 as written.
 */
final class Scalars {
  private static final double EXACT_INTEGERS = 0x1p53;

  private Scalars() {}

  static Scalar sum(List<Scalar> terms) {
    if (terms.size() == 1) {
      return terms.get(0);
    }
    double value = 0;
    boolean exact = true;
    for (Scalar term : terms) {
      value += term.value();
      exact &= isInteger(term) && Math.abs(value) < EXACT_INTEGERS;
    }
    return exact
        ? Scalar.of(value)
        : new Scalar(new Term.Sum(terms(terms)), value, Facts.of(terms));
  }

  static Scalar product(List<Scalar> factors) {
    if (factors.size() == 1) {
      return factors.get(0);
    }
    double value = 1;
    boolean exact = true;
    int degree = 0;
    for (Scalar factor : factors) {
      value *= factor.value();
      exact &= isInteger(factor) && Math.abs(value) < EXACT_INTEGERS;
      degree += factor.facts().degree();
    }
    return exact
        ? Scalar.of(value)
        : new Scalar(new Term.Product(terms(factors)), value, Facts.of(factors).withDegree(degree));
  }

  static Scalar product(Scalar left, Scalar right) {
    return product(List.of(left, right));
  }

  static Scalar negative(Scalar operand) {
    return operand.term() instanceof Term.Constant constant
        ? Scalar.of(-constant.value())
        : product(Scalar.of(-1), operand);
  }

  static Scalar quotient(Scalar numerator, Scalar denominator, Range range) {
    Facts facts = Facts.of(List.of(numerator, denominator));
    return new Scalar(
        new Term.Quotient(numerator.term(), denominator.term(), range),
        numerator.value() / denominator.value(),
        denominator.facts().degree() == 0 ? facts : facts.nonlinear());
  }

  static Scalar power(Scalar base, Scalar exponent, Range range) {
    Facts facts = Facts.of(List.of(base, exponent));
    return new Scalar(
        new Term.Power(base.term(), exponent.term(), range),
        base.known() ? StrictMath.pow(base.value(), exponent.value()) : Double.NaN,
        exponent.value() == 1 ? facts : facts.nonlinear());
  }

  static Scalar length(List<Scalar> components, Range range) {
    return new Scalar(
        new Term.Length(terms(components), range), Facts.of(components).nonlinear());
  }

  static Scalar call(Builtin function, List<Scalar> arguments, Range range) {
    double a = arguments.get(0).value();
    double b = arguments.get(arguments.size() - 1).value();
    return new Scalar(
        new Term.Call(function, terms(arguments), range),
        function.at(a, b),
        Facts.of(arguments).nonlinear());
  }

  private static boolean isInteger(Scalar scalar) {
    return scalar.term() instanceof Term.Constant && scalar.value() == Math.rint(scalar.value());
  }

  private static List<Term> terms(List<Scalar> scalars) {
    Term[] terms = new Term[scalars.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = scalars.get(i).term();
    }
    return List.of(terms);
  }
}
