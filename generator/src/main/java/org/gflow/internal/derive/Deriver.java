package org.gflow.internal.derive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.check.Term;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Diagnostic;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.vocabulary.Blocks;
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
  private final Inputs inputs;
  private final List<Range> probes = new ArrayList<>();
  private final Translator pointwise;
  private final Translator formulas;
  private final List<Sourced<Expr>> energy = new ArrayList<>();
  private final List<Term> pointwiseTerms = new ArrayList<>();

  private Deriver(CheckedModel model, Budget budget, Answers answers) {
    this.model = model;
    algebra = new Algebra(model.axes().size(), budget, answers);
    operators = new Operators(algebra, model.axes());
    inputs = new Inputs(algebra);
    pointwise = new Translator(algebra, operators, inputs, probes, true);
    formulas = new Translator(algebra, operators, inputs, probes, false);
  }

  /** Throws {@link CompileException} for what cannot be derived. */
  public static Derivation derive(CheckedModel model, Budget budget, Answers answers) {
    return new Deriver(model, budget, answers).derive();
  }

  private Derivation derive() {
    // Factors keep the order in which they are first met, and parameters read best in front.
    model.parameters().forEach(parameter -> algebra.leaf(Kind.PARAMETER, 0, parameter.name()));
    model.energy().forEach(this::addEnergy);
    Expr inside = algebra.sum(energy.stream().map(Sourced::value).toList());
    model.wallEnergies().forEach(wall -> addEnergy(wall.spread()));
    Expr density = algebra.sum(energy.stream().map(Sourced::value).toList());
    Split split = new Split(density, operators.walls());
    Expr bulk = new PairSums().of(split.bulk());
    List<Flow> flows = new ArrayList<>(
        model.fields().stream().map(field -> flow(field.mobility())).toList());
    List<CrossFlow> crossFlows = crossFlows(flows);
    Manufactured manufactured = new Manufactured(
        operators, inside, exactSolutions(), flows, crossFlows, model.wallEnergies(), formulas);
    List<Held> constraints = model.constraints().stream().map(this::held).toList();
    List<Equation> equations = new ArrayList<>();
    for (int field = 0; field < model.fields().size(); field++) {
      equations.add(equation(field, flows.get(field), split, bulk, manufactured));
    }
    refuseCircles(equations);
    model.monitors().forEach(monitor -> formula(monitor.value()));
    model.shows().forEach(show -> formula(show.value()));
    List<Expr> roots = new ArrayList<>(List.of(bulk));
    constraints.forEach(constraint -> roots.add(constraint.density()));
    List<Expr> densities = new ArrayList<>(roots);
    Inner.in(roots).forEach(inner -> densities.add(inner.operand()));
    Doubtful doubtful = new Doubtful(model, operators, pointwise, formulas);
    doubtful.refuseJumps(densities);
    if (!operators.mistakes().isEmpty()) {
      throw new CompileException(model.source(), operators.mistakes());
    }
    List<Limit> limits = Limits.in(pointwiseTerms, algebra, pointwise);
    List<Sourced<Expr>> symbols = new ArrayList<>();
    operators.symbols().forEach((symbol, range) -> symbols.add(new Sourced<>(symbol, range)));
    flows.forEach(flow -> roots.addAll(flow.varying()));
    crossFlows.forEach(cross -> roots.addAll(cross.flow().varying()));
    limits.forEach(limit -> roots.add(limit.holds()));
    List<Expr> jets = Inner.jetsIn(roots).stream().sorted(JET_ORDER).toList();
    List<Diagnostic> warnings = new ArrayList<>(model.warnings());
    warnings.addAll(doubtful.specks(
        equations.stream().map(equation -> equation.initial().value()).toList()));
    return new Derivation(
        model,
        algebra,
        energy,
        bulk,
        jets,
        limits,
        Breaks.of(limits, densities, pointwise),
        equations,
        split.links(),
        crossFlows,
        constraints,
        Inner.in(roots),
        wallSymbols(),
        symbols,
        inputs.files(),
        inputs.tables(),
        probes,
        doubtful.angles(),
        warnings,
        formulas::of);
  }

  private void addEnergy(CheckedModel.Written line) {
    energy.add(new Sourced<>(inJets(line.term()), line.range()));
  }

  private Expr inJets(Term term) {
    pointwiseTerms.add(term);
    return pointwise.of(term);
  }

  private Flow flow(CheckedModel.Mobility mobility) {
    Flow flow = Flow.of(mobility, algebra, pointwise, operators);
    mobility.forms().forEach(form -> pointwiseTerms.add(form.coefficient().term()));
    return flow;
  }

  /** Where one entry of a matrix varies, all are given at each point; so this may change the fields' own flows. */
  private List<CrossFlow> crossFlows(List<Flow> flows) {
    List<CrossFlow> all = new ArrayList<>();
    for (CheckedModel.Pair pair : model.pairs()) {
      all.add(new CrossFlow(pair.first(), pair.second(), flow(pair.mobility())));
    }
    for (Set<Integer> block : Blocks.of(
        all.stream().map(cross -> List.of(cross.first(), cross.second())).toList())) {
      List<Flow> entries = Stream.concat(
              block.stream().map(flows::get),
              all.stream().filter(cross -> block.contains(cross.first())).map(CrossFlow::flow))
          .toList();
      entries.stream()
          .filter(flow -> !flow.timed().isEmpty())
          .forEach(flow -> operators.refuse(
              flow.range(),
              "in a matrix of mobilities, `zeromean` and `fourier` cannot depend on the time",
              "`M` and `conserved(M)` can"));
      if (entries.stream().anyMatch(flow -> !flow.varying().isEmpty())) {
        entries.stream()
            .skip(block.size())
            .filter(flow -> !flow.zeroMean().is(0) || !flow.fourier().is(0))
            .forEach(flow -> operators.refuse(
                flow.range(),
                "in a matrix of mobilities that varies, a pair cannot have `zeromean` or `fourier`",
                "write it with `M` and `conserved(M)`"));
        block.forEach(field -> flows.set(field, flows.get(field).atEachPoint()));
        all.replaceAll(cross -> block.contains(cross.first())
            ? new CrossFlow(cross.first(), cross.second(), cross.flow().atEachPoint())
            : cross);
      }
    }
    return all;
  }

  private Held held(CheckedModel.Constraint constraint) {
    CheckedModel.Written value = constraint.value();
    Expr density = density(constraint.quantity().term(), constraint.pointwise());
    density =
        value == null ? density : density.minus(density(value.term(), constraint.pointwise()));
    Range range = constraint.quantity().range();
    if (!density.hasField()) {
      operators.refuse(range, "the fields cancel in this constraint", "leave it out");
    }
    return new Held(
        density,
        constraint.pointwise(),
        value == null,
        constraint.fix() == null ? null : constraint.fix().wall(),
        range);
  }

  /** A side of a constraint, or for one number a density whose mean it is. */
  private Expr density(Term side, boolean pointwise) {
    if (pointwise
        || !(side instanceof Term.Reduction reduction)
        || reduction.reducer().compareTo(Term.Reducer.MEAN) > 0) {
      return inJets(side);
    }
    Expr operand = inJets(reduction.operand());
    return reduction.reducer() == Term.Reducer.MEAN
        ? operand
        : operand.times(this.pointwise.volume());
  }

  private Set<Expr> wallSymbols() {
    return model.walls().stream()
        .map(wall -> operators.regular(pointwise.of(wall.symbol())))
        .collect(Collectors.toSet());
  }

  /** A rate is that of the same step, so it cannot lead back to its own field. */
  private void refuseCircles(List<Equation> equations) {
    for (int start = 0; start < equations.size(); start++) {
      Set<Integer> reached = new HashSet<>();
      for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
        Response response = equations.get(open.remove()).response();
        (response == null ? List.<Integer>of() : response.rates())
            .stream().filter(reached::add).forEach(open::add);
      }
      if (reached.contains(start)) {
        Equation equation = equations.get(start);
        operators.refuse(
            Objects.requireNonNull(equation.forcing()).range(),
            "the rates form a circle: that of `" + equation.name() + "` depends on itself",
            "solve the equations for the rates by hand");
        return;
      }
    }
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

  private Equation equation(
      int index, Flow flow, Split split, Expr bulk, Manufactured manufactured) {
    CheckedModel.Field field = model.fields().get(index);
    Sourced<Expr> initial = formula(field.initial());
    Sourced<Expr> forcing = formula(field.forcing());
    Sourced<Expr> exact = formula(field.exact());
    if (exact != null) {
      Expr written = forcing == null ? algebra.number(0) : forcing.value();
      forcing = new Sourced<>(
          manufactured.forcing(index, field.mobility().instant(), written, exact),
          forcing != null && written.hasField() ? forcing.range() : exact.range());
      if (initial == null) {
        initial = new Sourced<>(Substitution.atZero(Kind.TIME, exact.value()), exact.range());
      }
    }
    IntPredicate hasBulk =
        other -> Inner.jetsIn(List.of(bulk)).stream().anyMatch(jet -> jet.field() == other);
    Response response = forcing == null || !forcing.value().hasField()
        ? null
        : Response.of(index, forcing.value(), operators.walls(), hasBulk);
    return new Equation(
        field.name(),
        Objects.requireNonNull(initial),
        new Sourced<>(split.linear(index), placeOfLinear(index)),
        flow,
        formula(field.stabilizer()),
        exact,
        forcing,
        formula(field.temperature()),
        response,
        field.mobility().instant());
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
}
