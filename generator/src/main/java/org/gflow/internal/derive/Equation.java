package org.gflow.internal.derive;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field's equation.
 *
 * @param stabilizer null for {@code auto}
 * @param forcing all of f. With an exact solution, that is whatever makes it exact
 * @param response the parts of an f that depends on the fields
 * @param instant whether μ = f at all times, in place of a flow
 */
public record Equation(
    String name,
    Sourced<Expr> initial,
    Sourced<List<LinearTerm>> linear,
    Flow flow,
    @Nullable Sourced<Expr> stabilizer,
    @Nullable Sourced<Expr> exact,
    @Nullable Sourced<Expr> forcing,
    @Nullable Sourced<Expr> temperature,
    @Nullable Response response,
    boolean instant) {
  /** L(k). */
  public Expr linearSymbol() {
    return flow.local()
        .algebra()
        .sum(linear.value().stream().map(LinearTerm::symbol).toList());
  }
}
