package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gflow.internal.derive.Budget;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.lower.Lowering;
import org.gflow.internal.lower.Op;
import org.gflow.internal.lower.Pieces;

/**
 * The body of a method that evaluates a constant, a symbol or a formula. Each table, and each piece
 * of a long constant, becomes a private method of the same class. Loops over the grid are written elsewhere.
 */
final class Routine {
  /** The leaves and whole-grid operations, which differ with what is evaluated. */
  interface Sources {
    /** The name of a variable that holds it, declared through {@link #declare} if need be. */
    String fetch(Expr input, Routine routine);

    /** The number of a loop that computes a value at each point, from inputs with the given names. */
    default int loop(
        String method, Expr value, List<Expr> arrays, List<Expr> numbers, Map<Expr, String> names) {
      throw new IllegalStateException("only a formula varies over the grid");
    }
  }

  /** Each takes some twenty of the 65535 bytes that a method holds. */
  private static final int MOST_FETCHED = 2000;

  private final ClassWriter owner;
  private final String method;
  private final Function<Expr, CodeBlock> parameter;
  private final Sources sources;
  private final Scope scope = Scope.ofVariables("grid out i kx ky kz GridFunction");
  private final CodeBlock.Builder body = CodeBlock.builder();
  private final Map<Expr, String> variables = new HashMap<>();
  private final Map<Expr, String> arrays = new HashMap<>();
  private int fetched;

  /** The helpers are named after {@code method}; {@code parameter} reads a parameter. */
  Routine(ClassWriter owner, String method, Function<Expr, CodeBlock> parameter, Sources sources) {
    this.owner = owner;
    this.method = method;
    this.parameter = parameter;
    this.sources = sources;
  }

  /** The statements that return a value which does not vary over the grid. */
  CodeBlock returnNumber(Expr e) {
    Expr cut = new Pieces().of(e);
    Pieces.inputs(cut).forEach(this::variable);
    return body.add(numberBody(cut)).build();
  }

  /** The statements that return a function on the grid. */
  CodeBlock returnArray(Expr e) {
    String result = array(new Pieces().of(e));
    return body.addStatement("return $N", result).build();
  }

  /** Declares a variable for an input, and returns its name. */
  String declare(Expr input, String wanted, CodeBlock value) {
    return declare(typeOf(input), scope.name(wanted), value);
  }

  /** The same for a single draw or a value at a point, of which a {@code sum} may ask for very many. */
  String declareNumbered(Expr input, String prefix, CodeBlock value) {
    fetched += 1 + input.operands().size();
    if (fetched > MOST_FETCHED) {
      throw new Budget.Exceeded(
          "one formula of this model has too many calls of `draw` and `at`; the limit is "
              + MOST_FETCHED + ", where an `at` counts once for itself and once for each argument");
    }
    return declare(typeOf(input), scope.numbered(prefix), value);
  }

  private String declare(TypeName type, String name, CodeBlock value) {
    body.addStatement("$T $N = $L", type, name, value);
    return name;
  }

  private static TypeName typeOf(Expr input) {
    return isAxisTable(input)
        ? TypeName.get(double[].class)
        : input.varies() ? Types.GRID_FUNCTION : TypeName.DOUBLE;
  }

  /** Whether an input has a value for each point of one axis. */
  private static boolean isAxisTable(Expr input) {
    return input.is(Kind.COORDINATE) || Pieces.isTable(input);
  }

  /** The name of a function on the grid with this value. */
  String array(Expr e) {
    if (Pieces.isInput(e) && e.varies() && !isAxisTable(e)) {
      return variable(e);
    }
    String name = arrays.get(e);
    if (name == null) {
      name = loop(e);
      arrays.put(e, name);
    }
    return name;
  }

  /** Code for a value that does not vary over the grid. */
  CodeBlock number(Expr e) {
    return Pieces.isInput(e) ? read(e) : CodeBlock.of("$N", piece(e));
  }

  private String variable(Expr input) {
    String name = variables.get(input);
    if (name == null) {
      if (!input.is(Kind.HOLD)) {
        name = sources.fetch(input, this);
      } else {
        name = input.varies() && !isAxisTable(input)
            ? loop(input.operand(0))
            : piece(input.operand(0));
      }
      variables.put(input, name);
    }
    return name;
  }

  private String loop(Expr e) {
    List<Expr> inputs = Pieces.inputs(e);
    Map<Expr, String> names = new HashMap<>();
    inputs.forEach(input -> names.put(input, variable(input)));
    List<Expr> varying = inputs.stream().filter(Expr::varies).toList();
    List<Expr> numbers = inputs.stream().filter(input -> !input.varies()).toList();
    int loop = sources.loop(owner.members().numbered(method + "Loop"), e, varying, numbers, names);
    CodeBlock.Builder call = CodeBlock.builder()
        .add(
            "grid.map($L, new double[] {$L}",
            loop,
            String.join(", ", numbers.stream().map(this::variable).toList()));
    for (Expr input : varying) {
      call.add(
          isAxisTable(input) ? ", grid.along(" + input.onlyAxis() + ", $N)" : ", $N",
          variable(input));
    }
    return declare(Types.GRID_FUNCTION, scope.numbered("values"), call.add(")").build());
  }

  /** A number, or a table along one axis. */
  private String piece(Expr e) {
    List<Expr> inputs = Pieces.inputs(e);
    List<String> arguments = new ArrayList<>(e.varies() ? List.of("grid") : List.of());
    inputs.forEach(input -> arguments.add(variable(input)));
    String name = owner.members().numbered(method + (e.varies() ? "Table" : "Part"));
    MethodSpec.Builder helper = MethodSpec.methodBuilder(name);
    if (e.varies()) {
      helper.addParameter(Types.WORKSPACE, "grid");
    }
    inputs.forEach(input -> helper.addParameter(typeOf(input), variable(input)));
    owner.addHelper(helper.returns(typeOf(e)).addCode(e.varies() ? tableBody(e) : numberBody(e)));
    CodeBlock call = CodeBlock.of("$N($L)", name, String.join(", ", arguments));
    return declare(typeOf(e), scope.numbered(e.varies() ? "table" : "part"), call);
  }

  private CodeBlock numberBody(Expr e) {
    Op result = lower(e);
    Statements statements = statements(result);
    CodeBlock value = statements.constant(result);
    return statements.before().addStatement("return $L", value).build();
  }

  private CodeBlock tableBody(Expr e) {
    Op result = lower(e);
    Statements statements = statements(result);
    CodeBlock value = statements.value(result);
    return statements
        .before()
        .addStatement("double[] out = new double[grid.coordinates($L).length]", e.onlyAxis())
        .beginControlFlow("for (int i = 0; i < out.length; i++)")
        .add(statements.inside().build())
        .addStatement("out[i] = $L", value)
        .endControlFlow()
        .addStatement("return out")
        .build();
  }

  private static Op lower(Expr e) {
    return new Lowering(e.algebra(), Pieces::isInput, List.of()).of(e);
  }

  private Statements statements(Op result) {
    return new Statements(
        List.of(result),
        false,
        scope.inner(),
        op -> op.code() == Op.Code.INPUT ? read(op.input()) : null);
  }

  private CodeBlock read(Expr input) {
    if (input.isGiven()) {
      return input.is(Kind.NUMBER) ? Literals.number(input.value()) : parameter.apply(input);
    }
    return input.varies()
        ? CodeBlock.of("$N[i]", variable(input))
        : CodeBlock.of("$N", variable(input));
  }
}
