package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.Budget;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;

/** Writes the class that holds the parameters, and the constants that follow from them. */
final class ParametersWriter {
  /** One constructor sets them all, and a method cannot pass 64 KB. */
  private static final int MOST_PARAMETERS = 2000;

  private final Context context;
  private final ClassWriter writer;
  private final Map<String, String> fields = new LinkedHashMap<>();
  private final Map<Expr, String> tables = new HashMap<>();
  private final Map<Expr, String> constants = new HashMap<>();

  ParametersWriter(Context context) {
    this.context = context;
    writer = new ClassWriter(context.type("Parameters"), "The parameters, fixed for one run.");
    List<CheckedModel.Named> parameters = context.derivation().model().parameters();
    if (parameters.size() > MOST_PARAMETERS) {
      throw new Budget.Exceeded(
          "this model has " + parameters.size() + " parameters; the limit is " + MOST_PARAMETERS);
    }
    Scope names = Scope.ofVariables("");
    parameters.forEach(parameter -> fields.put(parameter.name(), names.name(parameter.name())));
    List<CheckedModel.Named> spacings = context.derivation().model().spacings();
    spacings.forEach(spacing -> fields.put(spacing.name(), names.numbered("spacing")));
    writer.constructor().addParameter(Types.byName(Types.NUMBER), "given");
    parameters.forEach(parameter ->
        declare(parameter, "By default " + context.text(parameter.value().range()) + "."));
    spacings.forEach(spacing -> declare(spacing, "The grid's " + spacing.name() + "."));
    for (Expr table : context.derivation().tables()) {
      String path = context.derivation().files().get(table.file()).value();
      tables.put(table, names.numbered("table"));
      writer
          .type()
          .addField(FieldSpec.builder(Types.SPLINE, tables.get(table), Modifier.FINAL)
              .initializer("new $T($L)", Types.SPLINE, Literals.string(path))
              .build());
    }
  }

  private void declare(CheckedModel.Named parameter, String doc) {
    String field = fields.get(parameter.name());

    writer
        .type()
        .addField(FieldSpec.builder(double.class, field, Modifier.FINAL)
            .addJavadoc(Literals.doc(doc))
            .build());
    Expr standard = context.derivation().formula(parameter.value()).value();
    writer
        .constructor()
        .addStatement(
            "this.$N = given.getOrDefault($L, $L)",
            field,
            Literals.string(parameter.name()),
            value("this", standard));
  }

  /** Any constant, for a class with a field called {@code parameters}. */
  CodeBlock value(Expr constant) {
    return value("parameters", constant);
  }

  private CodeBlock value(String holder, Expr constant) {
    if (constant.is(Kind.NUMBER)) {
      return Literals.number(constant.value());
    }
    if (constant.is(Kind.TABLE)) {
      return CodeBlock.of("$L.$N", holder, tables.get(constant));
    }
    if (constant.is(Kind.PARAMETER)) {
      return CodeBlock.of("$L.$N", holder, fields.get(constant.name()));
    }
    return CodeBlock.of("$L.$N()", holder, constants.computeIfAbsent(constant, this::method));
  }

  private String method(Expr constant) {
    String name = writer.members().numbered("constant");
    Routine routine =
        new Routine(writer, name, parameter -> value("this", parameter), (input, self) -> {
          throw new IllegalArgumentException(input.kind() + " is no constant");
        });
    writer.add(MethodSpec.methodBuilder(name)
        .addJavadoc(Literals.doc(context.print(constant)))
        .returns(double.class)
        .addCode(routine.returnNumber(constant)));
    return name;
  }

  /** Each parameter's value, in the order of the text. */
  Map<String, CodeBlock> values() {
    List<CheckedModel.Named> parameters =
        new ArrayList<>(context.derivation().model().parameters());
    parameters.sort(
        Comparator.comparingInt(parameter -> parameter.value().range().start()));
    Map<String, CodeBlock> values = new LinkedHashMap<>();
    for (CheckedModel.Named parameter : parameters) {
      values.put(parameter.name(), CodeBlock.of("parameters.$N", fields.get(parameter.name())));
    }
    return values;
  }

  TypeSpec build() {
    return writer.build();
  }
}
