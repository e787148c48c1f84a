package org.gflow.internal.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Derivation;
import org.gflow.internal.derive.Derivative;
import org.gflow.internal.derive.Difference;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Factoring;
import org.gflow.internal.derive.Hessian;
import org.gflow.internal.derive.Inner;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Limit;
import org.gflow.internal.derive.Series;
import org.gflow.internal.derive.Substitution;
import org.gflow.internal.function.Traits;
import org.gflow.internal.lower.Output.Use;

/** What each of a model's pointwise loops computes. The runtime's {@code Loops} defines them. */
public final class Kernels {
  /** A constant with more parts is left to a method of its own. */
  private static final int LARGEST_INLINE_CONSTANT = 40;

  private final Algebra algebra;
  private final List<Expr> jets;
  private final Function<Expr, String> jetName;
  private final Coefficients coefficients;
  private final Lowering lowering;
  private final Factoring factoring = new Factoring();
  private final Expr bulk;
  private final List<Expr> energyJets;
  private final List<Expr> slopes = new ArrayList<>();
  private final List<Expr> mobilities = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private final List<Expr> distances = new ArrayList<>();
  private final List<Expr> densities = new ArrayList<>();
  private final int polynomialDegree;
  private final List<Expr> weights = new ArrayList<>();
  private final Hessian hessian;

  /** {@code jetName} gives the name of a jet's variable. */
  public Kernels(Derivation derivation, Function<Expr, String> jetName) {
    this.jetName = jetName;
    algebra = derivation.algebra();
    jets = derivation.jets();
    coefficients = new Coefficients(algebra);
    lowering = new Lowering(algebra, Kernels::isLargeConstant, jets);
    jets.forEach(jet -> lowering.label(jet, Label.of(jetName.apply(jet), "")));
    bulk = coefficients.extract(derivation.bulk());
    energyJets = jets.stream().filter(this::inEnergy).toList();
    energyJets.forEach(jet -> slopes.add(factoring.of(Derivative.byJet(jet).of(bulk))));
    derivation.flows().stream()
        .flatMap(flow -> flow.varying().stream())
        .forEach(mobility -> mobilities.add(coefficients.extract(mobility)));
    for (Limit limit : derivation.limits()) {
      Expr argument = coefficients.extract(limit.guardedArgument());
      if (jets.stream().allMatch(jet -> inEnergy(jet) || !jet.sharesJetWith(argument))) {
        limits.add(new Limit(limit.bound(), argument, algebra.number(1), limit.range()));
      }
    }
    derivation.breaks().forEach(each -> distances.add(coefficients.extract(each.distance())));
    derivation.densities().forEach(density -> densities.add(coefficients.extract(density)));
    // An inner jet is not linear in η, so no one polynomial holds for all of it.
    polynomialDegree =
        Inner.in(List.of(bulk)).isEmpty() ? Series.degree(bulk) : Series.HIGHEST_DEGREE + 1;
    energyJets.forEach(jet -> weights.add(argument("w[" + jets.indexOf(jet) + "]")));
    hessian = new Hessian(algebra, energyJets, slopes, weights);
  }

  private static boolean isLargeConstant(Expr e) {
    if (!e.isConstant() || e.kind().isCondition()) {
      return false;
    }
    Set<Expr> nodes = Expr.nodes(List.of(e));
    return nodes.size() > LARGEST_INLINE_CONSTANT
        && nodes.stream().noneMatch(node -> node.is(Kind.ARGUMENT));
  }

  /** The jets, in the order of a block's spans. */
  public List<Expr> jets() {
    return jets;
  }

  /** Where a block holds an input of these kernels. */
  public Slot slot(Expr input) {
    return input.is(Kind.JET)
        ? new Slot("state", jets.indexOf(input))
        : new Slot(input.name(), input.span());
  }

  public boolean inEnergy(Expr jet) {
    return jet.sharesJetWith(bulk);
  }

  public List<Expr> coefficients() {
    return coefficients.formulas();
  }

