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
  /** A field's μ; or, if it is named {@code bulk}, only the part F′. */
  MU,
  /** A field's rate of change. */
  RATE,
  UNIFORM,
  NORMAL,
  /** One uniform draw for the whole grid. */
  DRAW,
  /** An input file's array. Its name is {@code file} or {@code resample}. */
  FILE,
  /** An input file's spline, as the last operand of a call. */
  TABLE,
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
  /** The series of its first operand, at the point that the others give. */
  AT,
  /** A condition, the value where it holds, and the value elsewhere. */
  CHOICE,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  AND,
  OR,
  NOT,
  /** A pointwise function, which {@link Expr#function} names. */
  CALL;

  /** Whether it turns a field into a number. */
  public boolean isReduction() {
    return this == INTEGRAL || this == MEAN || this == MAXIMUM || this == MINIMUM || this == AT;
  }

  /** Whether it is true or false, rather than a number. */
  public boolean isCondition() {
    return compareTo(LESS) >= 0 && compareTo(NOT) <= 0;
  }

  /** Whether it is a pointwise function, as in {@link Math}. */
  public boolean isFunction() {
    return this == CALL;
  }

  /** The name of a reduction, a draw or a connective, in the language and in Java. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
