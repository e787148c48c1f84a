package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.lower.Label;
import org.gflow.internal.lower.Op;
import org.gflow.internal.lower.Output;
import org.gflow.internal.lower.Slot;
import org.gflow.internal.lower.Stage;
import org.jspecify.annotations.Nullable;

/** Writes one loop over a block, in scalars or in vectors. */
final class StageWriter implements Statements.Inputs {
  private final Context context;
  private final ParametersWriter parameters;
  private final Stage stage;
  private final List<Expr> numbers;
  private final Scope scope = Scope.ofVariables("block i n s w a c reach which zero");
  private final CodeBlock.Builder spans = CodeBlock.builder();
  private final CodeBlock.Builder after = CodeBlock.builder();
  private final Map<Slot, CodeBlock> elements = new HashMap<>();
  private final Statements statements;
  private boolean hasZero;

  private StageWriter(
      Context context, ParametersWriter parameters, Stage stage, List<Expr> numbers) {
    this.numbers = numbers;
    this.context = context;
    this.parameters = parameters;
    this.stage = stage;
    List<Op> results = new ArrayList<>();
    for (Output output : stage.outputs()) {
      results.add(output.value());
      if (output.use() != Output.Use.STORE) {
        results.add(output.scale());
      }
    }
    statements = new Statements(results, stage.vector(), scope, this);
  }

  /** {@code numbers} are the inputs that the block holds as numbers. */
  static CodeBlock write(
      Context context,
      ParametersWriter parameters,
      Stage stage,
      List<Expr> numbers,
      boolean oneOfSeveral) {
    if (!stage.isVectorMath()) {
      StageWriter writer = new StageWriter(context, parameters, stage, numbers);
      if (oneOfSeveral) {
        writer.statements.broadcastInside();
      }
      return writer.write();
    }
    Slot from = stage.loads().values().iterator().next();
    Output to = stage.outputs().get(0);
    return CodeBlock.builder()
        .addStatement(
            "$T.$L($L, $L, block.length)",
            Types.VECTOR_MATH,
            to.value().name(),
            from.path(),
            to.slot().path())
        .build();
  }

  private CodeBlock write() {
    for (Output output : stage.outputs()) {
      switch (output.use()) {
        case STORE -> store(output);
        case SUM -> sum(output);
        case MAXIMUM -> maximum(output);
      }
    }
    CodeBlock.Builder code = spans.add(statements.before().build());
    if (!statements.inside().isEmpty()) {
      String step = stage.vector() ? "i += SPECIES.length()" : "i++";
      code.beginControlFlow("for (int i = 0, n = block.length; i < n; $L)", step);
      code.add(statements.inside().build()).endControlFlow();
    }
    return code.add(after.build()).build();
  }

  @Override
  public @Nullable CodeBlock read(Op op) {
    Slot slot = stage.loads().get(op);
    if (slot != null) {
      return stage.vector()
          ? CodeBlock.of("$T.fromArray(SPECIES, $L)", Types.VECTOR, element(slot))
          : element(slot);
    }
    if (op.code() != Op.Code.INPUT) {
      return null;
    }
    Expr input = op.input();
    if (numbers.contains(input)) {
      return CodeBlock.of("block.numbers[$L]", numbers.indexOf(input));
    }
    return input.is(Kind.ARGUMENT) ? CodeBlock.of("$L", input.name()) : parameters.value(input);
  }

  @Override
  public @Nullable String name(Op op) {
    Slot slot = stage.loads().get(op);
    return slot == null ? null : name(slot);
  }

  private String name(Slot slot) {
    if (slot.index() < 0) {
      return slot.group();
    }
    return switch (slot.group()) {
      case "state" -> jetName(slot);
      case "lastStep" -> "d" + jetName(slot) + "Last";
      case "p", "q", "slope", "diagonal", "coupling" -> slot.group() + "_" + jetName(slot);
      default -> slot.group() + slot.index();
    };
  }

  private String jetName(Slot slot) {
    return context.jetName(context.derivation().jets().get(slot.index()));
  }

