package org.gflow.internal.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Pass;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Excerpts;
import org.gflow.internal.vocabulary.Spacings;
import org.jspecify.annotations.Nullable;

/** Writes expressions in the user's names. A long part that occurs twice gets a name of its own. */
public final class Printer extends Pass<Printer.Text> {
  private static final int LONGEST_REPEATED = 160;
  private static final MathContext DIGITS = new MathContext(15);

  /** How tightly a piece of text holds together. */
  enum Binding {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  record Text(String text, Binding binding) {}

  private final Derivation derivation;
  private final Algebra algebra;
  private final Notation notation;
  private final Shorthand shorthand;
  private final Set<Expr> shared = new HashSet<>();
  private final Map<String, String> definitions = new LinkedHashMap<>();

  Printer(Derivation derivation, Notation notation) {
    this.derivation = derivation;
    algebra = derivation.algebra();
    this.notation = notation;
    shorthand = new Shorthand(algebra);
  }

  /** One expression as the language would have it. */
  public static String text(Derivation derivation, Expr e) {
    Printer printer = new Printer(derivation, new TextNotation());
    StringBuilder text = new StringBuilder(printer.print(e));
    printer.definitions.forEach((name, value) -> text.append("; " + name + " = " + value));
    return text.toString();
  }

  /** The names given so far to repeated parts, and what they stand for. */
  Map<String, String> definitions() {
    return definitions;
  }

  String print(Expr e) {
    return String.join(" ", terms(e));
  }

  /** An expression as one factor of a product. */
  String factor(Expr e) {
    return at(of(shorthand.of(e)), Binding.PRODUCT);
  }

  /** The terms of an expression, each but the first with its sign. */
  List<String> terms(Expr e) {
    Expr tidy = shorthand.of(e);
    Set<Expr> seen = new HashSet<>();
    for (Expr node : Expr.nodes(List.of(tidy))) {
      node.operands().stream().filter(operand -> !seen.add(operand)).forEach(shared::add);
    }
    return tidy.is(Kind.SUM) ? signedTerms(tidy) : List.of(of(tidy).text);
  }

  @Override
  protected Text compute(Expr e) {
    Text text = write(e);
    if (text.text.length() <= LONGEST_REPEATED || !shared.contains(e)) {
      return text;
    }
    String name = notation.stacksFractions() ? "\\mathcal{S}_{%d}" : "#%d";
    name = String.format(Locale.ROOT, name, definitions.size() + 1);
    definitions.put(name, text.text);
    return atom(name);
  }

  private Text write(Expr e) {
    return switch (e.kind()) {
      case NUMBER, PRODUCT -> product(e);
      case SUM -> new Text(String.join(" ", signedTerms(e)), Binding.SUM);
      case POWER -> e.exponent() < 0 ? product(e) : power(e.operand(0), e.operand(1));
      case PARAMETER -> atom(parameter(e.name()));
      case COORDINATE -> atom(axis(e.axis()));
      case TIME -> atom("t");
      case WAVE -> atom(algebra.dimensions() == 1 ? "k" : notation.wave(axis(e.axis())));
      case JET ->
        act(
            e.action(),
            e.isInner() ? of(shorthand.of(algebra.inner(e).operand())) : atom(field(e.field())));
      case RATE ->
        operated(notation.derivative(new Notation.Operand(field(e.field()), true), List.of("t")));
      case APPLY -> act(e.action(), of(e.operand(0)));
      case MU ->
        atom(e.name().isEmpty() ? notation.mu(field(e.field())) : "F'(" + field(e.field()) + ")");
      case UNIFORM -> atom("random(0, 1)");
      case NORMAL -> atom("normal(0, 1)");
      case DRAW -> atom("draw(0, 1)");
      case FILE, TABLE -> atom(notation.input(e.name(), path(e), List.of()));
      case HOLD, INTACT -> of(e.operand(0));
      case ARGUMENT -> standIn(e);
      case CALL -> call(e);
      default -> atom(notation.call(e.kind(), operands(e)));
    };
  }

