package org.gflow.internal.check;

import java.util.List;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/**
 * A scalar expression with every name resolved. Vectors are taken apart into components, and
 * {@code let}, {@code sum} and family indices are expanded. A term that is used twice is one object.
 */
public sealed interface Term {
  /** A finite number; {@code pi} is {@link Math#PI}. */
  record Constant(double value) implements Term {}

  record Parameter(String name) implements Term {}

  record Coordinate(int axis) implements Term {}

  record Time() implements Term {}

  /** A component of the wave vector, in a Fourier symbol. {@code k} is their {@link Length}. */
  record Wave(int axis) implements Term {}

  /** A field, by its index in {@link CheckedModel#fields}. */
  record FieldValue(int field) implements Term {}

  /** The variational derivative for a field. */
  record Mu(int field) implements Term {}

  /** a − b is the sum of a and the product of −1 and b. */
  record Sum(List<Term> terms) implements Term {}

  record Product(List<Term> factors) implements Term {}

  record Quotient(Term numerator, Term denominator, Range range) implements Term {}

  record Power(Term base, Term exponent, Range range) implements Term {}

  /** A vector's length. Its even powers take no square root. */
  record Length(List<Term> components, Range range) implements Term {}

  /** It has as many arguments as the function's arity; more have been taken in pairs. */
  record Call(Builtin function, List<Term> arguments, Range range) implements Term {}

  /** An {@code if} whose condition is not known when the model is compiled; the range is the condition's. */
  record Choice(Condition condition, Term yes, Term no, Range range) implements Term {}

  /** One derivative along one axis; {@code range} is the call that asks for it. */
  record Derivative(Term operand, int axis, Range range) implements Term {}

  /** The derivative in time. */
  record Rate(Term operand, Range range) implements Term {}

  record Fourier(Term symbol, Range symbolRange, Term operand, Range range) implements Term {}

  /** One of the symbols that a mobility adds up. If it is singular, it alone is 0 at k = 0. */
  record Regular(Term symbol) implements Term {}

  record Reduction(Reducer reducer, Term operand, Range range) implements Term {}

  /** The value at one point, which has a coordinate for each axis. */
  record At(Term operand, List<Term> point, Range range) implements Term {}

  /** Draws that are uniform in [0, 1), or standard normal. Equal streams give equal draws. */
  record Draw(boolean normal, long stream, Range range) implements Term {}

  /** A single uniform draw for the whole grid. */
  record OneDraw(long stream) implements Term {}

  record FileData(String path, boolean resampled, Range range) implements Term {}

  /** The last argument of {@link Builtin#SPLINE}. */
  record TableData(String path, Range range) implements Term {}

  /** The functions that turn a field into a number. */
  enum Reducer {
    INTEGRAL,
    MEAN,
    MAXIMUM,
    MINIMUM
  }
}