  public int mobilityCount() {
    return mobilities.size();
  }

  public boolean isPolynomial() {
    return polynomialDegree <= Series.HIGHEST_DEGREE;
  }

  /** A second derivative speeds Newton's method up, but a fractional power may not have one. */
  public int degree() {
    if (isPolynomial()) {
      return Math.max(1, polynomialDegree);
    }
    boolean smooth = Expr.nodes(List.of(bulk)).stream()
        .noneMatch(e -> e.hasField() && e.is(Kind.POWER) && !e.operand(1).isWhole());
    return smooth ? 2 : 1;
  }

  /** ∂F/∂(jet) at the state, or at state + reach * lastStep; and the points outside the domain. */
  public List<Output> slope(boolean extrapolate) {
    Substitution at = extrapolate ? extrapolation() : new Substitution(Kind.JET, jet -> jet);
    List<Output> outputs = new ArrayList<>();
    for (int j = 0; j < energyJets.size(); j++) {
      outputs.add(store(new Slot("slope", jets.indexOf(energyJets.get(j))), at.of(slopes.get(j))));
    }
    if (!limits.isEmpty()) {
      outputs.add(lowering
          .sum(0, at.of(outside(limits, 1)))
          .named("outside", "the points outside the domain"));
    }
    return outputs;
  }

  public List<Output> mobility() {
    Substitution at = extrapolation();
    List<Output> outputs = new ArrayList<>();
    for (Expr mobility : mobilities) {
      outputs.add(store(new Slot("mobility", outputs.size()), at.of(mobility)));
    }
    return outputs;
  }

  /** The distance from one of the derivation's breaks, at the state. */
  public List<Output> distance(int index) {
    return List.of(store(Slot.RESULT, distances.get(index)));
  }

  /** One of the derivation's densities at state + p, and its change from the state. */
  public List<Output> density(int index) {
    UnaryOperator<Expr> d = jet -> span("p", jet);
    Substitution end =
        new Substitution(Kind.JET, jet -> named("", jet, "New", jet.plus(d.apply(jet))));
    Expr density = densities.get(index);
    return List.of(
        store(Slot.RESULT, end.of(density)),
        store(Slot.only("change"), new Difference(d, end).of(density)));
  }

  /** Its slopes at the state, for the jets that it depends on. */
  public List<Output> gradient(int index) {
    Expr density = densities.get(index);
    return jetsOf(density).stream()
        .map(j -> store(
            new Slot("slope", j), factoring.of(Derivative.byJet(jets.get(j)).of(density))))
        .toList();
  }

  /** The positions of the jets that stand in an expression itself. */
  public List<Integer> jetsOf(Expr e) {
    return IntStream.range(0, jets.size())
        .filter(j -> jets.get(j).sharesJetWith(e))
        .boxed()
        .toList();
  }

  public List<Output> increment() {
    UnaryOperator<Expr> q = jet -> span("q", jet);
    Expr s = isPolynomial() ? algebra.number(0) : argument("s");
    UnaryOperator<Expr> d = jet -> named("d", jet, "", span("p", jet).plus(s.times(q.apply(jet))));
    Substitution end =
        new Substitution(Kind.JET, jet -> named("", jet, "New", jet.plus(d.apply(jet))));
    Expr poison = end.of(outside(hiddenLimits(), Double.NaN));
    List<Output> outputs = new ArrayList<>();
    outputs.add(lowering.sum(0, end.of(bulk).plus(poison)).named("bulk", "F(u + d)"));
    outputs.add(lowering
        .sum(1, new Difference(d, end).of(bulk).plus(poison))
        .named("f0", "F(u + d) - F(u), from the increment"));
    List<Expr> series = isPolynomial() ? new Series(q).of(bulk) : taylor(q);
    Factoring besideBulk = new Factoring(Expr.nodes(List.of(bulk)));
    for (int m = 1; m <= degree(); m++) {
      outputs.add(lowering
          .sum(1 + m, end.of(besideBulk.of(Series.term(series, m))))
          .named("f" + m, taylorTerm(m)));
    }
    outputs.removeIf(output -> output.value().equals(lowering.of(algebra.number(0))));
    return outputs;
  }

