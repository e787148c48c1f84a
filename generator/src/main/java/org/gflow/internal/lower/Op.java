package org.gflow.internal.lower;

import java.util.List;
import java.util.Objects;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.function.Traits;
import org.jspecify.annotations.Nullable;

/** One machine operation. A {@link Lowering} makes each once, so equal ones are one object. */
public final class Op {
  /** What it does. {@code SELECT} has four operands: left and right of a comparison, yes and no. */
  public enum Code {
    INPUT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    CALL,
    SELECT
  }

  private final Code code;
  private final String name;
  private final List<Op> operands;
  private final @Nullable Expr input;
  private final boolean varies;
  private final int level;
  private @Nullable Label label;

  Op(Expr input, int level) {
    code = Code.INPUT;
    name = "";
    operands = List.of();
    this.input = input;
    varies = input.varies();
    this.level = level;
  }

  Op(Code code, String name, List<Op> operands) {
    this.code = code;
    this.name = name;
    this.operands = operands;
    input = null;
    boolean any = false;
    int highest = 0;
    for (Op operand : operands) {
      any |= operand.varies;
      highest = Math.max(highest, operand.level);
    }
    varies = any;
    level = highest;
  }

  public Code code() {
    return code;
  }

  /** A call's function as Java names it, or a selection's comparison, such as {@code <=}. */
  public String name() {
    return name;
  }

  public List<Op> operands() {
    return operands;
  }

  public Op operand(int position) {
    return operands.get(position);
  }

  /** The number, parameter or array that an input stands for. */
  public Expr input() {
    return Objects.requireNonNull(input);
  }

  /** Its name in generated code, if it has one. */
  public @Nullable Label label() {
    return label;
  }

  /** The first name stays. */
  void label(Label wanted) {
    label = label == null ? wanted : label;
  }

  public boolean isOne() {
    return input != null && input.is(1);
  }

  /** Whether it belongs inside the loop. */
  public boolean varies() {
    return varies;
  }

  /** The last field that it needs. Work in this order finishes with one field before the next. */
  int level() {
    return level;
  }

  /** Whether it is a function that the runtime's VectorMath has. */
  public boolean isVectorMath() {
    return code == Code.CALL && vectors() == Traits.Vectors.RUNTIME_LOOP;
  }

  boolean hasVectorForm() {
    return code != Code.CALL || vectors() != Traits.Vectors.NONE;
  }

  /** The qualified name of the class that has a call's static method. */
  public String javaClass() {
    Builtin function = Builtin.named(name);
    return function == null ? Math.class.getName() : function.traits().javaClass();
  }

  /** {@code pow} is the one call that is not in the list of functions. */
  private Traits.Vectors vectors() {
    Builtin function = Builtin.named(name);
    return function == null ? Traits.Vectors.NONE : function.traits().vectors();
  }
}
