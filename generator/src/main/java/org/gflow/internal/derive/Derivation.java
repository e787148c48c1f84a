package org.gflow.internal.derive;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;

/**
 * A model as mathematics: E = ½(Lφ, φ) + ∫F and φ_t = −Gμ + f.
 *
 * @param energy the density of each {@code energy} line; those of the walls come last
 * @param bulk F
 * @param jets those of F, the mobilities and the limits, by field
 * @param links the entries of L between fields
 * @param wallSymbols the multipliers that give values at a wall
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
    List<Link> links,
    List<CrossFlow> crossFlows,
    List<Held> constraints,
    List<Inner> inners,
    Set<Expr> wallSymbols,
    List<Sourced<Expr>> symbols,
    List<Sourced<String>> files,
    Function<Term, Expr> formulas) {
  /** The flows of the fields, and then those between them. */
  public List<Flow> flows() {
    return Stream.concat(
            equations.stream().map(Equation::flow), crossFlows.stream().map(CrossFlow::flow))
        .toList();
  }

  /** The functions of the jets that the runtime handles itself: the inner expressions, and then the constraints. */
  public List<Expr> densities() {
    return Stream.concat(
            inners.stream().map(Inner::operand), constraints.stream().map(Held::density))
        .toList();
  }

  /** The expression of one of the model's constants, monitors or shows. */
  public Sourced<Expr> formula(CheckedModel.Written written) {
    return new Sourced<>(formulas.apply(written.term()), written.range());
  }
}
