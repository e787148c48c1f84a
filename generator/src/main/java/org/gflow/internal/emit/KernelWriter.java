package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.lower.Kernels;
import org.gflow.internal.lower.Output;
import org.gflow.internal.lower.Stage;
import org.gflow.internal.lower.Staging;

/** Writes kernels into methods, and keeps count of the spare spans that they need. */
final class KernelWriter {
  private final Context context;
  private final ParametersWriter parameters;
  private final Kernels kernels;
  private int spares;

  KernelWriter(Context context, ParametersWriter parameters, Kernels kernels) {
    this.context = context;
    this.parameters = parameters;
    this.kernels = kernels;
  }

  /** The spare spans that the kernels written so far need. */
  int spares() {
    return spares;
  }

  /** A class of loops, which knows the parameters. */
  ClassWriter start(String suffix, String doc, boolean vector) {
    ClassWriter writer = new ClassWriter(context.type(suffix), doc);
    if (vector) {
      TypeName species = ParameterizedTypeName.get(Types.VECTOR_SPECIES, Types.NUMBER);
      writer
          .type()
          .addField(FieldSpec.builder(
                  species, "SPECIES", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .initializer("$T.SPECIES_PREFERRED", Types.VECTOR)
              .build());
    }
    return writer;
  }

  static MethodSpec.Builder head(String name, CodeBlock doc, TypeName block) {
    return ClassWriter.overriding(name, TypeName.VOID).addJavadoc(doc).addParameter(block, "block");
  }

  /** Adds a method over the jets at the points. The {@code arguments} are handed on to its stages. */
  void add(
      ClassWriter writer,
      MethodSpec.Builder method,
      List<ParameterSpec> arguments,
      List<Output> outputs,
      boolean vector) {
    add(writer, method, arguments, new Staging(outputs, kernels::slot, vector), List.of());
  }

  /** {@code numbers} are the inputs that the block holds as numbers. */
  void add(
      ClassWriter writer,
      MethodSpec.Builder method,
      List<ParameterSpec> arguments,
      Staging staging,
      List<Expr> numbers) {
    spares = Math.max(spares, staging.spares());
    String prefix = method.build().name();
    boolean several = staging.stages().size() > 1;
    for (Stage stage : staging.stages()) {
      CodeBlock loop = StageWriter.write(context, parameters, stage, numbers, several);
      if (!several || stage.isVectorMath()) {
        method.addCode(loop);
        continue;
      }
      String name = writer
          .members()
          .numbered(prefix + (Character.isDigit(prefix.charAt(prefix.length() - 1)) ? "_" : ""));
      writer.addHelper(MethodSpec.methodBuilder(name)
          .addParameter(Types.BLOCK, "block")
          .addParameters(arguments)
          .addCode(loop));
      method.addStatement(
          "$N(block$L)",
          name,
          arguments.stream().map(each -> ", " + each.name()).collect(Collectors.joining()));
    }
    writer.add(method);
  }

  /** The statements of a loop over the modes. */
  CodeBlock loop(Stage stage) {
    return StageWriter.write(context, parameters, stage, List.of(), false);
  }
}
