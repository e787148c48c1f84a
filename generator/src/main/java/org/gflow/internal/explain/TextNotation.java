package org.gflow.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.function.Builtin;

/** The notation of the language itself. */
final class TextNotation implements Notation {
  @Override
  public String name(String name) {
    return name;
  }

  @Override
  public String number(BigDecimal value) {
    return Printer.isPlain(value)
        ? value.toPlainString()
        : Printer.mantissa(value) + "e" + Printer.decade(value);
  }

  @Override
  public String brackets(String inside) {
    return "(" + inside + ")";
  }

  @Override
  public String product(List<String> factors) {
    return String.join("*", factors);
  }

  @Override
  public String fraction(String above, String below) {
    return above + "/" + below;
  }

  @Override
  public boolean stacksFractions() {
    return false;
  }

  @Override
  public String power(String base, String exponent) {
    return base + "^" + exponent;
  }

  @Override
  public String call(Builtin function, List<String> arguments) {
    String inside = String.join(", ", arguments);
    return function == Builtin.ABS ? "|" + inside + "|" : function.word() + brackets(inside);
  }

  @Override
  public String call(Kind kind, List<String> operands) {
    return switch (kind) {
      case LESS -> String.join(" < ", operands);
      case LESS_OR_EQUAL -> String.join(" <= ", operands);
      case EQUAL -> String.join(" == ", operands);
      case AND, OR -> brackets(String.join(" " + kind.word() + " ", operands));
      case CHOICE -> "if" + brackets(String.join(", ", operands));
      default -> kind.word() + brackets(String.join(", ", operands));
    };
  }

  @Override
  public String input(String function, String path, List<String> arguments) {
    return function
        + brackets(
            '"' + path + '"' + (arguments.isEmpty() ? "" : ", " + String.join(", ", arguments)));
  }

  @Override
  public String root(String operand) {
    return "sqrt" + brackets(operand);
  }

  @Override
  public String wave(String axis) {
    return "k" + axis;
  }

  @Override
  public String zeroMode() {
    return "if(k == 0, 1, 0)";
  }

  @Override
  public String derivative(Operand operand, List<String> axes) {
    return "diff" + brackets(operand.text() + ", " + String.join(", ", axes));
  }

  @Override
  public String vectorOperator(String word, Operand operand) {
    return word + brackets(operand.text());
  }

  @Override
  public String fourier(String symbol, Operand operand) {
    return "fourier" + brackets(symbol + ", " + operand.text());
  }

  @Override
  public String mu(String field) {
    return "mu" + brackets(field);
  }

  @Override
  public String atWall(String operand) {
    return "wall" + brackets(operand);
  }
}
