package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Limit;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.lower.Kernels;

/** Writes the class that describes F to the runtime and hands out its loops. */
final class TermsWriter {
  private final Context context;
  private final Derivation derivation;
  private final Parts parts;
  private final Kernels kernels;
  private final ClassWriter writer;

  TermsWriter(Context context, Parts parts, Kernels kernels) {
    this.context = context;
    derivation = context.derivation();
    this.parts = parts;
    this.kernels = kernels;
    writer = new ClassWriter(context.type("Terms"), "F = " + context.print(derivation.bulk()))
        .takes(context.type("Parameters"), "parameters")
        .takes(context.type("Symbols"), "symbols")
        .takes(context.type("Formulas"), "formulas")
        .takes(context.type("Places"), "places");
    writer.type().addSuperinterface(Types.TERMS);
    list("jets", Types.JET, jets());
    list("coefficients", Types.located(Types.FORMULA), coefficients());
    list("domains", Types.DOMAIN, domains());
    list("singularities", Types.SINGULARITY, singularities());
  }

  TypeSpec build(int spares) {
    writer.returning("degree", TypeName.INT, CodeBlock.of("$L", kernels.degree()));
    writer.returning("isPolynomial", TypeName.BOOLEAN, CodeBlock.of("$L", kernels.isPolynomial()));
    writer.returning("mobilities", TypeName.INT, CodeBlock.of("$L", kernels.mobilityCount()));
    writer.returning("spares", TypeName.INT, CodeBlock.of("$L", spares));
    int inputs = parts.formulas().loops().stream()
        .mapToInt(loop -> loop.arrays().size())
        .max()
        .orElse(0);
    writer.returning("inputs", TypeName.INT, CodeBlock.of("$L", inputs));
    writer.returning(
        "loops", Types.LOOPS, CodeBlock.of("new $T(parameters)", context.type("Loops")));
    writer.add(vectorLoops());
    return writer.build();
  }

  private void list(String method, TypeName element, List<CodeBlock> elements) {
    writer.returning(method, Types.listOf(element), writer.list(element, elements));
  }

  private List<CodeBlock> jets() {
    List<CodeBlock> jets = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Expr jet : kernels.jets()) {
      String name = context.print(jet);
      jets.add(CodeBlock.of(
          "new $T($L, $L, $L, $L)",
          Types.JET,
          Literals.string(names.add(name) ? name : name + " #" + jets.size()),
          jet.field(),
          parts.symbols().operator(jet.action()),
          kernels.inEnergy(jet)));
    }
    return jets;
  }

  private List<CodeBlock> coefficients() {
    List<Sourced<Expr>> lines = new ArrayList<>(derivation.energy());
    for (Equation equation : derivation.equations()) {
      equation
          .flow()
          .varying()
          .forEach(m -> lines.add(new Sourced<>(m, equation.flow().range())));
    }
    List<Set<Expr>> nodes =
        lines.stream().map(line -> Expr.nodes(List.of(line.value()))).toList();
    List<CodeBlock> all = new ArrayList<>();
    for (Expr coefficient : kernels.coefficients()) {
      Sourced<Expr> line = lines.get(origin(coefficient, nodes));
      all.add(parts.formula(
          "coefficient" + all.size(), new Sourced<>(coefficient, line.range()), false));
    }
    return all;
  }

  /** The line that has most of the coefficient's parts. */
  private static int origin(Expr coefficient, List<Set<Expr>> lines) {
    Set<Expr> parts = Expr.nodes(List.of(coefficient));
    parts.removeIf(Expr::isConstant);
    List<Long> shares =
        lines.stream().map(l -> parts.stream().filter(l::contains).count()).toList();
    return shares.indexOf(Collections.max(shares));
  }

  private List<CodeBlock> domains() {
    List<CodeBlock> all = new ArrayList<>();
    for (Limit limit : derivation.limits()) {
      all.add(CodeBlock.of(
          "new $1T($1T.Kind.$2L, $3L, $4L)",
          Types.DOMAIN,
          limit.bound(),
          parts.formulas().formula("argument" + all.size(), limit.guardedArgument(), false),
          parts.places().place(limit.range())));
    }
    return all;
  }

  private List<CodeBlock> singularities() {
    return derivation.breaks().stream()
        .map(each -> CodeBlock.of(
            "new $1T($1T.Nature.$2L, $3L)",
            Types.SINGULARITY,
            each.nature(),
            parts.places().place(each.range())))
        .toList();
  }

  private MethodSpec.Builder vectorLoops() {
    return ClassWriter.overriding("vectorLoops", Types.LOOPS)
        .addJavadoc("Found by name, so that a build without the Vector API can leave them out.\n")
        .beginControlFlow("try")
        .addStatement(
            "return $T.forName($L)\n.asSubclass($T.class)\n.getDeclaredConstructor($T.class)\n"
                + ".newInstance(parameters)",
            Class.class,
            Literals.string(context.type("VectorLoops").reflectionName()),
            Types.LOOPS,
            context.type("Parameters"))
        .nextControlFlow("catch ($T leftOut)", ClassNotFoundException.class)
        .addStatement("return null")
        .nextControlFlow("catch ($T e)", ReflectiveOperationException.class)
        .addStatement("throw new $T(e)", IllegalStateException.class)
        .endControlFlow();
  }
}
