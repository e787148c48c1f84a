package org.gflow.internal.derive;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Excerpts;
import org.gflow.internal.syntax.Range;

/**
 * A model as mathematics: E = ½(Lφ, φ) + ∫F and φ_t = −Gμ + f.
 *
 * @param energy the density of each {@code energy} line; those of the walls come last
 * @param bulk F
 * @param jets those of F, the mobilities and the limits, by field
 * @param links the entries of L between fields
 * @param wallSymbols the multipliers that give values at a wall
 * @param symbols every Fourier symbol that the model writes
 * @param files by the index of their {@link Kind#FILE} and {@link Kind#TABLE} leaves
 * @param probes the calls of {@code at}
 * @param angles the calls of {@code atan} on a quotient that may be 0/0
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
    List<Expr> tables,
    List<Range> probes,
    List<Range> angles,
    List<Diagnostic> warnings,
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

  /** Each warning as it is printed, without the word in front. */
  public List<String> warningTexts() {
    return warnings.stream()
        .map(warning ->
            Excerpts.position(model.source(), warning.range()) + ": " + warning.message() + "\n"
                + Excerpts.excerpt(model.source(), warning.range()) + "\n  hint: " + warning.hint())
        .toList();
  }

  /** The expression of one of the model's constants, monitors or shows. */
  public Sourced<Expr> formula(CheckedModel.Written written) {
    return new Sourced<>(formulas.apply(written.term()), written.range());
  }
}
