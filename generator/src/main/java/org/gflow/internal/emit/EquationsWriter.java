package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Flow;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.vocabulary.RunKey;

/** Writes the class that gives the runtime a model's axes, fields and settings. */
final class EquationsWriter {
  private final Context context;
  private final Derivation derivation;
  private final CheckedModel model;
  private final Parts parts;
  private final ClassWriter writer;
  private int mobilities;

  EquationsWriter(Context context, Parts parts) {
    this.context = context;
    derivation = context.derivation();
    model = derivation.model();
    this.parts = parts;
    writer = new ClassWriter(context.type("Equations"), "The model, with its parameters fixed.")
        .takes(context.type("Parameters"), "parameters")
        .makes(context.type("Places"), "places", "")
        .makes(context.type("Symbols"), "symbols", "parameters")
        .makes(context.type("Formulas"), "formulas", "parameters, symbols, places");
    writer.type().addSuperinterface(Types.MODEL);
  }

  TypeSpec build() {
    map("parameters", Types.NUMBER, parts.parameters().values());
    list("axes", Types.AXIS, model.axes().stream().map(this::axis).toList());
    List<CodeBlock> fields = new ArrayList<>();
    derivation.equations().forEach(equation -> fields.add(field(equation)));
    list("fields", Types.FIELD_SPEC, fields);
    writer.add(runKeys());
    writer.returning(
        "saveTimes",
        Types.SAVE_TIMES,
        CodeBlock.of(
            "new $T($L, $L)", Types.SAVE_TIMES, times(model.saveEvery()), times(model.saveAt())));
    writer.returning(
        "terms",
        Types.TERMS,
        CodeBlock.of("new $T(parameters, symbols, formulas, places)", context.type("Terms")));
    list(
        "multipliers",
        Types.located(Types.SYMBOL),
        derivation.symbols().stream().map(this::multiplier).toList());
    Map<String, CodeBlock> monitors = new LinkedHashMap<>();
    for (CheckedModel.Named monitor : model.monitors()) {
      Sourced<Expr> formula = derivation.formula(monitor.value());
      CodeBlock code = parts.formulas().monitor("monitor_" + monitor.name(), formula.value());
      monitors.put(monitor.name(), parts.places().located(code, formula.range()));
    }
    map("monitors", Types.located(Types.MONITOR), monitors);
    Map<String, CodeBlock> shows = new LinkedHashMap<>();
    for (CheckedModel.Named show : model.shows()) {
      shows.put(
          show.name(),
          parts.formula("show_" + show.name(), derivation.formula(show.value()), false));
    }
    map("shows", Types.located(Types.FORMULA), shows);
    return writer.build();
  }

  private void list(String method, TypeName element, List<CodeBlock> elements) {
    writer.returning(method, Types.listOf(element), writer.list(element, elements));
  }

  private void map(String method, TypeName value, Map<String, CodeBlock> entries) {
    writer.returning(method, Types.byName(value), writer.map(value, entries));
  }

  private CodeBlock axis(CheckedModel.Axis axis) {
    return CodeBlock.of(
        "new $T($L, $L, $L, $L, $L, $L)",
        Types.AXIS,
        Literals.string(axis.name()),
        parts.parameters().value(derivation.formulas().apply(axis.from())),
        parts.parameters().value(derivation.formulas().apply(axis.to())),
        parts.parameters().value(derivation.formulas().apply(axis.points())),
        axis.wall(),
        parts.places().place(axis.range()));
  }

  private CodeBlock multiplier(Sourced<Expr> symbol) {
    return parts
        .places()
        .located(parts.symbols().symbol(symbol.value(), "multiplier"), symbol.range());
  }

  private CodeBlock field(Equation equation) {
    String name = equation.name();
    Sourced<Expr> exact = equation.exact();
    CodeBlock linear = parts.symbols().symbol(equation.linearSymbol(), "linear");
    List<CodeBlock> arguments = List.of(
        Literals.string(name),
        parts.formula("initial_" + name, equation.initial(), false),
        parts.places().located(linear, equation.linear().range()),
        mobility(name, equation.flow()),
        labelled("stabilizer", parts.constant(equation.stabilizer())),
        labelled(
            "exact",
            exact == null
                ? CodeBlock.of("null")
                : parts.formulas().formula("exact_" + name, exact.value(), true)),
        labelled("forcing", parts.formula("forcing_" + name, equation.forcing(), true)),
        labelled("temperature", parts.constant(equation.temperature())));
    String method = writer.members().name("field_" + name);
    writer.addHelper(MethodSpec.methodBuilder(method)
        .returns(Types.FIELD_SPEC)
        .addStatement("return new $T(\n$L)", Types.FIELD_SPEC, CodeBlock.join(arguments, ",\n")));
    return CodeBlock.of("$N()", method);
  }

  private static CodeBlock labelled(String label, CodeBlock argument) {
    return CodeBlock.of("/* $L= */ $L", label, argument);
  }

  private CodeBlock mobility(String field, Flow flow) {
    Expr shape = flow.shape();
    return CodeBlock.of(
        "new $T($L, $L, $L, $L, $L)",
        Types.MOBILITY,
        parts.symbols().symbol(flow.constantSymbol(), "mobility"),
        span(flow.local()),
        span(flow.conserved()),
        labelled(
            "shape",
            shape == null
                ? CodeBlock.of("null")
                : parts.formulas().formula("shape_" + field, shape, false)),
        parts.places().place(flow.range()));
  }

  /** The spans of the varying mobilities are in the order of {@link Flow#varying}, by field. */
  private CodeBlock span(Expr coefficient) {
    return coefficient.isConstant()
        ? CodeBlock.of("$T.NONE", Types.MOBILITY)
        : CodeBlock.of("$L", mobilities++);
  }

  private CodeBlock times(List<CheckedModel.Written> times) {
    return writer.list(
        Types.located(Types.NUMBER),
        times.stream().map(time -> parts.constant(derivation.formula(time))).toList());
  }

  private MethodSpec.Builder runKeys() {
    MethodSpec.Builder method = ClassWriter.overriding("runKeys", Types.RUN_KEYS);
    method.addStatement("$1T keys = new $1T()", Types.RUN_KEYS);
    model
        .runWords()
        .forEach((key, word) ->
            method.addStatement("keys.put($T.$L, $S)", RunKey.class, key.name(), word));
    for (CheckedModel.Named key : model.runKeys()) {
      method.addStatement(
          "keys.put($T.$L, $L, $L)",
          RunKey.class,
          key.name().toUpperCase(Locale.ROOT),
          parts.parameters().value(derivation.formula(key.value()).value()),
          parts.places().place(key.value().range()));
    }
    return method.addStatement("return keys");
  }
}
