package org.gflow.internal.vocabulary;

/**
 * Works out a number that is typed as arithmetic, such as {@code 1/3} or {@code 2*pi}, where there is no compiler. The
 * operators bind as they do in a model.
 */
public final class Calculator {
  private static final int DEEPEST = 100;

  private final String text;
  private int at;
  private int depth;
  private boolean failed;

  private Calculator(String text) {
    this.text = text;
  }

  /** The value of the text; NaN if it is not arithmetic on numbers and {@code pi}, or if any part of it is not finite. */
  public static double value(String text) {
    Calculator calculator = new Calculator(text.replace('−', '-').replace("**", "^"));
    double value = calculator.sum();
    calculator.skipBlanks();
    return calculator.failed || calculator.at < calculator.text.length() ? Double.NaN : value;
  }

  private double sum() {
    double sum = product();
    while (true) {
      if (takes('+')) {
        sum += product();
      } else if (takes('-')) {
        sum -= product();
      } else {
        return finite(sum);
      }
    }
  }

  private double product() {
    double product = signed();
    while (true) {
      if (takes('*')) {
        product *= signed();
      } else if (takes('/')) {
        product /= signed();
      } else {
        return product;
      }
    }
  }

  private double signed() {
    failed |= ++depth > DEEPEST;
    double value = failed ? Double.NaN : takes('-') ? -signed() : takes('+') ? signed() : power();
    depth--;
    return finite(value);
  }

  private double power() {
    double base = finite(operand());
    return takes('^') ? StrictMath.pow(base, signed()) : base;
  }

  private double operand() {
    if (takes('(')) {
      return enclosed();
    }
    int start = at;
    if (at == text.length() || !Character.isLetter(text.charAt(at))) {
      return number();
    }
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    String name = text.substring(start, at);
    if (name.equals("pi") || name.equals("π")) {
      return Math.PI;
    }
    return takes('(') ? call(name, enclosed()) : Double.NaN;
  }

  private double enclosed() {
    double value = sum();
    return takes(')') ? value : Double.NaN;
  }

  private double number() {
    int start = at;
    while (isAt("0123456789.eE") || (at > start && isAt("+-") && followsExponent())) {
      at++;
    }
    try {
      return Double.parseDouble(text.substring(start, at));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static double call(String function, double argument) {
    return switch (function) {
      case "sqrt" -> Math.sqrt(argument);
      case "exp" -> StrictMath.exp(argument);
      case "log", "ln" -> StrictMath.log(argument);
      case "sin" -> StrictMath.sin(argument);
      case "cos" -> StrictMath.cos(argument);
      case "tan" -> StrictMath.tan(argument);
      case "tanh" -> StrictMath.tanh(argument);
      default -> Double.NaN;
    };
  }

  private double finite(double value) {
    failed |= !Double.isFinite(value);
    return value;
  }

  private boolean followsExponent() {
    return Character.toLowerCase(text.charAt(at - 1)) == 'e';
  }

  private boolean isAt(String characters) {
    return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
  }

  private boolean takes(char symbol) {
    skipBlanks();
    boolean found = !failed && at < text.length() && text.charAt(at) == symbol;
    at += found ? 1 : 0;
    return found;
  }

  private void skipBlanks() {
    while (isAt(" \t")) {
      at++;
    }
  }
}
