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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.derive.CrossFlow;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Equation;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Flow;
import org.gflow.internal.derive.Link;
import org.gflow.internal.derive.Response;
import org.gflow.internal.derive.Sourced;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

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
    List<Link> links = new ArrayList<>(derivation.links());
    derivation.equations().stream()
        .flatMap(equation -> Stream.ofNullable(equation.response()))
        .forEach(response -> links.addAll(response.links()));
    listIfAny("couplings", Types.COUPLING, links.stream().map(this::coupling).toList());
    listIfAny(
        "crossMobilities",
        Types.CROSS_MOBILITY,
        derivation.crossFlows().stream().map(this::crossMobility).toList());
    listIfAny(
        "walls",
        Types.WALL_PLACE,
        model.walls().stream()
            .map(wall -> CodeBlock.of(
                "new $T($L, $L)",
                Types.WALL_PLACE,
                wall.axis(),
                parts.constant(derivation.formula(wall.at()))))
            .toList());
    listIfAny(
        "tables",
        Types.located(Types.SPLINE),
        derivation.tables().stream()
            .map(table -> parts
                .places()
                .located(
                    parts.parameters().value(table),
                    derivation.files().get(table.file()).range()))
            .toList());
    listIfAny(
        "angles",
        Types.PLACE,
        derivation.angles().stream().map(parts.places()::place).toList());
    listIfAny(
        "warnings",
        TypeName.get(String.class),
        derivation.warningTexts().stream().map(Literals::string).toList());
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

  private void listIfAny(String method, TypeName element, List<CodeBlock> elements) {
    if (!elements.isEmpty()) {
      list(method, element, elements);
    }
  }

  private CodeBlock coupling(Link link) {
    return CodeBlock.of(
        "new $1T($1T.Role.$2L, $3L, $4L, $5L, $6L)",
        Types.COUPLING,
        link.role(),
        link.row(),
        link.column(),
        parts.symbols().operator(link.action()),
        parts.parameters().value(link.coefficient()));
  }

  private CodeBlock crossMobility(CrossFlow cross) {
    String name = derivation.equations().get(cross.first()).name() + "_"
        + derivation.equations().get(cross.second()).name();
    return CodeBlock.of(
        "new $T($L, $L, $L)",
        Types.CROSS_MOBILITY,
        cross.first(),
        cross.second(),
        mobility(name, cross.flow()));
  }

  private CodeBlock reaction(String field, @Nullable Response response) {
    if (response == null) {
      return CodeBlock.of("null");
    }
    CodeBlock rest = response.rest().is(0)
        ? CodeBlock.of("null")
        : parts.formulas().formula("rest_" + field, response.rest(), true);
    return CodeBlock.of(
        "new $T($L, $L, $L)",
        Types.REACTION,
        rest,
        fields(response.rates()),
        fields(Response.ratesIn(response.rest())));
  }

  private static CodeBlock fields(List<Integer> fields) {
    return CodeBlock.of(
        "$T.of($L)",
        List.class,
        fields.stream().map(String::valueOf).collect(Collectors.joining(", ")));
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
    Sourced<Expr> temperature = equation.temperature();
    Sourced<Expr> schedule =
        temperature != null && temperature.value().hasTime() ? temperature : null;
    List<CodeBlock> arguments = new ArrayList<>(List.of(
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
        labelled("temperature", parts.constant(schedule == null ? temperature : null))));
    if (schedule != null || equation.response() != null || equation.instant()) {
      arguments.add(labelled(
          "schedule",
          schedule == null
              ? CodeBlock.of("null")
              : parts
                  .places()
                  .located(
                      parts.formulas().monitor("temperature_" + name, schedule.value()),
                      schedule.range())));
      arguments.add(labelled("reaction", reaction(name, equation.response())));
      arguments.add(labelled("instant", CodeBlock.of("$L", equation.instant())));
    }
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
    CodeBlock local = span(flow, flow.local());
    CodeBlock conserved = span(flow, flow.conserved());
    List<CodeBlock> timed = flow.timed().stream()
        .map(form -> CodeBlock.of(
            "new $T.Timed($L, $L)",
            Types.MOBILITY,
            mobilities++,
            parts.symbols().symbol(form.symbol(), "mobility")))
        .toList();
    return CodeBlock.of(
        "new $T($L, $L, $L, $L$L, $L)",
        Types.MOBILITY,
        parts.symbols().symbol(flow.constantSymbol(), "mobility"),
        local,
        conserved,
        labelled(
            "shape",
            shape == null
                ? CodeBlock.of("null")
                : parts.formulas().formula("shape_" + field, shape, false)),
        timed.isEmpty()
            ? ""
            : CodeBlock.of(", $L", writer.list(Types.MOBILITY.nestedClass("Timed"), timed)),
        parts.places().place(flow.range()));
  }

  /** The spans of the varying mobilities are in the order of {@link Flow#varying}, by field. */
  private CodeBlock span(Flow flow, Expr coefficient) {
    return !flow.varies(coefficient)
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
