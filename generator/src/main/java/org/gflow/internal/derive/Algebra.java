package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gflow.internal.function.Builtin;
import org.jspecify.annotations.Nullable;

/**
 * Makes the expressions of one model. It folds numbers and collects equal terms and factors, but
 * never expands a product: the user's factored forms keep digits that an expansion would lose.
 */
public final class Algebra {
  /** Longer sums stay whole inside another sum, so that what shares them computes them once. */
  static final int LONGEST_MERGED_SUM = 4;

  /** Higher powers of a product stay whole: (x/1e-9)^40 is in range, and x^40 is not. */
  private static final int HIGHEST_SPREAD_POWER = 4;

  private static final Comparator<Expr> BY_AGE = Comparator.comparingInt(Expr::id);

  private final Map<Expr.Shape, Expr> made = new HashMap<>();
  private final int dimensions;
  private final Budget budget;
  private final Answers answers;
  private final Map<List<Object>, Inner> inners = new HashMap<>();
  private final List<Inner> innersInOrder = new ArrayList<>();
  private int jetCount;

  public Algebra(int dimensions, Budget budget, Answers answers) {
    this.dimensions = dimensions;
    this.budget = budget;
    this.answers = answers;
  }

  public int dimensions() {
    return dimensions;
  }

  public Budget budget() {
    return budget;
  }

  /** Symja's answer. */
  FullForm ask(FullForm question) {
    return answers.to(question, budget);
  }

  public Expr number(double value) {
    return make(Kind.NUMBER, List.of(), value + 0.0);
  }

  public Expr leaf(Kind kind, int index, String name) {
    return make(new Expr.Shape(kind, List.of(), 0, index, name, Action.IDENTITY));
  }

  public Expr jet(int field, Action action) {
    if (action.totalOrder() > 0 && isMean(action)) {
      return number(0);
    }
    return make(new Expr.Shape(Kind.JET, List.of(), 0, field, "", action));
  }

  /** An action on an expression in the jets, as a jet of its own. */
  Expr innerJet(Expr operand, int oddAxes, Action action) {
    Inner inner = inners.get(List.of(operand, oddAxes));
    if (inner == null) {
      inner = new Inner(Inner.FIRST + inners.size(), operand, oddAxes);
      inners.put(List.of(operand, oddAxes), inner);
      innersInOrder.add(inner);
    }
    return jet(inner.field(), action);
  }

  public Inner inner(Expr jet) {
    return innersInOrder.get(jet.field() - Inner.FIRST);
  }

  /** The walls across which a jet's field is odd. */
  public int oddAxesOfField(Expr jet) {
    return jet.isInner() ? inner(jet).oddAxes() : 0;
  }

  public Expr apply(Action action, int oddAxes, Expr operand) {
    if (action.isIdentity() || operand.is(0)) {
      return operand;
    }
    return make(new Expr.Shape(Kind.APPLY, List.of(operand), 0, oddAxes, "", action));
  }

  Expr intact(Expr operand, int position) {
    return make(new Expr.Shape(Kind.INTACT, List.of(operand), 0, position, "", Action.IDENTITY));
  }

  /** The value of an operand's series at a point. The call is by its position in {@link Derivation#probes}. */
  Expr at(int probe, int oddAxes, List<Expr> operandAndPoint) {
    return make(
        new Expr.Shape(Kind.AT, List.copyOf(operandAndPoint), probe, oddAxes, "", Action.IDENTITY));
  }

  /** The squared length of the wave vector. */
  public Expr k2() {
    List<Expr> squares = new ArrayList<>();
    for (int axis = 0; axis < dimensions; axis++) {
      squares.add(leaf(Kind.WAVE, axis, "").pow(2));
    }
    return sum(squares);
  }

  /** The symbol of the mean: 1 at k = 0, and 0 elsewhere. */
  public Expr meanSymbol() {
    return call(Kind.EQUAL, k2(), number(0)).choose(number(1), number(0));
  }

  public boolean isMean(Action action) {
    return action.multiplier() != null && action.multiplier().equals(meanSymbol());
  }

  public Expr sum(Collection<Expr> terms) {
    Map<Expr, Double> weights = new TreeMap<>(BY_AGE);
    double constant = 0;
    for (Expr term : terms) {
      Expr bare = term.withoutCoefficient();
      int longest = term.coefficient() == 1 ? LONGEST_MERGED_SUM : term.coefficient() == -1 ? 2 : 1;
      boolean merges = bare.terms().size() <= longest;
      for (Expr part : merges ? bare.terms() : List.of(bare)) {
        double weight = term.coefficient() * part.coefficient();
        if (part.is(Kind.NUMBER)) {
          constant += weight;
        } else {
          weights.merge(part.withoutCoefficient(), weight, Double::sum);
        }
      }
    }
    List<Expr> kept = new ArrayList<>();
    for (Map.Entry<Expr, Double> entry : weights.entrySet()) {
      if (entry.getValue() != 0) {
        kept.add(scaled(entry.getValue(), entry.getKey().factors()));
      }
    }
    if (constant != 0 || kept.isEmpty()) {
      kept.add(number(constant));
    }
    return kept.size() == 1 ? kept.get(0) : make(Kind.SUM, kept, 0);
  }

