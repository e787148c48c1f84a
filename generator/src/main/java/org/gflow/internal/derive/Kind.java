package org.gflow.internal.derive;

import java.util.Locale;

/** What an {@link Expr} is. */
public enum Kind {
  NUMBER,
  PARAMETER,
  COORDINATE,
  TIME,
  WAVE,
  /** An {@link Action} applied to a field. */
  JET,
  MU,
  UNIFORM,
  NORMAL,
  FILE,
  /** One of the spans of a block: its name is the group, such as {@code p}. */
  SPAN,
  /** A number that a loop is called with, such as {@code reach}. */
  ARGUMENT,
  SUM,
  /** Its value is the numeric coefficient. */
  PRODUCT,
  POWER,
  /** Its operand, which simplification may not take apart. */
  HOLD,
  /** As {@link #HOLD}, even of a number. Its index tells equal operands apart, so none cancel. */
  INTACT,
  /** An {@link Action} applied spectrally, in the basis that {@link Expr#oddAxes} gives. */
  APPLY,
  INTEGRAL,
  MEAN,
  MAXIMUM,
  MINIMUM,
  /** A condition, the value where it holds, and the value elsewhere. */
  CHOICE,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  AND,
  OR,
  NOT,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  ABS,
  MIN,
  MAX,
  RINT,
  /** A Fourier symbol and k²: the symbol, or 0 if it is singular at k = 0. */
  REGULAR;

  /** Whether it turns a field into a number. */
  public boolean isReduction() {
    return this == INTEGRAL || this == MEAN || this == MAXIMUM || this == MINIMUM;
  }

  /** Whether it is true or false, rather than a number. */
  public boolean isCondition() {
    return compareTo(LESS) >= 0 && compareTo(NOT) <= 0;
  }

  /** Whether it is a pointwise function, as in {@link Math}. */
  public boolean isFunction() {
    return compareTo(SIN) >= 0;
  }

  /** Its name in the language and in Java. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value of a pointwise function; those of one argument ignore {@code b}. */
  double at(double a, double b) {
    return switch (this) {
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case EXP -> StrictMath.exp(a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG -> StrictMath.log(a);
      case LOG1P -> StrictMath.log1p(a);
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case RINT -> Math.rint(a);
      case REGULAR -> b == 0 && !Double.isFinite(a) ? 0 : a;
      default -> throw new IllegalStateException(this + " is no function");
    };
  }
}
