package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/** From a checked model to its equations. */
public final class Deriver {
  private static final Comparator<Expr> JET_ORDER = Comparator.comparingInt(Expr::field)
      .thenComparing(jet -> jet.action().multiplier() != null)
      .thenComparingInt(jet -> jet.action().totalOrder())
      .thenComparingInt(jet -> -jet.action().x())
      .thenComparingInt(jet -> -jet.action().y());

  private final CheckedModel model;
  private final Algebra algebra;
  private final Operators operators;
  private final Translator pointwise;
  private final Translator formulas;
  private final List<Sourced<Expr>> energy = new ArrayList<>();
  private final List<Term> pointwiseTerms = new ArrayList<>();

  private Deriver(CheckedModel model, Budget budget, Answers answers) {
    this.model = model;
    algebra = new Algebra(model.axes().size(), budget, answers);
    operators = new Operators(algebra, model.axes());
    pointwise = new Translator(algebra, operators, true);
    formulas = new Translator(algebra, operators, false);
  }

  /** Throws {@link CompileException} for what cannot be derived. */
  public static Derivation derive(CheckedModel model, Budget budget, Answers answers) {
    return new Deriver(model, budget, answers).derive();
  }

  private Derivation derive() {
    // Factors keep the order in which they are first met, and parameters read best in front.
    model.parameters().forEach(parameter -> algebra.leaf(Kind.PARAMETER, 0, parameter.name()));
    for (CheckedModel.Written line : model.energy()) {
      energy.add(new Sourced<>(pointwise.of(line.term()), line.range()));
      pointwiseTerms.add(line.term());
    }
    Expr density = algebra.sum(energy.stream().map(Sourced::value).toList());
    Split split = new Split(density, operators.walls());
    Expr bulk = new PairSums().of(split.bulk());
    Manufactured manufactured = new Manufactured(operators, density, exactSolutions());
    List<Equation> equations = new ArrayList<>();
    for (int field = 0; field < model.fields().size(); field++) {
      equations.add(equation(field, split, manufactured));
    }
    model.monitors().forEach(monitor -> formula(monitor.value()));
    model.shows().forEach(show -> formula(show.value()));
    if (!operators.mistakes().isEmpty()) {
      throw new CompileException(model.source(), operators.mistakes());
    }
    List<Limit> limits = Limits.in(pointwiseTerms, algebra, pointwise);
    List<Sourced<Expr>> symbols = new ArrayList<>();
    operators.symbols().forEach((symbol, range) -> symbols.add(new Sourced<>(symbol, range)));
    List<Expr> jets = jets(bulk, equations, limits);
    return new Derivation(
        model,
        algebra,
        energy,
        bulk,
        jets,
        limits,
        Breaks.of(limits, bulk, pointwise),
        equations,
        symbols,
        formulas.files(),
        formulas::of);
  }

  private Map<Integer, Expr> exactSolutions() {
    Map<Integer, Expr> solutions = new HashMap<>();
    for (int field = 0; field < model.fields().size(); field++) {
      Sourced<Expr> exact = formula(model.fields().get(field).exact());
      if (exact != null) {
        solutions.put(field, exact.value());
      }
    }
    return solutions;
  }

  private Equation equation(int index, Split split, Manufactured manufactured) {
    CheckedModel.Field field = model.fields().get(index);
    Flow flow = Flow.of(field.mobility(), algebra, pointwise, operators);
    field
        .mobility()
        .forms()
        .forEach(form -> pointwiseTerms.add(form.coefficient().term()));
    Sourced<Expr> initial = formula(field.initial());
    Sourced<Expr> forcing = formula(field.forcing());
    Sourced<Expr> exact = formula(field.exact());
    if (exact != null) {
      forcing = new Sourced<>(manufactured.forcing(index, flow, exact), exact.range());
      if (initial == null) {
        initial = new Sourced<>(Substitution.atZero(Kind.TIME, exact.value()), exact.range());
      }
    }
    return new Equation(
        field.name(),
        Objects.requireNonNull(initial),
        new Sourced<>(split.linear(index), placeOfLinear(index)),
        flow,
        formula(field.stabilizer()),
        exact,
        forcing,
        formula(field.temperature()));
  }

  /** The first energy line that applies an operator to the field. */
  private Range placeOfLinear(int field) {
    for (Sourced<Expr> line : energy) {
      for (Expr node : Expr.nodes(List.of(line.value()))) {
        if (node.is(Kind.JET) && node.field() == field && node.hasOperator()) {
          return line.range();
        }
      }
    }
    return energy.isEmpty()
        ? model.fields().get(field).mobility().range()
        : energy.get(0).range();
  }

  private @Nullable Sourced<Expr> formula(CheckedModel.@Nullable Written written) {
    return written == null ? null : new Sourced<>(formulas.of(written.term()), written.range());
  }

  private static List<Expr> jets(Expr bulk, List<Equation> equations, List<Limit> limits) {
    List<Expr> roots = new ArrayList<>(List.of(bulk));
    equations.forEach(equation -> roots.addAll(equation.flow().varying()));
    limits.forEach(limit -> roots.add(limit.holds()));
    return Expr.nodes(roots).stream()
        .filter(node -> node.is(Kind.JET))
        .sorted(JET_ORDER)
        .toList();
  }
}