  private List<Expr> taylor(UnaryOperator<Expr> q) {
    Derivative derivative = Derivative.along(q);
    Expr first = factoring.of(derivative.of(bulk));
    return degree() == 1
        ? List.of(bulk, first)
        : List.of(bulk, first, derivative.of(first).times(0.5));
  }

  public List<Output> hessian() {
    List<Output> outputs = new ArrayList<>();
    for (int j = 0; j < energyJets.size(); j++) {
      int jet = jets.indexOf(energyJets.get(j));
      outputs.add(store(new Slot("diagonal", jet), hessian.diagonal(j)));
      outputs.add(store(new Slot("coupling", jet), hessian.coupling(j)));
    }
    return outputs;
  }

  public List<Output> curvature() {
    List<Output> outputs = new ArrayList<>();
    for (int j = 0; j < energyJets.size(); j++) {
      // Only what is known to be positive may be taken out of a maximum.
      Expr row = hessian.row(j);
      Expr weight = weights.get(j);
      Expr inner = row.factors().contains(weight) ? weight : algebra.number(1);
      inner = inner.times(row.is(0) ? 1 : Math.abs(row.coefficient()));
      Slot slot = new Slot("sums", jets.indexOf(energyJets.get(j)));
      Op value = lowering.of(row.over(inner));
      outputs.add(new Output(Use.MAXIMUM, slot, value, lowering.of(inner.times(weight))));
    }
    return outputs;
  }

  /** The limits whose breach would not make F NaN: those of a mobility, or of a lost factor. */
  private List<Limit> hiddenLimits() {
    Set<Expr> watched = new HashSet<>();
    Set<Expr> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(bulk));
    while (!open.isEmpty()) {
      Expr e = open.pop();
      boolean root = e.is(Kind.POWER) && !e.operand(1).isWhole();
      if (root || e.domain() != Traits.Arguments.ALL) {
        watched.add(e.operand(0));
      }
      e.operands().stream().filter(o -> !o.kind().isCondition() && seen.add(o)).forEach(open::push);
    }
    return limits.stream()
        .filter(limit -> limit.bound() != Limit.Bound.NOT_ZERO)
        .filter(limit -> !watched.contains(limit.argument()))
        .toList();
  }

  /** The given value where a limit is broken, and 0 elsewhere. */
  private Expr outside(List<Limit> watched, double value) {
    Expr result = algebra.number(0);
    for (Limit limit : watched) {
      result = limit.holds().choose(result, algebra.number(value));
    }
    return result;
  }

  private Substitution extrapolation() {
    Expr reach = argument("reach");
    return new Substitution(
        Kind.JET, jet -> named("", jet, "Star", jet.plus(reach.times(span("lastStep", jet)))));
  }

  private Expr span(String group, Expr jet) {
    return algebra.leaf(Kind.SPAN, jets.indexOf(jet), group);
  }

  private Expr argument(String name) {
    return algebra.leaf(Kind.ARGUMENT, 0, name);
  }

  private Output store(Slot slot, Expr value) {
    return new Output(Use.STORE, slot, lowering.of(value), lowering.of(algebra.number(1)));
  }

  /** A value that belongs to a jet, under a name made from the jet's. */
  private Expr named(String prefix, Expr jet, String suffix, Expr value) {
    Expr held = value.under(Kind.HOLD);
    lowering.label(held, Label.of(prefix + jetName.apply(jet) + suffix, ""));
    return held;
  }

  private static String taylorTerm(int m) {
    String derivative = m <= 3 ? "F" + "'".repeat(m) : "F^(" + m + ")";
    return derivative + "(u + d) q" + (m == 1 ? "" : "^" + m + " / " + m + "!");
  }
}
