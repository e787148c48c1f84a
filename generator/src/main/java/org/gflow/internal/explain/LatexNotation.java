package org.gflow.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.function.Builtin;

/** LaTeX with amsmath. */
final class LatexNotation implements Notation {
  private static final String LETTERS = "αβγδϵεζηθϑικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ";
  private static final List<String> GREEK = List.of(
      ("alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu"
              + " nu xi pi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta"
              + " Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
          .split(" ", -1));
  private static final Pattern SUBSCRIPT = Pattern.compile("([^_]+)_(.+)|([^_0-9]+)([0-9]+)");

  /** {@code eps_u} is ε with the subscript u, and {@code eta1} is η with the subscript 1. */
  @Override
  public String name(String name) {
    Matcher parts = SUBSCRIPT.matcher(name);
    if (!parts.matches()) {
      return word(name);
    }
    int first = parts.group(1) != null ? 1 : 3;
    return "{" + word(parts.group(first)) + "_{" + word(parts.group(first + 1)) + "}}";
  }

  private static String word(String word) {
    if (GREEK.contains(word) || word.equals("eps")) {
      return word.equals("eps") ? "\\varepsilon" : "\\" + word;
    }
    if (word.matches("[A-Za-z]|[0-9]+")) {
      return word;
    }
    if (word.matches("[A-Za-z0-9_]+")) {
      return "\\mathrm{" + word.replace("_", "\\_") + "}";
    }
    List<String> letters = word.codePoints().mapToObj(LatexNotation::letter).toList();
    return letters.size() == 1 ? letters.get(0) : "{" + String.join(" ", letters) + "}";
  }

  private static String letter(int c) {
    int greek = LETTERS.indexOf(c == 'µ' ? 'μ' : c);
    if (greek >= 0) {
      return "\\" + GREEK.get(greek);
    }
    return c == '_'
        ? "\\_"
        : c < 128 ? Character.toString(c) : "\\text{" + Character.toString(c) + "}";
  }

  @Override
  public String number(BigDecimal value) {
    if (Printer.isPlain(value)) {
      return value.toPlainString();
    }
    String decade = "10^{" + Printer.decade(value) + "}";
    return Printer.mantissa(value).equals("1")
        ? decade
        : Printer.mantissa(value) + " \\times " + decade;
  }

  @Override
  public String brackets(String inside) {
    return "\\left(" + inside + "\\right)";
  }

  @Override
  public String product(List<String> factors) {
    StringBuilder product = new StringBuilder();
    for (String factor : factors) {
      String gap = Character.isDigit(factor.charAt(0)) ? " \\cdot " : "\\,";
      product.append(product.isEmpty() ? "" : gap).append(factor);
    }
    return product.toString();
  }

  @Override
  public String fraction(String above, String below) {
    return "\\frac{" + above + "}{" + below + "}";
  }

  @Override
  public boolean stacksFractions() {
    return true;
  }

  @Override
  public String power(String base, String exponent) {
    return base + "^{" + exponent + "}";
  }

  @Override
  public String call(Builtin function, List<String> arguments) {
    String inside = String.join(", ", arguments);
    if (function == Builtin.ABS) {
      return "\\left|" + inside + "\\right|";
    }
    String command = function.traits().latex();
    return (command != null ? command : "\\operatorname{" + function.word() + "}")
        + brackets(inside);
  }

  @Override
  public String call(Kind kind, List<String> operands) {
    String first = operands.get(0);
    String arguments = brackets(String.join(", ", operands));
    return switch (kind) {
      case LESS -> String.join(" < ", operands);
      case LESS_OR_EQUAL -> String.join(" \\le ", operands);
      case EQUAL -> String.join(" = ", operands);
      case AND, OR -> brackets(String.join(" \\text{ " + kind.word() + " } ", operands));
      case MEAN -> "\\left\\langle " + first + "\\right\\rangle";
      case CHOICE ->
        brackets("\\begin{cases} %s & \\text{if } %s \\\\ %s & \\text{otherwise} \\end{cases}"
            .formatted(operands.get(1), first, operands.get(2)));
      default -> "\\operatorname{" + kind.word() + "}" + arguments;
    };
  }

  @Override
  public String input(String function, String path, List<String> arguments) {
    String text = path.replaceAll("[\\\\~^]", "?").replaceAll("[#$%&_{}]", "\\\\$0");
    return "\\operatorname{" + function + "}"
        + brackets("\\text{" + text + "}"
            + (arguments.isEmpty() ? "" : ", " + String.join(", ", arguments)));
  }

  @Override
  public String root(String operand) {
    return "\\sqrt{" + operand + "}";
  }

  @Override
  public String wave(String axis) {
    return "k_{" + axis + "}";
  }

  @Override
  public String zeroMode() {
    return "\\delta_{k,0}";
  }

  @Override
  public String derivative(Operand operand, List<String> axes) {
    return "\\partial_{" + String.join(" ", axes) + "} " + enclosed(operand);
  }

  @Override
  public String vectorOperator(String word, Operand operand) {
    String sign =
        word.equals("grad") ? "\\nabla " : word.equals("div") ? "\\nabla \\cdot " : "\\Delta ";
    return sign + enclosed(operand);
  }

  @Override
  public String fourier(String symbol, Operand operand) {
    return "\\mathcal{F}^{-1}\\left[" + symbol + "\\,\\mathcal{F} " + enclosed(operand)
        + "\\right]";
  }

  @Override
  public String mu(String field) {
    return "\\mu_{" + field + "}";
  }

  @Override
  public String atWall(String operand) {
    return "{" + operand + "}_{\\mathrm{wall}}";
  }

  private String enclosed(Operand operand) {
    return operand.simple() ? operand.text() : brackets(operand.text());
  }
}