  private Text call(Expr e) {
    if (e.function().isSpline()) {
      String primes = "'".repeat(e.function().compareTo(Builtin.SPLINE));
      return atom(
          notation.input("table" + primes, path(e.operand(1)), List.of(of(e.operand(0)).text)));
    }
    return e.is(Builtin.REGULAR)
        ? of(e.operand(0))
        : atom(notation.call(e.function(), operands(e)));
  }

  private String path(Expr leaf) {
    return Excerpts.printable(derivation.files().get(leaf.file()).value());
  }

  private List<String> operands(Expr e) {
    return of(e.operands()).stream().map(Text::text).toList();
  }

  private Text standIn(Expr leaf) {
    Shorthand.StandIn meaning = shorthand.meaning(leaf);
    return switch (meaning.word()) {
      case "zero mode" -> atom(notation.zeroMode());
      case "k", "|grad|" -> power(leaf, algebra.number(1));
      default -> operated(notation.vectorOperator(meaning.word(), operand(of(meaning.operand()))));
    };
  }

  /** An expression under {@code grad}, {@code div} or {@code laplacian}. */
  Expr under(String word, Expr operand) {
    return shorthand.standIn(word, shorthand.of(operand));
  }

  private Text act(Action action, Text operand) {
    List<String> axes = new ArrayList<>();
    for (int axis = 0; axis < algebra.dimensions(); axis++) {
      axes.addAll(Collections.nCopies(action.order(axis), axis(axis)));
    }
    Text inner = axes.isEmpty() ? operand : operated(notation.derivative(operand(operand), axes));
    if (action.multiplier() == null) {
      return inner;
    }
    if (algebra.isMean(action)) {
      return atom(notation.call(Kind.MEAN, List.of(inner.text)));
    }
    if (derivation.wallSymbols().contains(action.multiplier())) {
      return atom(notation.atWall(inner.text));
    }
    Text symbol = of(shorthand.of(action.multiplier()));
    String factor = notation.stacksFractions() ? at(symbol, Binding.PRODUCT) : symbol.text;
    return atom(notation.fourier(factor, operand(inner)));
  }

  /** In LaTeX an operator has no brackets of its own, so its square needs some. */
  private Text operated(String text) {
    return new Text(text, notation.stacksFractions() ? Binding.POWER : Binding.ATOM);
  }

  private static Notation.Operand operand(Text text) {
    return new Notation.Operand(text.text, text.binding == Binding.ATOM);
  }

  private List<String> signedTerms(Expr sum) {
    List<Expr> terms = new ArrayList<>();
    for (Expr term : sum.operands()) {
      terms.addAll(shared.contains(term) ? List.of(term) : term.terms());
    }
    terms.stream()
        .filter(term -> term.coefficient() > 0)
        .findFirst()
        .ifPresent(first -> Collections.rotate(terms.subList(0, terms.indexOf(first) + 1), 1));
    List<String> texts = new ArrayList<>();
    for (Expr term : terms) {
      boolean negative = term.coefficient() < 0;
      String sign = texts.isEmpty() ? (negative ? "-" : "") : (negative ? "- " : "+ ");
      texts.add(sign + (negative ? at(of(term.times(-1)), Binding.PRODUCT) : of(term).text));
    }
    return texts;
  }

  private Text product(Expr e) {
    List<Text> above = new ArrayList<>();
    List<Text> below = new ArrayList<>();
    coefficient(Math.abs(e.coefficient()), e.is(Kind.NUMBER), above, below);
    List<Expr> factors = new ArrayList<>(e.factors());
    factors.sort(Comparator.comparing(factor -> factor.base().is(Kind.ARGUMENT)));
    // On paper a constant fraction stands in front of what it multiplies.
    boolean inFront = notation.stacksFractions()
        && factors.stream().noneMatch(factor -> factor.exponent() < 0 && !isCoefficient(factor));
    List<Text> behind = new ArrayList<>();
    for (Expr factor : factors) {
      if (factor.exponent() < 0) {
        below.add(of(factor.pow(-1)));
      } else {
        (inFront && !isCoefficient(factor) ? behind : above).add(of(factor));
      }
    }
    behind.addAll(0, below.isEmpty() ? above : List.of(fraction(join(above), join(below))));
    Text size = join(behind);
    return e.coefficient() < 0 ? new Text("-" + at(size, Binding.PRODUCT), Binding.SUM) : size;
  }

