package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.explain.Explanation;

/** Writes the two public classes: the simulation with its builder, and the model's definition. */
final class ApiWriter {
  private static final String OF_OBJECT =
      "clone equals finalize getClass hashCode notify notifyAll toString wait ";

  /** The methods that a field's or a parameter's own must not be named after. The lists never grow, since that would rename a user's method: a new one of ours takes no single double, and so is an overload. */
  private static final String OF_SIMULATION =
      OF_OBJECT + "builder field onStep advanceTo step last time energy isSteady close";

  private static final String OF_BUILDER = OF_OBJECT
      + "build self set points scheme dt until tolerance dtMin dtMax safety seed steady savShift"
      + " stabilize stabilizeAuto threads backend folder onWarning";

  private final Context context;
  private final CheckedModel model;
  private final ClassName simulation;
  private final ClassName builder;

  ApiWriter(Context context) {
    this.context = context;
    model = context.derivation().model();
    simulation = context.type("");
    builder = simulation.nestedClass("Builder");
  }

  TypeSpec simulation() {
    ClassWriter writer = new ClassWriter(simulation, "A run of " + context.fileName() + ".");
    for (Sourced<?> line : context.derivation().energy()) {
      writer
          .type()
          .addJavadoc("<p>")
          .addJavadoc(Literals.doc("energy " + context.text(line.range())));
    }
    writer.type().addModifiers(Modifier.PUBLIC).superclass(Types.SIMULATION).addType(builder());
    writer
        .constructor()
        .addModifiers(Modifier.PRIVATE)
        .addParameter(builder, "builder")
        .addStatement("super(builder)");
    writer.add(method("builder", builder, "Starts from the model's own parameters and settings.")
        .addModifiers(Modifier.STATIC)
        .addStatement("return new $T()", builder));
    Scope names = new Scope(OF_SIMULATION);
    Set<String> families = new LinkedHashSet<>();
    for (CheckedModel.Field field : model.fields()) {
      writer.add(method(names.name(field.name()), Types.FIELD, "The field " + field.name() + ".")
          .addStatement("return field($L)", Literals.string(field.name())));
      if (field.member() != null) {
        families.add(field.member().family());
      }
    }
    for (String family : families) {
      writer.add(method(names.name(family), Types.FIELD, "The field " + family + "[index].")
          .addParameter(int.class, "index")
          .addStatement("return field($L + index)", Literals.string(family)));
    }
    return writer.build();
  }

  private TypeSpec builder() {
    ClassWriter writer = new ClassWriter(builder, "Sets the parameters and the settings of a run.");
    writer.type().addModifiers(Modifier.PUBLIC, Modifier.STATIC);
    writer.type().superclass(ParameterizedTypeName.get(Types.SIMULATION_BUILDER, builder));
    writer
        .constructor()
        .addModifiers(Modifier.PRIVATE)
        .addStatement("super(new $T())", context.type("Definition"));
    Scope names = new Scope(OF_BUILDER);
    for (CheckedModel.Named parameter : model.parameters()) {
      String doc = "Sets " + parameter.name() + "; by default "
          + context.text(parameter.value().range()) + ".";
      writer.add(method(names.name(parameter.name()), builder, doc)
          .addParameter(double.class, "value")
          .addStatement("return set($L, value)", Literals.string(parameter.name())));
    }
    writer.add(method("build", simulation, "Checks the settings and makes the initial state.")
        .addStatement("return new $T(this)", simulation));
    writer.add(MethodSpec.methodBuilder("self")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(builder)
        .addStatement("return this"));
    return writer.build();
  }

  TypeSpec definition() {
    String doc = "The model, with its parameters still open. The runtime starts from here.";
    ClassWriter writer = new ClassWriter(context.type("Definition"), doc);
    writer.type().addModifiers(Modifier.PUBLIC).addSuperinterface(Types.MODEL_DEFINITION);
    writer.constructor().addModifiers(Modifier.PUBLIC);
    TypeName text = ClassName.get(String.class);
    writer.returning("name", text, Literals.string(model.name()));
    writer.returning("fileName", text, Literals.string(context.fileName()));
    writer.returning("hash", text, Literals.string(model.hash()));
    writer.returning("text", text, Literals.text(model.source().text()));
    List<CodeBlock> lines =
        Explanation.text(context.derivation()).lines().map(Literals::string).toList();
    writer.returning("equations", Types.listOf(text), writer.list(text, lines));
    List<CodeBlock> files = context.derivation().files().stream()
        .map(Sourced::value)
        .distinct()
        .map(Literals::string)
        .toList();
    writer.returning("inputFiles", Types.listOf(text), writer.list(text, files));
    writer.add(ClassWriter.overriding("bind", Types.MODEL)
        .addParameter(Types.byName(Types.NUMBER), "given")
        .addStatement(
            "return new $T(new $T(given))", context.type("Equations"), context.type("Parameters")));
    return writer.build();
  }

  private static MethodSpec.Builder method(String name, TypeName result, String doc) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .returns(result)
        .addJavadoc(Literals.doc(doc));
  }
}
