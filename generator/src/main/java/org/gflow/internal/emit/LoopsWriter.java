package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import javax.lang.model.element.Modifier;
import org.gflow.internal.derive.Break;
import org.gflow.internal.derive.Derivative;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Factoring;
import org.gflow.internal.lower.FormulaLoop;
import org.gflow.internal.lower.Kernels;
import org.gflow.internal.lower.Output;
import org.gflow.internal.lower.TimeScheme;

/** Writes the loops over the points that all schemes share, in scalars and in vectors. */
final class LoopsWriter {
  private static final ParameterSpec WHICH =
      ParameterSpec.builder(int.class, "which").build();

  private static final ParameterSpec WEIGHTS =
      ParameterSpec.builder(double[].class, "w").build();

  /** The most jets whose slopes a comment spells out. */
  private static final int MOST_COMMENTS = 8;

  /** The most cases in one switch, so that the JIT still compiles it. */
  private static final int MOST_CASES = 256;

  private final Context context;
  private final KernelWriter writer;
  private final Kernels kernels;
  private final List<Output> increment;
  private final List<Output> curvature;
  private final CodeBlock slopeDoc;

  LoopsWriter(Context context, KernelWriter writer, Kernels kernels) {
    this.context = context;
    this.writer = writer;
    this.kernels = kernels;
    increment = kernels.increment();
    curvature = kernels.curvature();
    CodeBlock.Builder doc = CodeBlock.builder();
    for (Expr jet :
        kernels.jets().stream().filter(kernels::inEnergy).limit(MOST_COMMENTS).toList()) {
      Expr slope =
          new Factoring().of(Derivative.byJet(jet).of(context.derivation().bulk()));
      doc.add("<p>")
          .add(Literals.doc("dF/d" + context.jetName(jet) + " = " + context.print(slope)));
    }
    slopeDoc = doc.build();
  }

  /** The formulas of F′, as paragraphs of a comment. */
  CodeBlock slopeDoc() {
    return slopeDoc;
  }

  TypeSpec loops(List<FormulaLoop> formulas, boolean vector) {
    String prefix = vector ? Emitter.VECTOR : "";
    String doc =
        "The loops over the points, " + (vector ? "on the Vector API." : "in scalar code.");
    ClassWriter type =
        writer.start(prefix + "Loops", doc, vector).takes(context.type("Parameters"), "parameters");
    type.type().addSuperinterface(Types.LOOPS);
    type.add(stepper(vector));
    if (vector) {
      MethodSpec.Builder slope = MethodSpec.methodBuilder("slope")
          .addJavadoc(Literals.doc("The derivatives of F at u* = u + reach dLast."))
          .addJavadoc(slopeDoc)
          .addParameter(Types.BLOCK, "block")
          .addParameter(StepperWriter.REACH);
      writer.add(type, slope, List.of(StepperWriter.REACH), kernels.slope(true), true);
    }
    add(
        type,
        "increment",
        incrementDoc(),
        ParameterSpec.builder(double.class, "s").build(),
        increment,
        vector);
    CodeBlock bound = Literals.doc("For each jet j, the largest w_j^2 F_jj + w_j sum(w_i |F_ji|).");
    add(type, "curvature", bound, WEIGHTS, curvature, vector);
    add(type, "mobility", mobilityDoc(), StepperWriter.REACH, kernels.mobility(), vector);
    if (!vector) {
      CodeBlock rows =
          Literals.doc("For each jet j, F_jj and the sum of w_i |F_ji| over the other jets.");
      add(type, "hessian", rows, WEIGHTS, kernels.hessian(), false);
      distances(type);
    }
    densities(
        type, "density", "A density at u + p, and its change from u.", kernels::density, vector);
    densities(type, "gradient", "The slopes of a density.", kernels::gradient, vector);
    formulas(type, formulas, vector);
    return type.build();
  }

  private void add(
      ClassWriter type,
      String name,
      CodeBlock doc,
      ParameterSpec argument,
      List<Output> outputs,
      boolean vector) {
    writer.add(
        type,
        KernelWriter.head(name, doc, Types.BLOCK).addParameter(argument),
        List.of(argument),
        outputs,
        vector);
  }

  private MethodSpec.Builder stepper(boolean vector) {
    MethodSpec.Builder method =
        ClassWriter.overriding("stepper", Types.STEPPER).addParameter(Types.SCHEME, "scheme");
    for (TimeScheme scheme : TimeScheme.values()) {
      method.beginControlFlow("if (scheme == $T.$L)", Types.SCHEME, scheme.name());
      ClassName stepper = context.type((vector ? Emitter.VECTOR : "") + scheme.suffix);
      method
          .addStatement("return new $T(parameters$L)", stepper, vector ? ", this" : "")
          .endControlFlow();
    }
    return method.addStatement(
        "throw new $T(scheme + $S)", IllegalArgumentException.class, " has no stepper of its own");
  }