  private static boolean isCoefficient(Expr factor) {
    return factor.base().is(Kind.PARAMETER);
  }

  private Text fraction(Text above, Text below) {
    String text = notation.stacksFractions()
        ? notation.fraction(above.text, below.text)
        : notation.fraction(at(above, Binding.PRODUCT), at(below, Binding.POWER));
    return new Text(text, Binding.PRODUCT);
  }

  /** Small fractions and their multiples of π are written as such. */
  private void coefficient(double size, boolean alone, List<Text> above, List<Text> below) {
    if (!Double.isFinite(size)) {
      above.add(atom(notation.name(Double.toString(size))));
      return;
    }
    boolean decimal = alone && digits(size).precision() <= 6;
    for (int denominator : new int[] {1, 2, 3, 4, 6, 8, 12}) {
      for (double unit : new double[] {1, Math.PI}) {
        double count = size / unit * denominator;
        if (!decimal
            && count >= 1
            && count < 100
            && Math.abs(count - Math.rint(count)) < 1e-14 * count) {
          number(Math.rint(count), above);
          number(denominator, below);
          if (unit != 1) {
            above.add(atom(notation.name("pi")));
          }
          return;
        }
      }
    }
    number(size, above);
  }

  private void number(double value, List<Text> factors) {
    if (value != 1) {
      BigDecimal digits = digits(value);
      factors.add(
          new Text(notation.number(digits), isPlain(digits) ? Binding.ATOM : Binding.PRODUCT));
    }
  }

  private Text join(List<Text> factors) {
    if (factors.size() < 2) {
      return factors.isEmpty() ? atom("1") : factors.get(0);
    }
    List<String> texts =
        factors.stream().map(factor -> at(factor, Binding.PRODUCT)).toList();
    return new Text(notation.product(texts), Binding.PRODUCT);
  }

  /** The stand-ins for k² and |grad u|² are squares, so they double the exponent. */
  private Text power(Expr base, Expr exponent) {
    Text length = base.is(Kind.ARGUMENT) ? length(shorthand.meaning(base)) : null;
    Text written = length != null ? length : of(base);
    Expr n = length != null ? exponent.times(2) : exponent;
    if (n.is(1) || n.is(0.5)) {
      return n.is(1) ? written : atom(notation.root(written.text));
    }
    String raised = notation.stacksFractions() ? of(n).text : at(of(n), Binding.ATOM);
    return new Text(notation.power(at(written, Binding.ATOM), raised), Binding.POWER);
  }

  private @Nullable Text length(Shorthand.StandIn meaning) {
    if (meaning.word().equals("|grad|")) {
      String gradient = notation.vectorOperator("grad", operand(of(meaning.operand())));
      return atom(notation.call(Builtin.ABS, List.of(gradient)));
    }
    return meaning.word().equals("k") ? atom("k") : null;
  }

  private String at(Text text, Binding least) {
    return text.binding.compareTo(least) >= 0 ? text.text : notation.brackets(text.text);
  }

  private static Text atom(String text) {
    return new Text(text, Binding.ATOM);
  }

  private String parameter(String name) {
    for (int axis = 0; axis < algebra.dimensions(); axis++) {
      if (name.equals(Spacings.parameter(derivation.model().axes().get(axis).name()))) {
        return notation.stacksFractions() ? "\\Delta " + axis(axis) : name;
      }
    }
    return notation.name(name);
  }

  String axis(int axis) {
    return notation.name(derivation.model().axes().get(axis).name());
  }

  String field(int field) {
    return notation.name(derivation.equations().get(field).name());
  }

  private static BigDecimal digits(double value) {
    return new BigDecimal(value, DIGITS).stripTrailingZeros();
  }

  static int decade(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  static boolean isPlain(BigDecimal value) {
    return decade(value) > -5 && decade(value) < 6;
  }

  static String mantissa(BigDecimal value) {
    return value.scaleByPowerOfTen(-decade(value)).toPlainString();
  }
}
