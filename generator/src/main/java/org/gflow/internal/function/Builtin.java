package org.gflow.internal.function;

import static org.gflow.internal.function.Traits.Arguments.NOT_NEGATIVE;
import static org.gflow.internal.function.Traits.Arguments.POSITIVE;
import static org.gflow.internal.function.Traits.Arguments.WITHIN_ONE;
import static org.gflow.internal.function.Traits.Vectors.INSTRUCTION;
import static org.gflow.internal.function.Traits.Vectors.RUNTIME_LOOP;
import static org.gflow.internal.function.Traits.binary;
import static org.gflow.internal.function.Traits.tabulated;
import static org.gflow.internal.function.Traits.unary;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.vocabulary.Special;
import org.jspecify.annotations.Nullable;

/**
 * The pointwise functions. A smooth function needs an entry here and nothing else; {@link
 * Traits.Entry} says what an entry may hold. Values come from {@link StrictMath}, so that the
 * generated source is the same on every machine.
 *
 * <p>{@code abs}, {@code min}, {@code max}, {@code atan2} and those that jump are not smooth. What
 * holds at their kinks is a convention, which the passes that meet them spell out.
 */
public enum Builtin {
  SIN(unary(StrictMath::sin)
      .symja("Sin")
      .odd()
      .latex("\\sin")
      .increment("Times(2, cos(m), sin(h))")),
  COS(unary(StrictMath::cos)
      .symja("Cos")
      .even()
      .latex("\\cos")
      .increment("Times(-2, sin(m), sin(h))")),
  TAN(unary(StrictMath::tan)
      .symja("Tan")
      .odd()
      .latex("\\tan")
      .poles("cos(a)")
      .increment("Times(sin(d), Power(Times(cos(a), cos(b)), -1))")),
  ASIN(unary(StrictMath::asin)
      .symja("ArcSin")
      .odd()
      .domain(WITHIN_ONE)
      .latex("\\arcsin")
      .increment("Change(atan2(a, Power(Times(Plus(1, Times(-1, a)), Plus(1, a)), 1/2)))")),
  ACOS(unary(StrictMath::acos)
      .symja("ArcCos")
      .domain(WITHIN_ONE)
      .latex("\\arccos")
      .increment("Times(-1, Change(asin(a)))")),
  ATAN(unary(StrictMath::atan)
      .symja("ArcTan")
      .odd()
      .latex("\\arctan")
      .increment("atan2(d, Plus(1, Times(a, b)))")),
  SINH(unary(StrictMath::sinh)
      .symja("Sinh")
      .odd()
      .latex("\\sinh")
      .increment("Times(2, cosh(m), sinh(h))")),
  COSH(unary(StrictMath::cosh)
      .symja("Cosh")
      .even()
      .positive()
      .latex("\\cosh")
      .increment("Times(2, sinh(m), sinh(h))")),
  TANH(unary(StrictMath::tanh)
      .symja("Tanh")
      .odd()
      .vectors(RUNTIME_LOOP)
      .latex("\\tanh")
      .increment("Times(tanh(d), Plus(1, Times(-1, tanh(a), tanh(b))))")),
  /** Symja's own is kept for the derivative of tanh, and read in a form that loses its tails. */
  SECH(
      unary(Special::sech)
          .javaClass(Special.class.getName())
          .even()
          .positive()
          .slopes("Times(-1, sech(a), tanh(a))")
          .increment(
              "IfSmall(Times(-1, sech(b), Plus(Times(2, sinh(h), sinh(h)), Times(tanh(a), sinh(d)))))")),
  ERF(unary(Special::erf).javaClass(Special.class.getName()).symja("Erf").odd()),
  EXP(unary(StrictMath::exp)
      .symja("Exp")
      .positive()
      .vectors(RUNTIME_LOOP)
      .latex("\\exp")
      .increment("IfSmall(Times(exp(a), expm1(d)))")),
  LOG(unary(StrictMath::log)
      .alias("ln")
      .symja("Log")
      .domain(POSITIVE)
      .vectors(RUNTIME_LOOP)
      .latex("\\ln")
      .increment("log1p(Times(d, Power(a, -1)))")),
  /** The algebra holds it as a power. */
  SQRT(unary(Math::sqrt).domain(NOT_NEGATIVE).vectors(INSTRUCTION)),
  ABS(unary(Math::abs).even().vectors(INSTRUCTION)),
  ATAN2(binary(StrictMath::atan2, "atan2(y, x)").symjaReversed("ArcTan").odd()),
  MIN(binary(Math::min, "min(a, b)`, or over the grid `minimum(e)")
      .orMore()
      .vectors(INSTRUCTION)
      .latex("\\min")),
  MAX(binary(Math::max, "max(a, b)`, or over the grid `maximum(e)")
      .orMore()
      .vectors(INSTRUCTION)
      .latex("\\max")),
  SIGN(unary(Special::sign)
      .javaClass(Special.class.getName())
      .odd()
      .slopes("0")
      .increment("Plus(sign(b), Times(-1, sign(a)))")),
  FLOOR(unary(Math::floor).slopes("0").increment("Plus(floor(b), Times(-1, floor(a)))")),
  MOD(binary(Special::mod, "mod(a, b)")
      .javaClass(Special.class.getName())
      .slopes("1", "Times(-1, floor(Times(a, Power(b, -1))))")),
  /** A table's spline, and its three derivatives. */
  SPLINE(tabulated().slopes("spline1(a, b)")),
  SPLINE1(tabulated().slopes("spline2(a, b)")),
  SPLINE2(tabulated().slopes("spline3(a, b)")),
  SPLINE3(tabulated().slopes("0")),
  /** Of a, d and a table: the spline at a + d, less that at a. */
  RISE(tabulated()),
  /** How far a number lies inside a table's range. */
  MARGIN(tabulated()),
  EXPM1(unary(StrictMath::expm1).internal().vectors(RUNTIME_LOOP)),
  LOG1P(unary(StrictMath::log1p).internal().vectors(RUNTIME_LOOP)),
  RINT(unary(Math::rint).internal()),
  /** Of a Fourier symbol and k²: the symbol, or 0 if it is singular at k = 0. */
  REGULAR(binary((symbol, k2) -> k2 == 0 && !Double.isFinite(symbol) ? 0 : symbol, "")
      .internal()
      .javaClass("org.gflow.internal.model.Symbol"));

  private static final Map<String, Builtin> BY_NAME = new HashMap<>();

  static {
    for (Builtin function : values()) {
      BY_NAME.put(function.word(), function);
      function.traits.aliases().forEach(alias -> BY_NAME.put(alias, function));
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Its list is unmodifiable, and its function is pure.
  private final Traits traits;

  Builtin(Traits.Entry entry) {
    traits = entry.traits();
  }

  /** The function with this name or alias, or null. */
  public static @Nullable Builtin named(String name) {
    return BY_NAME.get(name);
  }

  /** Its name in the language, and that of its static method in Java. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Traits traits() {
    return traits;
  }

  /** Whether its values jump. */
  public boolean jumps() {
    return this == SIGN || this == FLOOR || this == MOD;
  }

  /** Whether it is a table's spline, or a derivative of that. */
  public boolean isSpline() {
    return compareTo(SPLINE) >= 0 && compareTo(SPLINE3) <= 0;
  }

  /** Its value. A function of one argument ignores {@code b}. */
  public double at(double a, double b) {
    return traits.value().applyAsDouble(a, b);
  }
}
