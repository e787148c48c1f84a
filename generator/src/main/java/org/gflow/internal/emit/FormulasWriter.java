package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.lower.FormulaLoop;

/** Writes the class of formulas: initial states, forcing, coefficients, monitors and shows. */
final class FormulasWriter {
  private final Context context;
  private final ParametersWriter parameters;
  private final SymbolsWriter symbols;
  private final PlacesWriter places;
  private final ClassWriter writer;
  private final List<FormulaLoop> loops = new ArrayList<>();

  FormulasWriter(
      Context context, ParametersWriter parameters, SymbolsWriter symbols, PlacesWriter places) {
    this.context = context;
    this.parameters = parameters;
    this.symbols = symbols;
    this.places = places;
    writer = new ClassWriter(
            context.type("Formulas"), "Initial states, forcing, monitors and the like.")
        .takes(context.type("Parameters"), "parameters")
        .takes(context.type("Symbols"), "symbols")
        .takes(context.type("Places"), "places");
  }

  /** A formula over the grid, for a class with a field called {@code formulas}. */
  CodeBlock formula(String wanted, Expr e, boolean isHot) {
    String name = writer.members().name(wanted);
    return method(
        name, e, Types.FORMULA, Types.GRID_FUNCTION, routine(name, isHot).returnArray(e));
  }

  CodeBlock monitor(String wanted, Expr e) {
    String name = writer.members().name(wanted);
    return method(name, e, Types.MONITOR, TypeName.DOUBLE, routine(name, true).returnNumber(e));
  }

  /** The loops of the formulas so far, by the numbers that these call them by. */
  List<FormulaLoop> loops() {
    return loops;
  }

  private Routine routine(String name, boolean isHot) {
    return new Routine(writer, name, parameters::value, new Routine.Sources() {
      @Override
      public String fetch(Expr input, Routine routine) {
        return FormulasWriter.this.fetch(input, routine);
      }

      @Override
      public int loop(
          String method,
          Expr value,
          List<Expr> arrays,
          List<Expr> numbers,
          Map<Expr, String> names) {
        loops.add(new FormulaLoop(method, value, arrays, numbers, names, isHot));
        return loops.size() - 1;
      }
    });
  }

  /** A class rather than a lambda, which would cost milliseconds at every start. */
  private CodeBlock method(String name, Expr e, ClassName type, TypeName result, CodeBlock body) {
    MethodSpec.Builder evaluate = ClassWriter.overriding("evaluate", result)
        .addParameter(Types.WORKSPACE, "grid")
        .addCode(body);
    writer.add(MethodSpec.methodBuilder(name)
        .addJavadoc(Literals.doc(context.print(e)))
        .returns(type)
        .addCode("return $L;\n", ClassWriter.anonymous(type, evaluate)));
    return CodeBlock.of("formulas.$N()", name);
  }

  private String fetch(Expr e, Routine routine) {
    return switch (e.kind()) {
      case COORDINATE ->
        routine.declare(e, context.axisName(e.axis()), call("coordinates", e.axis()));
      case TIME -> routine.declare(e, "t", call("time", ""));
      case MU ->
        routine.declare(
            e, "mu_" + context.jetName(e), call(e.name().isEmpty() ? "mu" : "bulkMu", e.field()));
      case RATE -> routine.declare(e, context.jetName(e) + "_t", call("rate", e.field()));
      case UNIFORM, NORMAL -> routine.declare(e, "draws", call(e.kind().word(), e.name() + "L"));
      case FILE -> {
        Sourced<String> file = context.derivation().files().get(e.file());
        CodeBlock arguments =
            CodeBlock.of("$L, $L", Literals.string(file.value()), places.place(file.range()));
        yield routine.declare(e, "file", call(e.name(), arguments));
      }
      case DRAW -> routine.declareNumbered(e, "draw", call("draw", e.name() + "L"));
      case AT -> {
        List<CodeBlock> arguments = new ArrayList<>(List.of(
            places.place(context.derivation().probes().get(e.probe())),
            CodeBlock.of("$L, $N", e.oddAxes(), routine.array(e.operand(0)))));
        e.operands().stream()
            .skip(1)
            .forEach(coordinate -> arguments.add(routine.number(coordinate)));
        yield routine.declareNumbered(e, "at", call("at", CodeBlock.join(arguments, ", ")));
      }
      case JET ->
        routine.declare(e, context.jetName(e), apply(e.action(), 0, call("field", e.field())));
      case APPLY -> {
        CodeBlock operand = CodeBlock.of("$N", routine.array(e.operand(0)));
        yield routine.declare(e, "applied", apply(e.action(), e.oddAxes(), operand));
      }
      default ->
        routine.declare(e, e.kind().word(), call(e.kind().word(), routine.array(e.operand(0))));
    };
  }

  private CodeBlock apply(Action action, int oddAxes, CodeBlock values) {
    return action.isIdentity()
        ? values
        : call("apply", CodeBlock.of("$L, $L, $L", symbols.operator(action), oddAxes, values));
  }

  private static CodeBlock call(String method, Object arguments) {
    return CodeBlock.of("grid.$L($L)", method, arguments);
  }

  TypeSpec build() {
    return writer.build();
  }
}
