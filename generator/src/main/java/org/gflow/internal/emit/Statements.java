package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.lower.Label;
import org.gflow.internal.lower.Op;
import org.gflow.internal.lower.Op.Code;
import org.jspecify.annotations.Nullable;

/**
 * Writes the operations of one method. A value with one use stands in its user's expression; any
 * other gets a local variable, before the loop if it does not vary.
 */
final class Statements {
  /** An expression with more operations is cut, to keep lines short. */
  private static final int LONGEST = 5;

  private static final Map<Double, String> NUMBERS =
      Map.of(0.25, "quarter", 0.5, "half", 1.0, "one", 2.0, "two", 3.0, "three", 4.0, "four");

  private static final int CONDITIONAL = 0;
  private static final int ADDITIVE = 1;
  private static final int MULTIPLICATIVE = 2;
  private static final int UNARY = 3;
  private static final int ATOM = 4;

  private record Text(CodeBlock code, int precedence, int size) {
    CodeBlock at(int least) {
      return precedence >= least ? code : CodeBlock.of("($L)", code);
    }
  }

  /** Where the values that a method does not compute come from. */
  interface Inputs {
    /** The code that reads a value, or null if the method computes it. */
    @Nullable
    CodeBlock read(Op op);

    /** A name for the variable that holds the value, or null to number it. */
    default @Nullable String name(Op op) {
      return null;
    }
  }

  private final boolean vector;
  private final Scope scope;
  private final Inputs inputs;
  private final Map<Op, Integer> uses = new HashMap<>();
  private final Map<Op, Text> written = new HashMap<>();
  private final Map<Op, Text> hoisted = new HashMap<>();

  private final CodeBlock.Builder before = CodeBlock.builder();
  private final CodeBlock.Builder inside = CodeBlock.builder();
  private boolean broadcastsInside;

  /** Prepares to write the given results, each once. */
  Statements(List<Op> results, boolean vector, Scope scope, Inputs inputs) {
    this.vector = vector;
    this.scope = scope;
    this.inputs = inputs;
    results.forEach(this::count);
  }

  /** The statements before the loop, or all of them if there is no loop. */
  CodeBlock.Builder before() {
    return before;
  }

  CodeBlock.Builder inside() {
    return inside;
  }

  /**
   * Has constants become vectors inside the loop. Before a loop as long as a full stage, C2 would
   * allocate an array for each, at every call.
   */
  void broadcastInside() {
    broadcastsInside = vector;
  }

  /** Declares a scalar or a vector before the loop. */
  void declareBefore(String name, CodeBlock value) {
    declare(before, vector, name, value, null);
  }

  /** A value outside the loop. */
  CodeBlock constant(Op op) {
    return text(op).code;
  }

  /** A constant as the left factor of a product. */
  CodeBlock factor(Op op) {
    return text(op).at(MULTIPLICATIVE);
  }

  /** A value inside the loop. */
  CodeBlock value(Op op) {
    return inLoop(op).code;
  }

  /** A variable inside the loop that holds the value. */
  CodeBlock variable(Op op) {
    Text text = inLoop(op);
    if (text.size > 0) {
      text = declare(op, text);
      written.put(op, text);
    }
    return text.code;
  }

  /** The vector {@code total} plus the value. */
  CodeBlock added(Op op, String total) {
    Text sum = new Text(CodeBlock.of("$N", total), ATOM, 0);
    return (fuses(op) ? multiplyAdd(op, sum) : method(sum, "add", inLoop(op))).code;
  }

  private void count(Op op) {
    if (uses.merge(op, 1, Integer::sum) == 1 && inputs.read(op) == null) {
      op.operands().forEach(this::count);
    }
  }

  private boolean isInline(Op op, Code code) {
    return op.code() == code
        && op.varies()
        && uses.getOrDefault(op, 0) == 1
        && !isAlwaysNamed(op)
        && inputs.read(op) == null;
  }

