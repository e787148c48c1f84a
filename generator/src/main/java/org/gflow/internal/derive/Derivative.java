package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The derivative in one direction: the chain rule, from given derivatives of the leaves. */
public final class Derivative extends Pass<Expr> {
  /** Below this, the reciprocal of a squared length may overflow. */
  private static final double TINY = 1e-300;

  private final Predicate<Expr> changes;
  private final UnaryOperator<Expr> ofLeaf;

  private Derivative(Predicate<Expr> changes, UnaryOperator<Expr> ofLeaf) {
    this.changes = changes;
    this.ofLeaf = ofLeaf;
  }

  /** The partial derivative for one jet. */
  public static Derivative byJet(Expr jet) {
    return new Derivative(jet::sharesJetWith, leaf -> jet.algebra().number(1));
  }

  /** The rate of change when each jet moves at the given rate. */
  public static Derivative along(UnaryOperator<Expr> rateOfJet) {
    return new Derivative(Expr::hasField, rateOfJet);
  }

  static Derivative inTime() {
    return new Derivative(Expr::hasTime, leaf -> leaf.algebra().number(1));
  }

  /** The derivative along an axis. It is spectral only for what has no formula. */
  static Derivative inSpace(int axis) {
    return new Derivative(Expr::varies, leaf -> inSpace(leaf, axis));
  }

  private static Expr inSpace(Expr leaf, int axis) {
    Algebra algebra = leaf.algebra();
    Action raised = leaf.action().along(axis, 1);
    return switch (leaf.kind()) {
      case COORDINATE -> algebra.number(leaf.axis() == axis ? 1 : 0);
      case JET -> algebra.jet(leaf.field(), raised);
      case APPLY -> algebra.apply(raised, leaf.oddAxes(), leaf.operand(0));
      default -> algebra.apply(raised, 0, leaf);
    };
  }

  @Override
  protected Expr compute(Expr e) {
    Algebra algebra = e.algebra();
    if (!changes.test(e)) {
      return algebra.number(0);
    }
    if (e.operands().isEmpty() || (e.is(Kind.APPLY) && isSpatial(algebra))) {
      return ofLeaf.apply(e);
    }
    Expr a = e.operand(0);
    return switch (e.kind()) {
      case SUM, APPLY, MEAN, INTEGRAL, HOLD -> e.with(of(e.operands()));
      case PRODUCT -> leibniz(e);
      case CHOICE -> a.choose(of(e.operand(1)), of(e.operand(2)));
      case ABS -> sign(a).times(of(a));
      case MIN, MAX -> of(asChoice(e));
      case MAXIMUM, MINIMUM -> throw new NotDifferentiable();
      default -> chain(e);
    };
  }

  /** The largest or smallest value over the grid has no formula for its rate of change. */
  static final class NotDifferentiable extends RuntimeException {}

  private boolean isSpatial(Algebra algebra) {
    return changes.test(algebra.leaf(Kind.COORDINATE, 0, ""));
  }

  /** {@code min} or {@code max}, as an {@code if}. */
  static Expr asChoice(Expr e) {
    Expr a = e.operand(0);
    Expr b = e.operand(1);
    return (e.is(Kind.MIN) ? a.below(b) : b.below(a)).choose(a, b);
  }

  static Expr sign(Expr a) {
    Expr zero = a.algebra().number(0);
    return zero.below(a).choose(zero.plus(1), a.below(zero).choose(zero.plus(-1), zero));
  }

  private Expr leibniz(Expr product) {
    List<Expr> terms = new ArrayList<>();
    for (int i = 0; i < product.operands().size(); i++) {
      Expr slope = of(product.operand(i));
      if (!slope.is(0)) {
        List<Expr> factors = new ArrayList<>(product.operands());
        factors.set(i, slope);
        terms.add(product.algebra().product(factors).times(product.value()));
      }
    }
    return product.algebra().sum(terms);
  }

  private Expr chain(Expr e) {
    Expr total = e.algebra().number(0);
    for (int i = 0; i < e.operands().size(); i++) {
      Expr inner = of(e.operand(i));
      if (!inner.is(0)) {
        total = total.plus(outer(e, i).times(inner));
      }
    }
    return total;
  }

  /** At the tip of a cone such as |grad u|, and where an angle is undefined, the slope is 0. */
  private static Expr outer(Expr e, int operand) {
    Algebra algebra = e.algebra();
    Expr slope = Rules.coefficient(e, operand, 1);
    Expr a = e.operand(0);
    if (e.is(Kind.ATAN2)) {
      Expr radius2 = a.pow(2).plus(e.operand(1).pow(2));
      return algebra.number(TINY).below(radius2).choose(slope, algebra.number(0));
    }
    if (e.is(Kind.POWER) && !e.operand(1).isWhole() && Sign.of(a) == Sign.NOT_NEGATIVE) {
      boolean steep = !e.operand(1).is(Kind.NUMBER) || (e.exponent() > 0 && e.exponent() < 1);
      return steep ? algebra.number(0).below(a).choose(slope, algebra.number(0)) : slope;
    }
    return slope;
  }
}
