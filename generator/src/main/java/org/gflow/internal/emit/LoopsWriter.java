package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.List;
import java.util.StringJoiner;
import javax.lang.model.element.Modifier;
import org.gflow.internal.derive.Break;
import org.gflow.internal.derive.Derivative;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Factoring;
import org.gflow.internal.lower.Kernels;
import org.gflow.internal.lower.Output;
import org.gflow.internal.lower.Stage;
import org.gflow.internal.lower.Staging;

/** Writes the classes that run while stepping: the three steppers and the two sets of loops. */
final class LoopsWriter {
  private static final ParameterSpec REACH =
      ParameterSpec.builder(double.class, "reach").build();

  /** The most jets whose slopes a comment spells out. */
  private static final int MOST_COMMENTS = 8;

  private final Context context;
  private final ParametersWriter parameters;
  private final Kernels kernels;
  private final List<Output> increment;
  private final List<Output> curvature;
  private final CodeBlock slopeDoc;
  private int spares;

  LoopsWriter(Context context, ParametersWriter parameters, Kernels kernels) {
    this.context = context;
    this.parameters = parameters;
    this.kernels = kernels;
    increment = kernels.increment();
    curvature = kernels.curvature();
    CodeBlock.Builder doc =
        Literals.doc("The derivatives of F at the extrapolated state.").toBuilder();
    for (Expr jet :
        kernels.jets().stream().filter(kernels::inEnergy).limit(MOST_COMMENTS).toList()) {
      Expr slope =
          new Factoring().of(Derivative.byJet(jet).of(context.derivation().bulk()));
      doc.add("<p>")
          .add(Literals.doc("dF/d" + context.jetName(jet) + " = " + context.print(slope)));
    }
    slopeDoc = doc.build();
  }

  /** The spare spans that the classes written so far need. */
  int spares() {
    return spares;
  }

  TypeSpec stepper(Method method) {
    ClassWriter writer = start(method.suffix, method.doc, Types.STEPPER);
    writer.add(ClassWriter.overriding("weights", Types.WEIGHTS)
        .addParameter(double.class, "w")
        .addComment("theta, a, c, reach, and the shares of H and L in the least stabiliser.")
        .addStatement("return new $T($L)", Types.WEIGHTS, method.weights()));
    MethodSpec.Builder slope = head("slope", slopeDoc).addParameter(double.class, "w");
    if (method.extrapolates()) {
      slope.addStatement("double reach = $L", method.reach);
    }
    ParameterSpec argument =
        method.extrapolates() ? REACH : slope.build().parameters().get(1);
    kernel(writer, slope, argument, kernels.slope(method.extrapolates()), false);
    return writer.build();
  }

  TypeSpec loops(boolean vector) {
    ClassWriter writer = vector
        ? start("VectorLoops", "The pointwise loops, on the Vector API.", Types.VECTOR_LOOPS)
        : start("Loops", "The pointwise loops, in scalar code.", Types.LOOPS);
    if (vector) {
      TypeName species = ParameterizedTypeName.get(Types.VECTOR_SPECIES, Types.NUMBER);
      writer
          .type()
          .addField(FieldSpec.builder(
                  species, "SPECIES", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .initializer("$T.SPECIES_PREFERRED", Types.VECTOR)
              .build());
      kernel(writer, head("slope", slopeDoc).addParameter(REACH), REACH, kernels.slope(true), true);
    }
    ParameterSpec s = ParameterSpec.builder(double.class, "s").build();
    kernel(writer, head("increment", incrementDoc()).addParameter(s), s, increment, vector);
    ParameterSpec w = ParameterSpec.builder(double[].class, "w").build();
    CodeBlock bound = Literals.doc("For each jet j, the largest w_j^2 F_jj + w_j sum(w_i |F_ji|).");
    kernel(writer, head("curvature", bound).addParameter(w), w, curvature, vector);
    kernel(
        writer,
        head("mobility", mobilityDoc()).addParameter(REACH),
        REACH,
        kernels.mobility(),
        vector);
    if (!vector) {
      distances(writer);
    }
    return writer.build();
  }

  private void distances(ClassWriter writer) {
    List<Break> breaks = context.derivation().breaks();
    if (breaks.isEmpty()) {
      return;
    }
    ParameterSpec which = ParameterSpec.builder(int.class, "which").build();
    MethodSpec.Builder choice =
        head("distance", Literals.doc("What is zero at each singularity.")).addParameter(which);
    choice.beginControlFlow("switch (which)");
    for (int i = 0; i < breaks.size(); i++) {
      String name = writer.members().name("distanceFrom" + i + "_");
      MethodSpec.Builder method = MethodSpec.methodBuilder(name)
          .addJavadoc(Literals.doc(context.print(breaks.get(i).distance())))
          .addModifiers(Modifier.PRIVATE)
          .addParameter(Types.BLOCK, "block")
          .addParameter(which);
      kernel(writer, method, which, kernels.distance(i), false);
      choice.addCode("case $L:\n$>$N(block, which);\nreturn;\n$<", i, name);
    }
    choice.addCode("default:\n$>throw new $T(which);\n$<", IndexOutOfBoundsException.class);
    writer.add(choice.endControlFlow());
  }

  private CodeBlock incrementDoc() {
    String text =
        "With x = state + p%s, sums F(x), then F(x) - F(state) from the increment, then the"
            + " coefficients of F(x + sigma q) in sigma up to degree %s.";
    return Literals.doc(text.formatted(kernels.isPolynomial() ? "" : " + s q", kernels.degree()))
        .toBuilder()
        .add("<p>")
        .add(Literals.doc("F = " + context.print(context.derivation().bulk())))
        .build();
  }

  private CodeBlock mobilityDoc() {
    StringJoiner all = new StringJoiner("; ", "The mobilities that vary: ", ".");
    for (Equation equation : context.derivation().equations()) {
      equation.flow().varying().forEach(mobility -> all.add(context.print(mobility)));
    }
    return Literals.doc(all.setEmptyValue("No mobility varies.").toString());
  }

  private ClassWriter start(String suffix, String doc, ClassName contract) {
    ClassWriter writer = new ClassWriter(context.type(suffix), doc);
    writer.type().addSuperinterface(contract);
    return writer.takes(context.type("Parameters"), "parameters");
  }

  private static MethodSpec.Builder head(String name, CodeBlock doc) {
    return ClassWriter.overriding(name, TypeName.VOID)
        .addJavadoc(doc)
        .addParameter(Types.BLOCK, "block");
  }

  private void kernel(
      ClassWriter writer,
      MethodSpec.Builder method,
      ParameterSpec argument,
      List<Output> outputs,
      boolean vector) {
    Staging staging = new Staging(outputs, kernels.jets(), vector);
    spares = Math.max(spares, staging.spares());
    String prefix = method.build().name();
    for (Stage stage : staging.stages()) {
      CodeBlock loop = StageWriter.write(context, parameters, stage);
      if (staging.stages().size() == 1 || stage.isVectorMath()) {
        method.addCode(loop);
      } else {
        String name = writer.members().numbered(prefix);
        writer.addHelper(MethodSpec.methodBuilder(name)
            .addParameter(Types.BLOCK, "block")
            .addParameter(argument)
            .addCode(loop));
        method.addStatement("$N(block, $N)", name, argument);
      }
    }
    writer.add(method);
  }
}
