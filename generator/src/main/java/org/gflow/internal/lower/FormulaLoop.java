package org.gflow.internal.lower;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.derive.Expr;

/**
 * One loop of a formula: it writes an expression at each point.
 *
 * @param arrays the inputs that vary, in the order of the block's spans
 * @param numbers the others, but for numbers and parameters
 * @param names a variable's name for each input
 * @param isHot whether it runs at every step, and so gets a vector form too
 */
public record FormulaLoop(
    String method,
    Expr value,
    List<Expr> arrays,
    List<Expr> numbers,
    Map<Expr, String> names,
    boolean isHot) {
  public Staging stage(boolean vector) {
    Lowering lowering = new Lowering(value.algebra(), Pieces::isInput, List.of());
    arrays.forEach(
        input -> lowering.label(input, Label.of(Objects.requireNonNull(names.get(input)), "")));
    Output output = new Output(
        Output.Use.STORE,
        Slot.RESULT,
        lowering.of(value),
        lowering.of(value.algebra().number(1)));
    return new Staging(List.of(output), input -> new Slot("input", arrays.indexOf(input)), vector);
  }
}