  private boolean fuses(Op op) {
    return vector && isInline(op, Code.MULTIPLY) && !divides(op);
  }

  /** A reciprocal with one use is better written as a division. */
  private boolean divides(Op product) {
    return isInline(product.operand(1), Code.DIVIDE)
        && product.operand(1).operand(0).isOne();
  }

  private Text inLoop(Op op) {
    if (op.varies()) {
      return text(op);
    }
    Text known = hoisted.get(op);
    if (known == null) {
      known = text(op);
      String own = nameOfConstant(op);
      boolean isField = op.code() == Code.INPUT
          && (op.input().is(Kind.PARAMETER) || op.input().name().contains("."));
      if (vector || known.size > 0 || isField) {
        String name = own != null ? scope.name(own) : scope.numbered("k");
        CodeBlock value = vector
            ? CodeBlock.of("$T.broadcast(SPECIES, $L)", Types.VECTOR, known.code)
            : known.code;
        declare(broadcastsInside ? inside : before, vector, name, value, null);
        known = new Text(CodeBlock.of("$N", name), ATOM, 0);
      }
      hoisted.put(op, known);
    }
    return known;
  }

  private @Nullable String nameOfConstant(Op op) {
    Label label = op.label();
    if (label != null || op.code() != Code.INPUT) {
      return label == null ? null : label.name();
    }
    Expr input = op.input();
    if (input.is(Kind.ARGUMENT)) {
      // An argument of the method keeps its name, so the vector needs another.
      String name = input.name().replaceAll("^block\\.|\\W", "");
      return input.name().contains(".") ? name : name + "Lanes";
    }
    String number = input.is(Kind.NUMBER) ? NUMBERS.get(Math.abs(input.value())) : null;
    if (number != null && input.value() < 0) {
      return "minus" + Character.toUpperCase(number.charAt(0)) + number.substring(1);
    }
    return input.is(Kind.PARAMETER) ? input.name() : number;
  }

  private Text text(Op op) {
    Text text = written.get(op);
    if (text == null) {
      CodeBlock read = inputs.read(op);
      if (read != null) {
        boolean negative = op.code() == Code.INPUT && op.input().coefficient() < 0;
        text = new Text(read, negative ? UNARY : ATOM, op.varies() ? 1 : 0);
      } else {
        text = vector && op.varies() ? inVectors(op) : inScalars(op);
      }
      boolean shared = uses.getOrDefault(op, 0) > 1 && text.size > 0;
      if (shared
          || isAlwaysNamed(op)
          || text.size > LONGEST
          || (read != null && inputs.name(op) != null)) {
        text = declare(op, text);
      }
      written.put(op, text);
    }
    return text;
  }

  private Text declare(Op op, Text text) {
    Label label = op.label();
    String wanted =
        label != null ? label.name() + (vector && !op.varies() ? "Value" : "") : inputs.name(op);
    String name = wanted != null ? scope.name(wanted) : scope.numbered(op.varies() ? "t" : "k");
    declare(op.varies() ? inside : before, vector && op.varies(), name, text.code, label);
    return new Text(CodeBlock.of("$N", name), ATOM, 0);
  }

  private static void declare(
      CodeBlock.Builder code,
      boolean isVector,
      String name,
      CodeBlock value,
      @Nullable Label label) {
    Object type = isVector ? Types.VECTOR : double.class;
    if (label == null || label.formula().isEmpty()) {
      code.addStatement("$T $N = $L", type, name, value);
    } else {
      code.add("$T $N = $L; // $L\n", type, name, value, Literals.comment(label.formula()));
    }
  }

  private static boolean isAlwaysNamed(Op op) {
    Label label = op.label();
    return label != null && label.always() && op.varies();
  }

  private Text operand(Op op, int position) {
    return op.varies() ? inLoop(op.operand(position)) : text(op.operand(position));
  }