  /** The present point of a span: an array element, or in vectors the array and the index. */
  private CodeBlock element(Slot slot) {
    CodeBlock element = elements.get(slot);
    if (element == null) {
      String data = scope.name(name(slot) + "Data");
      String offset = scope.name(name(slot) + "At");
      spans.addStatement("double[] $N = $L.data", data, slot.path());
      spans.addStatement("int $N = $L.offset", offset, slot.path());
      element = CodeBlock.of(stage.vector() ? "$N, $N + i" : "$N[$N + i]", data, offset);
      elements.put(slot, element);
    }
    return element;
  }

  private void store(Output output) {
    CodeBlock value = statements.value(output.value());
    if (stage.vector()) {
      statements.inside().addStatement("$L.intoArray($L)", value, element(output.slot()));
    } else {
      statements.inside().addStatement("$L = $L", element(output.slot()), value);
    }
  }

  private void sum(Output output) {
    CodeBlock total;
    if (!output.value().varies()) {
      total = CodeBlock.of("block.length");
    } else if (stage.vector()) {
      String name = accumulator("sum", output, CodeBlock.of("0.0"));
      CodeBlock added = statements.added(output.value(), name);
      statements.inside().addStatement("$N = $L", name, added);
      after.addStatement("$N.intoArray(block.lanes, 0)", name);
      total = CodeBlock.of("block.sumOfLanes(SPECIES.length())");
    } else {
      String name = accumulator("sum", output, CodeBlock.of("0.0"));
      CodeBlock value = statements.value(output.value());
      statements.inside().addStatement("$N += $L", name, value);
      total = CodeBlock.of("$N", name);
    }
    Label label = output.label();
    String formula = label == null || label.formula().isEmpty()
        ? ""
        : " // " + Literals.comment(label.formula());
    after.add("block.sums[$L] += $L;$L\n", output.slot().index(), scaled(output, total), formula);
  }

  private void maximum(Output output) {
    CodeBlock largest = output.value().varies()
        ? search(output)
        : CodeBlock.of("($L)", statements.constant(output.value()));
    String bound = scope.name("bound" + output.slot().index());
    after.addStatement("double $N = $L", bound, scaled(output, largest));
    after.beginControlFlow(
        "if ($1N > block.sums[$2L] && $3T.isFinite($1N))",
        bound,
        output.slot().index(),
        Double.class);
    after.addStatement("block.sums[$L] = $N", output.slot().index(), bound).endControlFlow();
  }

  /** The largest finite value. 0 v + v is NaN for an infinite v, and NaN is never the larger. */
  private CodeBlock search(Output output) {
    if (stage.vector()) {
      return searchLanes(output);
    }
    String name = accumulator("largest", output, Literals.number(Double.NEGATIVE_INFINITY));
    CodeBlock value = statements.variable(output.value());
    statements.inside().addStatement("$1N = 0.0 * $2L + $2L > $1N ? $2L : $1N", name, value);
    return CodeBlock.of("$N", name);
  }

  /**
   * The same in vectors, but at least 0. Positive doubles are ordered as their bits are, and each turn
   * of the loop then waits one cycle for the last, where a comparison and a blend would take ten.
   */
  private CodeBlock searchLanes(Output output) {
    String name = scope.name("largest" + output.slot().index());
    if (!hasZero) {
      statements.before().addStatement("$1T zero = $1T.zero(SPECIES)", Types.VECTOR);
      hasZero = true;
    }
    statements.before().addStatement("var $N = zero.reinterpretAsLongs()", name);
    CodeBlock value = statements.variable(output.value());
    statements
        .inside()
        .addStatement(
            "$1N = $1N.max(zero.blend($2L, zero.lt(zero.fma($2L, $2L))).reinterpretAsLongs())",
            name,
            value);
    after.addStatement("$N.reinterpretAsDoubles().intoArray(block.lanes, 0)", name);
    return CodeBlock.of("block.largestLane(SPECIES.length())");
  }

  private String accumulator(String role, Output output, CodeBlock start) {
    Label label = output.label();
    String name = scope.name(label != null ? label.name() : role + output.slot().index());
    statements.declareBefore(
        name,
        stage.vector() ? CodeBlock.of("$T.broadcast(SPECIES, $L)", Types.VECTOR, start) : start);
    return name;
  }

  private CodeBlock scaled(Output output, CodeBlock total) {
    return output.scale().isOne()
        ? total
        : CodeBlock.of("$L * $L", statements.factor(output.scale()), total);
  }
}
