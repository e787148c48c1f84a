package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Derivative;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Held;
import org.gflow.internal.derive.Inner;
import org.gflow.internal.derive.Limit;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.lower.Kernels;
import org.jspecify.annotations.Nullable;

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
    listIfAny(
        "nested", Types.NESTED, derivation.inners().stream().map(this::nested).toList());
    listIfAny(
        "constraints",
        Types.CONSTRAINT,
        derivation.constraints().stream().map(this::constraint).toList());
    List<Expr> coefficients = kernels.coefficients();
    listIfAny(
        "timedCoefficients",
        ClassName.get(Integer.class),
        IntStream.range(0, coefficients.size())
            .filter(i -> coefficients.get(i).hasTime())
            .mapToObj(i -> CodeBlock.of("$L", i))
            .toList());
    if (isTimed(derivation.bulk())) {
      writer.returning("isTimed", TypeName.BOOLEAN, CodeBlock.of("true"));
    }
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

  private void listIfAny(String method, TypeName element, List<CodeBlock> elements) {
    if (!elements.isEmpty()) {
      list(method, element, elements);
    }
  }

  private static boolean isTimed(Expr e) {
    return e.hasTime()
        || Inner.in(List.of(e)).stream().anyMatch(inner -> inner.operand().hasTime());
  }

  private CodeBlock density(int loop, Expr density) {
    List<CodeBlock> jets =
        kernels.jetsOf(density).stream().map(j -> CodeBlock.of("$L", j)).toList();
    return CodeBlock.of(
        "new $T($L, $T.of($L), /* timed= */ $L)",
        Types.DENSITY,
        loop,
        List.class,
        CodeBlock.join(jets, ", "),
        isTimed(density));
  }

  private CodeBlock nested(Inner inner) {
    Expr share = share(inner);
    return CodeBlock.of(
        "new $T($L, $L, $L)",
        Types.NESTED,
        density(derivation.inners().indexOf(inner), inner.operand()),
        inner.oddAxes(),
        share == null ? Literals.number(Double.NaN) : parts.parameters().value(share));
  }

  /** The c of an F that holds the inner expression g only as c g A g, for a multiplier A; otherwise null. */
  private @Nullable Expr share(Inner inner) {
    List<Expr> jets =
        kernels.jets().stream().filter(jet -> jet.field() == inner.field()).toList();
    if (jets.size() != 1
        || jets.get(0).action().totalOrder() > 0
        || derivation.densities().stream().anyMatch(jets.get(0)::sharesJetWith)) {
      return null;
    }
    Expr share = Derivative.byJet(jets.get(0)).of(derivation.bulk()).over(inner.operand());
    return share.isConstant() ? share : null;
  }

  private CodeBlock constraint(Held held) {
    CheckedModel.Wall wall = held.wall();
    String kind = wall != null ? "WALL" : held.pointwise() ? "POINTWISE" : "INTEGRAL";
    int loop = derivation.inners().size() + derivation.constraints().indexOf(held);
    return CodeBlock.of(
        "new $1T($1T.Kind.$2L, /* wallAxis= */ $6L, $3L, /* keepsStart= */ $4L, $5L)",
        Types.CONSTRAINT,
        kind,
        density(loop, held.density()),
        held.keepsStart(),
        parts.places().place(held.range()),
        wall == null ? -1 : wall.axis());
  }

  private List<CodeBlock> jets() {
    List<CodeBlock> jets = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<Expr> forced = Inner.jetsIn(Stream.concat(
            Stream.of(derivation.bulk()), derivation.constraints().stream().map(Held::density))
        .toList());
    for (Expr jet : kernels.jets()) {
      String name = context.print(jet);
      jets.add(CodeBlock.of(
          "new $T($L, $L, $L, $L$L)",
          Types.JET,
          Literals.string(names.add(name) ? name : name + " #" + jets.size()),
          jet.isInner()
              ? derivation.equations().size()
                  + derivation.inners().indexOf(jet.algebra().inner(jet))
              : jet.field(),
          parts.symbols().operator(jet.action()),
          forced.contains(jet),
          derivation.wallSymbols().contains(jet.action().multiplier())
              ? ", /* atWall= */ true"
              : ""));
    }
    return jets;
  }

  private List<CodeBlock> coefficients() {
    List<Sourced<Expr>> lines = new ArrayList<>(derivation.energy());
    derivation
        .flows()
        .forEach(flow -> flow.varying().forEach(m -> lines.add(new Sourced<>(m, flow.range()))));
    derivation
        .constraints()
        .forEach(held -> lines.add(new Sourced<>(held.density(), held.range())));
    List<Set<Expr>> nodes = lines.stream()
        .map(line -> Expr.nodes(List.of(Inner.unfold(line.value()))))
        .toList();
    List<CodeBlock> all = new ArrayList<>();
    for (Expr coefficient : kernels.coefficients()) {
      Sourced<Expr> line = lines.get(origin(coefficient, nodes));
      all.add(parts.formula(
          "coefficient" + all.size(),
          new Sourced<>(coefficient, line.range()),
          coefficient.hasTime()));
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
          parts
              .formulas()
              .formula("argument" + all.size(), Inner.unfold(limit.guardedArgument()), false),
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