  public Expr product(Collection<Expr> factors) {
    Map<Expr, Double> exponents = new TreeMap<>(BY_AGE);
    double coefficient = 1;
    for (Expr factor : factors) {
      coefficient *= factor.coefficient();
      for (Expr part : factor.factors()) {
        exponents.merge(part.base(), part.exponent(), Double::sum);
      }
    }
    List<Expr> kept = new ArrayList<>();
    for (Map.Entry<Expr, Double> entry : exponents.entrySet()) {
      Expr power = entry.getKey().pow(entry.getValue());
      coefficient *= power.coefficient();
      kept.addAll(power.factors());
    }
    return scaled(coefficient, kept);
  }

  private Expr scaled(double coefficient, List<Expr> factors) {
    if (coefficient == 0 || factors.isEmpty()) {
      return number(coefficient);
    }
    return coefficient == 1 && factors.size() == 1
        ? factors.get(0)
        : make(Kind.PRODUCT, factors, coefficient);
  }

  public Expr power(Expr base, Expr exponent) {
    if (exponent.is(0) || exponent.is(1)) {
      return exponent.is(0) ? number(1) : base;
    }
    if (base.is(Kind.NUMBER) && exponent.is(Kind.NUMBER)) {
      return number(StrictMath.pow(base.value(), exponent.value()));
    }
    if (base.exponent() != 1 && (exponent.isWhole() || !base.operand(1).isWhole())) {
      return power(base.base(), exponent.times(base.exponent()));
    }
    if (base.is(Builtin.ABS) && exponent.isWhole() && exponent.value() % 2 == 0) {
      return power(base.operand(0), exponent);
    }
    if (base.is(Kind.PRODUCT)
        && exponent.isWhole()
        && Math.abs(exponent.value()) <= HIGHEST_SPREAD_POWER) {
      List<Expr> powers = new ArrayList<>();
      powers.add(power(number(base.value()), exponent));
      for (Expr factor : base.operands()) {
        powers.add(power(factor, exponent));
      }
      return product(powers);
    }
    return make(Kind.POWER, List.of(base, exponent), 0);
  }

  public Expr call(Builtin function, Expr... operands) {
    Expr a = operands[0];
    Expr b = operands[operands.length - 1];
    if ((function == Builtin.MIN || function == Builtin.MAX) && a.equals(b)) {
      return a;
    }
    if (function == Builtin.SQRT) {
      return a.pow(0.5);
    }
    return a.is(Kind.NUMBER) && b.is(Kind.NUMBER)
        ? number(function.at(a.value(), b.value()))
        : make(new Expr.Shape(Kind.CALL, List.of(operands), 0, 0, "", Action.IDENTITY, function));
  }

  /** A reduction, condition or choice. A condition that is decided is 1 or 0. */
  public Expr call(Kind kind, Expr... operands) {
    Expr folded = fold(kind, operands[0], operands[operands.length - 1]);
    if (kind == Kind.CHOICE && (operands[0].is(Kind.NUMBER) || operands[1].equals(operands[2]))) {
      folded = operands[0].is(0) ? operands[2] : operands[1];
    }
    return folded != null ? folded : make(kind, List.of(operands), 0);
  }

  private @Nullable Expr fold(Kind kind, Expr a, Expr b) {
    boolean numbers = a.is(Kind.NUMBER) && b.is(Kind.NUMBER);
    return switch (kind) {
      case LESS -> numbers ? truth(a.value() < b.value()) : null;
      case LESS_OR_EQUAL -> numbers ? truth(a.value() <= b.value()) : null;
      case EQUAL -> numbers ? truth(a.value() == b.value()) : null;
      case NOT -> numbers ? truth(a.is(0)) : a.is(Kind.NOT) ? a.operand(0) : null;
      case AND -> a.is(0) || b.is(1) || a.equals(b) ? a : a.is(1) || b.is(0) ? b : null;
      case OR -> a.is(1) || b.is(0) || a.equals(b) ? a : a.is(0) || b.is(1) ? b : null;
      case MEAN, MAXIMUM, MINIMUM -> a.varies() ? null : a;
      case HOLD -> a.operands().isEmpty() ? a : null;
      default -> null;
    };
  }

  private Expr truth(boolean holds) {
    return number(holds ? 1 : 0);
  }

  private Expr make(Kind kind, List<Expr> operands, double value) {
    return make(new Expr.Shape(kind, List.copyOf(operands), value, 0, "", Action.IDENTITY));
  }

  private Expr make(Expr.Shape shape) {
    budget.spend(made.size());
    Expr expr = made.get(shape);
    if (expr == null) {
      expr = new Expr(this, shape, made.size(), shape.kind() == Kind.JET ? jetCount++ : -1);
      made.put(shape, expr);
    }
    return expr;
  }
}
