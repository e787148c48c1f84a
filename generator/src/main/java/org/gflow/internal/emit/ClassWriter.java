package org.gflow.internal.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** A class in the making. */
final class ClassWriter {
  /** The most elements that one method adds to a list or map. */
  private static final int BATCH = 40;

  private final TypeSpec.Builder type;
  private final Scope members = new Scope("evaluate at");
  private final List<MethodSpec> helpers = new ArrayList<>();
  private final MethodSpec.Builder constructor = MethodSpec.constructorBuilder();
  private boolean isFinal = true;

  ClassWriter(ClassName name, String doc) {

    type = TypeSpec.classBuilder(name).addJavadoc(Literals.doc(doc));
  }

  TypeSpec.Builder type() {
    return type;
  }

  ClassWriter mayBeExtended() {
    isFinal = false;
    return this;
  }

  Scope members() {
    return members;
  }

  MethodSpec.Builder constructor() {
    return constructor;
  }

  /** Adds a field that the constructor is given. */
  ClassWriter takes(TypeName fieldType, String field) {
    type.addField(fieldType, field, Modifier.PRIVATE, Modifier.FINAL);
    constructor.addParameter(fieldType, field).addStatement("this.$1N = $1N", field);
    return this;
  }

  /** Adds a field that the constructor makes. */
  ClassWriter makes(TypeName fieldType, String field, String arguments) {
    type.addField(fieldType, field, Modifier.PRIVATE, Modifier.FINAL);
    constructor.addStatement("$N = new $T($L)", field, fieldType, arguments);
    return this;
  }

  void add(MethodSpec.Builder method) {
    type.addMethod(method.build());
  }

  /** Adds a private method, after all the others. */
  void addHelper(MethodSpec.Builder method) {
    helpers.add(method.addModifiers(Modifier.PRIVATE).build());
  }

  static MethodSpec.Builder overriding(String method, TypeName result) {
    return MethodSpec.methodBuilder(method)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(result);
  }

  static TypeSpec anonymous(TypeName contract, MethodSpec.Builder method) {
    return TypeSpec.anonymousClassBuilder("")
        .addSuperinterface(contract)
        .addMethod(method.build())
        .build();
  }

  void returning(String method, TypeName result, CodeBlock value) {
    add(overriding(method, result).addStatement("return $L", value));
  }

  /** An expression for a list of any length. */
  CodeBlock list(TypeName element, List<CodeBlock> elements) {
    if (elements.size() <= BATCH) {
      String format = elements.isEmpty() ? "$T.of($L)" : "$T.of(\n$L)";
      return CodeBlock.of(format, List.class, CodeBlock.join(elements, ",\n"));
    }
    List<CodeBlock> calls =
        elements.stream().map(e -> CodeBlock.of("add($L)", e)).toList();
    return fill(Types.listOf(element), ArrayList.class, calls);
  }

  /** An expression for a map that keeps its order. */
  CodeBlock map(TypeName value, Map<String, CodeBlock> entries) {
    List<CodeBlock> calls = new ArrayList<>();
    entries.forEach((key, v) -> calls.add(CodeBlock.of("put($L, $L)", Literals.string(key), v)));
    return calls.isEmpty()
        ? CodeBlock.of("$T.of()", Map.class)
        : fill(Types.byName(value), LinkedHashMap.class, calls);
  }

  private CodeBlock fill(TypeName collection, Class<?> implementation, List<CodeBlock> calls) {
    CodeBlock filled = CodeBlock.of("new $T<>()", implementation);
    for (int from = 0; from < calls.size(); from += BATCH) {
      String method = members.numbered("fill");
      MethodSpec.Builder batch = MethodSpec.methodBuilder(method).returns(collection);
      batch.addStatement("$T all = $L", collection, filled);
      calls.stream().skip(from).limit(BATCH).forEach(call -> batch.addStatement("all.$L", call));
      addHelper(batch.addStatement("return all"));
      filled = CodeBlock.of("$N()", method);
    }
    return filled;
  }

  TypeSpec build() {
    if (isFinal) {
      type.addModifiers(Modifier.FINAL);
    }
    return type.addMethod(constructor.build()).addMethods(helpers).build();
  }
}