  private Text inScalars(Op op) {
    Text a = operand(op, 0);
    return switch (op.code()) {
      case ADD -> {
        Op right = op.operand(1);
        boolean negative = right.code() == Code.INPUT && right.input().coefficient() < 0;
        yield negative && right.input().is(Kind.NUMBER)
            ? infix(a, "-", new Text(Literals.number(-right.input().value()), ATOM, 0), ADDITIVE)
            : infix(a, "+", operand(op, 1), ADDITIVE);
      }
      case SUBTRACT -> infix(a, "-", operand(op, 1), ADDITIVE);
      case MULTIPLY ->
        divides(op)
            ? infix(a, "/", operand(op.operand(1), 1), MULTIPLICATIVE)
            : infix(a, "*", operand(op, 1), MULTIPLICATIVE);
      case DIVIDE -> infix(a, "/", operand(op, 1), MULTIPLICATIVE);
      case NEGATE -> new Text(CodeBlock.of("-$L", a.at(ATOM)), UNARY, a.size + 1);
      case SELECT -> {
        Text test = infix(a, op.name(), operand(op, 1), CONDITIONAL);
        Text yes = operand(op, 2);
        Text no = operand(op, 3);
        CodeBlock code = CodeBlock.of("$L ? $L : $L", test.code, yes.at(ADDITIVE), no.code);
        yield new Text(code, CONDITIONAL, test.size + yes.size + no.size + 1);
      }
      default -> {
        ClassName owner = ClassName.bestGuess(op.javaClass());
        Text type = new Text(CodeBlock.of("$T", owner), ATOM, 0);
        Text[] arguments = new Text[op.operands().size()];
        Arrays.setAll(arguments, position -> position == 0 ? a : operand(op, position));
        yield method(type, op.name(), arguments);
      }
    };
  }

  private Text inVectors(Op op) {
    if (op.code() == Code.ADD && (fuses(op.operand(0)) || fuses(op.operand(1)))) {
      int product = fuses(op.operand(1)) ? 1 : 0;
      return multiplyAdd(op.operand(product), operand(op, 1 - product));
    }
    Text a = operand(op, 0);
    return switch (op.code()) {
      case ADD -> method(a, "add", operand(op, 1));
      case SUBTRACT -> method(a, "sub", operand(op, 1));
      case MULTIPLY ->
        divides(op)
            ? method(a, "div", operand(op.operand(1), 1))
            : method(a, "mul", operand(op, 1));
      case DIVIDE -> method(a, "div", operand(op, 1));
      case NEGATE -> method(a, "neg");
      case SELECT -> {
        String relation = op.name().equals("<") ? "LT" : op.name().equals("<=") ? "LE" : "EQ";
        Text test = new Text(CodeBlock.of("$T.$L", Types.VECTOR_OPERATORS, relation), ATOM, 1);
        Text mask = method(a, "compare", test, operand(op, 1));
        yield method(operand(op, 3), "blend", operand(op, 2), mask);
      }
      default ->
        op.operands().size() == 1 ? method(a, op.name()) : method(a, op.name(), operand(op, 1));
    };
  }

  private Text multiplyAdd(Op product, Text addend) {
    return method(operand(product, 0), "fma", operand(product, 1), addend);
  }

  private static Text infix(Text left, String sign, Text right, int precedence) {
    CodeBlock first = left.at(Math.max(precedence, ADDITIVE));
    CodeBlock code = CodeBlock.of("$L $L $L", first, sign, right.at(precedence + 1));
    return new Text(code, precedence, left.size + right.size + 1);
  }

  private static Text method(Text target, String name, Text... arguments) {
    List<CodeBlock> codes = new ArrayList<>();
    int size = target.size + 1;
    for (Text argument : arguments) {
      codes.add(argument.code);
      size += argument.size;
    }
    return new Text(
        CodeBlock.of("$L.$L($L)", target.code, name, CodeBlock.join(codes, ", ")), ATOM, size);
  }
}
