package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Sourced;
import org.jspecify.annotations.Nullable;

/** The four classes that the others refer to, which grow as they do. */
record Parts(
    ParametersWriter parameters,
    PlacesWriter places,
    SymbolsWriter symbols,
    FormulasWriter formulas) {
  static Parts of(Context context) {
    ParametersWriter parameters = new ParametersWriter(context);
    PlacesWriter places = new PlacesWriter(context);
    SymbolsWriter symbols = new SymbolsWriter(context, parameters);
    return new Parts(
        parameters, places, symbols, new FormulasWriter(context, parameters, symbols, places));
  }

  /** A constant with its place, or {@code null}. */
  CodeBlock constant(@Nullable Sourced<Expr> constant) {
    return constant == null
        ? CodeBlock.of("null")
        : places.located(parameters.value(constant.value()), constant.range());
  }

  /** A formula with its place, or {@code null}. A hot one runs at every step. */
  CodeBlock formula(String name, @Nullable Sourced<Expr> formula, boolean isHot) {
    return formula == null
        ? CodeBlock.of("null")
        : places.located(formulas.formula(name, formula.value(), isHot), formula.range());
  }
}
