package org.gflow.internal.function;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the compiler knows of a {@link Builtin}. The methods of {@link Entry} explain each part. */
public record Traits(
    DoubleBinaryOperator value,
    int arity,
    boolean takesMore,
    @Nullable String usage,
    List<String> aliases,
    boolean inLanguage,
    @Nullable String symjaHead,
    boolean symjaReverses,
    String javaClass,
    Vectors vectors,
    Symmetry symmetry,
    Arguments domain,
    boolean isPositive,
    @Nullable String poles,
    @Nullable String increment,
    @Nullable String latex,
    List<String> slopes) {

  /** How a vector loop computes a function. */
  public enum Vectors {
    /** In a scalar loop between two vector loops. */
    NONE,
    /** By the method of {@code DoubleVector} with its name. */
    INSTRUCTION,
    /** By the loop of the runtime's {@code VectorMath} with its name. */
    RUNTIME_LOOP
  }

  /** What a change of sign in the first argument does. */
  public enum Symmetry {
    NONE,
    ODD,
    EVEN
  }

  /** The arguments for which a function is defined. */
  public enum Arguments {
    ALL,
    POSITIVE,
    NOT_NEGATIVE,
    WITHIN_ONE
  }

  static Entry unary(DoubleUnaryOperator value) {
    return new Entry((a, b) -> value.applyAsDouble(a), 1, null);
  }

  /** The usage is a call as a hint should show it. */
  static Entry binary(DoubleBinaryOperator value, String usage) {
    return new Entry(value, 2, usage);
  }

  /** A function of a number and a table. It has a value only once a run has read the table. */
  static Entry tabulated() {
    return binary((a, table) -> Double.NaN, "")
        .internal()
        .javaClass("org.gflow.internal.model.Spline");
  }

  /** An entry of the list while it is written. What it leaves out has a safe default. */
  static final class Entry {
    private final DoubleBinaryOperator value;
    private final int arity;
    private final @Nullable String usage;
    private boolean takesMore;
    private List<String> aliases = List.of();
    private boolean inLanguage = true;
    private @Nullable String symjaHead;
    private boolean symjaReverses;
    private String javaClass = "java.lang.Math";
    private Vectors vectors = Vectors.NONE;
    private Symmetry symmetry = Symmetry.NONE;
    private Arguments domain = Arguments.ALL;
    private boolean isPositive;
    private @Nullable String poles;
    private @Nullable String increment;
    private @Nullable String latex;
    private List<String> slopes = List.of();

    private Entry(DoubleBinaryOperator value, int arity, @Nullable String usage) {
      this.value = value;
      this.arity = arity;
      this.usage = usage;
    }

    /** Further arguments are taken in pairs. */
    Entry orMore() {
      takesMore = true;
      return this;
    }

    Entry alias(String name) {
      aliases = List.of(name);
      return this;
    }

    /** Only the compiler writes it. */
    Entry internal() {
      inLanguage = false;
      return this;
    }

    /** Its name in Symja. All functions in its derivative must be in the list too. */
    Entry symja(String head) {
      symjaHead = head;
      return this;
    }

    /** The same, where Symja takes the arguments in the other order. */
    Entry symjaReversed(String head) {
      symjaReverses = true;
      return symja(head);
    }

    /** The class whose static method generated code calls, if it is not {@link Math}. */
    Entry javaClass(String qualifiedName) {
      javaClass = qualifiedName;
      return this;
    }

    Entry vectors(Vectors form) {
      vectors = form;
      return this;
    }

    Entry odd() {
      symmetry = Symmetry.ODD;
      return this;
    }

    Entry even() {
      symmetry = Symmetry.EVEN;
      return this;
    }

    /** Outside the domain its value must be NaN. */
    Entry domain(Arguments arguments) {
      domain = arguments;
      return this;
    }

    /** All its values are above 0. */
    Entry positive() {
      isPositive = true;
      return this;
    }

    /** A formula in the argument {@code a} that changes sign at each pole. */
    Entry poles(String formula) {
      poles = formula;
      return this;
    }

    /**
     * A formula for f(b) − f(a) without cancellation, which may use d = b − a, h = d/2 and m = a +
     * h. {@code Change(e)} is the increment of e, and {@code IfSmall(e)} gives way to subtraction
     * where |d| ≥ 1. The default is a quadrature of the derivative, which costs more.
     */
    Entry increment(String formula) {
      increment = formula;
      return this;
    }

    /**
     * Its derivative for each of its arguments {@code a} and {@code b}, where Symja is not to take
     * them.
     */
    Entry slopes(String... formulas) {
      slopes = List.of(formulas);
      return this;
    }

    /** Its command in LaTeX. The default is its name as an operator. */
    Entry latex(String command) {
      latex = command;
      return this;
    }

    Traits traits() {
      return new Traits(
          value,
          arity,
          takesMore,
          usage,
          aliases,
          inLanguage,
          symjaHead,
          symjaReverses,
          javaClass,
          vectors,
          symmetry,
          domain,
          isPositive,
          poles,
          increment,
          latex,
          slopes);
    }
  }
}
