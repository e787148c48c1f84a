package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Expr;

/** Writes the class of Fourier symbols, with one object for each distinct symbol. */
final class SymbolsWriter {
  private static final List<String> WAVES = List.of("kx", "ky", "kz");

  private final Context context;
  private final ParametersWriter parameters;
  private final ClassWriter writer;
  private final Map<Expr, String> fields = new HashMap<>();

  SymbolsWriter(Context context, ParametersWriter parameters) {
    this.context = context;
    this.parameters = parameters;
    writer = new ClassWriter(context.type("Symbols"), "L(k), G(k) and the other Fourier symbols.");
    writer.takes(context.type("Parameters"), "parameters");
  }

  /** The symbol, for a class that holds this one as its symbols field. */
  CodeBlock symbol(Expr symbol, String role) {
    return CodeBlock.of("symbols.$N", fields.computeIfAbsent(symbol, e -> field(e, role)));
  }

  CodeBlock operator(Action action) {
    if (action.isIdentity()) {
      return CodeBlock.of("$T.IDENTITY", Types.OPERATOR);
    }
    Object multiplier =
        action.multiplier() == null ? "null" : symbol(action.multiplier(), "multiplier");
    return CodeBlock.of(
        "new $T($L, $L, $L, $L)", Types.OPERATOR, action.x(), action.y(), action.z(), multiplier);
  }

  private String field(Expr symbol, String role) {
    String name = writer.members().numbered(role);
    Routine routine =
        new Routine(writer, name, parameters::value, (wave, self) -> WAVES.get(wave.axis()));
    var at = ClassWriter.overriding("at", TypeName.DOUBLE).addCode(routine.returnNumber(symbol));
    WAVES.forEach(wave -> at.addParameter(double.class, wave));
    writer
        .type()
        .addField(FieldSpec.builder(Types.SYMBOL, name, Modifier.FINAL)
            .addJavadoc(Literals.doc(context.print(symbol)))
            .initializer("$L", ClassWriter.anonymous(Types.SYMBOL, at))
            .build());
    return name;
  }

  TypeSpec build() {
    return writer.build();
  }
}
