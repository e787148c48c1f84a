package org.gflow.internal.derive;

import java.util.List;
import java.util.function.Function;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;

/**
 * A model as mathematics: E = ½(Lφ, φ) + ∫F and φ_t = −Gμ + f.
 *
 * @param energy the density of each {@code energy} line
 * @param bulk F
 * @param jets those of F, the mobilities and the limits, by field
 * @param symbols every Fourier symbol that the model writes
 * @param files by the index of their {@link Kind#FILE} leaves
 * @param formulas the expression for each of the checked model's constants, monitors and shows
 */
public record Derivation(
    CheckedModel model,
    Algebra algebra,
    List<Sourced<Expr>> energy,
    Expr bulk,
    List<Expr> jets,
    List<Limit> limits,
    List<Break> breaks,
    List<Equation> equations,
    List<Sourced<Expr>> symbols,
    List<Sourced<String>> files,
    Function<Term, Expr> formulas) {
  /** The expression of one of the model's constants, monitors or shows. */
  public Sourced<Expr> formula(CheckedModel.Written written) {
    return new Sourced<>(formulas.apply(written.term()), written.range());
  }
}
