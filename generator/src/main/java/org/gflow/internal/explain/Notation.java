package org.gflow.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.function.Builtin;

/** How mathematics is written down. Arguments are already written in the same notation. */
interface Notation {
  /** One of the user's names. */
  String name(String name);

  String number(BigDecimal value);

  String brackets(String inside);

  String product(List<String> factors);

  String fraction(String above, String below);

  /** Whether a fraction bar holds its two sides together without brackets. */
  boolean stacksFractions();

  String power(String base, String exponent);

  String call(Builtin function, List<String> arguments);

  /** A reduction, condition or choice of its operands. */
  String call(Kind kind, List<String> operands);

  /** A function that reads a file, on its path and on further arguments. */
  String input(String function, String path, List<String> arguments);

  String root(String operand);

  /** The wave vector's component along the named axis. */
  String wave(String axis);

  /** The symbol that is 1 at k = 0 and 0 elsewhere. */
  String zeroMode();

  /** Derivatives along the named axes, in order. */
  String derivative(Operand operand, List<String> axes);

  /** {@code grad}, {@code div} or {@code laplacian}. */
  String vectorOperator(String word, Operand operand);

  String fourier(String symbol, Operand operand);

  String mu(String field);

  /** The value at the wall beside a cell. */
  String atWall(String operand);

  /** What an operator acts on, and whether it is a single symbol. */
  record Operand(String text, boolean simple) {}
}
