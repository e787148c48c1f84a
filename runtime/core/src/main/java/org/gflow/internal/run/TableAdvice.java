package org.gflow.internal.run;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Spline;
import org.gflow.internal.model.Symbol;

/** Outside its range a table is NaN, which shows wherever the value is used. This names the table. */
final class TableAdvice {
  private TableAdvice() {}

  /** A hint for each table that was left since the last call, each after a line break. */
  static String hints(Model model) {
    return model.tables().stream()
        .map(Located::value)
        .filter(Spline::takeStrayed)
        .map(table -> "\n  hint: " + table.range() + ", and was asked for a value outside that")
        .collect(Collectors.joining());
  }

  /** A symbol that has no value at k = 0 drops that mode, which a table that starts later may not mean. */
  static void checkSymbols(Model model, Consumer<String> warnings) {
    for (Located<Symbol> symbol : model.multipliers()) {
      double mean = symbol.value().at(0, 0, 0);
      String hints = hints(model);
      if (mean == 0 && !hints.isEmpty()) {
        warnings.accept("`" + symbol.place().text() + "` (" + symbol.place().position()
            + ") has no value at k = 0, so it drops the mean" + hints
            + "\n  hint: add a row for k = 0, or write `if(k > 0, ..., 0)`");
      }
    }
  }
}