  private void distances(ClassWriter type) {
    Map<Integer, String> methods = new TreeMap<>();
    for (Break each : context.derivation().breaks()) {
      String name = type.members().numbered("distance");
      writer.add(
          type, helper(name, each.distance()), List.of(), kernels.distance(methods.size()), false);
      methods.put(methods.size(), name);
    }
    CodeBlock otherwise = CodeBlock.of("throw new $T(which)", IndexOutOfBoundsException.class);
    choose(type, "distance", "What is zero at each singularity.", methods, otherwise);
  }

  /** A loop for each inner expression and each constraint. */
  private void densities(
      ClassWriter type, String name, String doc, IntFunction<List<Output>> kernel, boolean vector) {
    Map<Integer, String> methods = new TreeMap<>();
    for (Expr density : context.derivation().densities()) {
      String method = type.members().numbered(name);
      writer.add(type, helper(method, density), List.of(), kernel.apply(methods.size()), vector);
      methods.put(methods.size(), method);
    }
    choose(
        type,
        name,
        doc,
        methods,
        CodeBlock.of("throw new $T(which)", IndexOutOfBoundsException.class));
  }

  /** Those that run only now and then are left to the scalar class. */
  private void formulas(ClassWriter type, List<FormulaLoop> formulas, boolean vector) {
    Map<Integer, String> methods = new TreeMap<>();
    for (int which = 0; which < formulas.size(); which++) {
      FormulaLoop loop = formulas.get(which);
      if (!vector || loop.isHot()) {
        String name = type.members().name(loop.method());
        writer.add(type, helper(name, loop.value()), List.of(), loop.stage(vector), loop.numbers());
        methods.put(which, name);
      }
    }
    CodeBlock otherwise = vector
        ? CodeBlock.of("new $T(parameters).formula(block, which)", context.type("Loops"))
        : CodeBlock.of("throw new $T(which)", IndexOutOfBoundsException.class);
    if (methods.isEmpty() && !formulas.isEmpty()) {
      type.add(
          KernelWriter.head("formula", Literals.doc("No formula runs at every step."), Types.BLOCK)
              .addParameter(WHICH)
              .addStatement(otherwise));
    }
    choose(
        type,
        "formula",
        "The loops of " + context.type("Formulas").simpleName() + ".",
        methods,
        otherwise);
  }

  private MethodSpec.Builder helper(String name, Expr value) {
    return MethodSpec.methodBuilder(name)
        .addJavadoc(Literals.doc(context.print(value)))
        .addModifiers(Modifier.PRIVATE)
        .addParameter(Types.BLOCK, "block");
  }

  /** Adds a method that calls one of the others by its number, through a chain of short switches. */
  private static void choose(
      ClassWriter type,
      String name,
      String doc,
      Map<Integer, String> methods,
      CodeBlock otherwise) {
    List<Map.Entry<Integer, String>> cases = List.copyOf(methods.entrySet());
    MethodSpec.Builder method = KernelWriter.head(name, Literals.doc(doc), Types.BLOCK);
    for (int from = 0; from < cases.size(); from += MOST_CASES) {
      method.addParameter(WHICH).beginControlFlow("switch (which)");
      for (Map.Entry<Integer, String> each :
          cases.subList(from, Math.min(cases.size(), from + MOST_CASES))) {
        method.addCode("case $L:\n$>$N(block);\nreturn;\n$<", each.getKey(), each.getValue());
      }
      String next =
          from + MOST_CASES < cases.size() ? type.members().numbered(name + "Beyond") : "";
      method.addCode(
          "default:\n$>$L;\n$<",
          next.isEmpty() ? otherwise : CodeBlock.of("$N(block, which)", next));
      type.add(method.endControlFlow());
      method = MethodSpec.methodBuilder(next.isEmpty() ? name : next)
          .addModifiers(Modifier.PRIVATE)
          .addParameter(Types.BLOCK, "block");
    }
  }

  private CodeBlock incrementDoc() {
    String text =
        "With d = p%s, sums F(u + d), and F(u + d + sigma q) - F(u) in powers of sigma up to degree %s.";
    return Literals.doc(text.formatted(kernels.isPolynomial() ? "" : " + s q", kernels.degree()))
        .toBuilder()
        .add("<p>")
        .add(Literals.doc("F = " + context.print(context.derivation().bulk())))
        .build();
  }

  private CodeBlock mobilityDoc() {
    StringJoiner all = new StringJoiner("; ", "The mobilities that vary: ", ".");
    context
        .derivation()
        .flows()
        .forEach(flow -> flow.varying().forEach(mobility -> all.add(context.print(mobility))));
    return Literals.doc(all.setEmptyValue("No mobility varies.").toString());
  }
}
