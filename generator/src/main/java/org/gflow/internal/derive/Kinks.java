package org.gflow.internal.derive;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.gflow.internal.function.Builtin;

/**
 * Finds the grid points where the chain rule cannot be trusted. At a kink {@link Conventions} gives
 * each function a slope by convention, and the conventions do not compose: the second derivative of
 * |u|^p at u = 0 comes out as 0, although it is 2 when p is 2.
 */
final class Kinks {
  /** A value this far under its largest is 0 but for rounding, as sin(π) is. */
  private static final double NEAR = 1e-12;

  private final Algebra algebra;
  private final int order;
  private final Predicate<Expr> counts;
  private final Set<Expr> visited = new HashSet<>();
  private final Set<Expr> conditions = new HashSet<>();
  private Expr found;

  private Kinks(Algebra algebra, int order, Predicate<Expr> counts) {
    this.algebra = algebra;
    this.order = order;
    this.counts = counts;
    found = algebra.number(0);
  }

  /**
   * The condition that a point lies on a kink which shows in derivatives of the given order.
   *
   * @param counts whether to look at a kink that lies where the given expression is 0
   */
  static Expr in(Expr e, int order, Predicate<Expr> counts) {
    Kinks kinks = new Kinks(e.algebra(), order, counts);
    kinks.visit(e);
    return kinks.found;
  }

  private void visit(Expr e) {
    if (!e.varies() || e.is(Kind.APPLY) || !visited.add(e)) {
      return;
    }
    List<Expr> inner = e.operands();
    Expr always = algebra.number(0);
    switch (e.kind()) {
      case POWER -> inner = visitPower(e.operand(0), e.operand(1));
      case CALL -> visitCall(e);
      case LESS, LESS_OR_EQUAL, EQUAL -> {
        // Where a coefficient jumps, the branch in force has the derivative that is meant.
        if (e.hasField()) {
          add(e.operand(0).minus(e.operand(1)), always);
        }
      }
      default -> {}
    }
    inner.forEach(this::visit);
  }

  private void visitCall(Expr e) {
    Expr always = algebra.number(0);
    switch (e.function()) {
      case ABS -> add(e.operand(0), always);
      case SIGN, FLOOR, MOD -> {
        if (e.hasField()) {
          add(Jumps.distance(e), always);
        }
      }
      case MIN, MAX -> add(e.operand(0).minus(e.operand(1)), always);
      case ATAN2 -> add(e.operand(0).pow(2).plus(e.operand(1).pow(2)), always);
      default -> {}
    }
  }

  /** Returns the operands that are left to visit. */
  private List<Expr> visitPower(Expr base, Expr exponent) {
    boolean ramp =
        Conventions.isExtreme(base) && (base.operand(0).is(0) || base.operand(1).is(0));
    if (ramp || base.is(Builtin.ABS)) {
      Expr argument = algebra.sum(base.operands());
      add(argument, exponent);
      return List.of(argument, exponent);
    }
    Sign sign = Sign.of(base);
    if (!exponent.isWhole() && sign != Sign.POSITIVE) {
      // What is smooth and never negative has double zeros.
      add(base, exponent.times(sign == Sign.NOT_NEGATIVE ? 2 : 1));
    }
    return List.of(base, exponent);
  }

  /** A function that vanishes to a degree above the order has the derivative 0, as by convention. */
  private void add(Expr argument, Expr degree) {
    if (!argument.varies() || !counts.test(argument)) {
      return;
    }
    Expr size = argument.under(Builtin.ABS);
    Expr condition = algebra.call(
        Kind.AND,
        algebra.call(Kind.LESS_OR_EQUAL, degree, algebra.number(order)),
        algebra.call(Kind.LESS_OR_EQUAL, size, size.under(Kind.MAXIMUM).times(NEAR)));
    if (conditions.add(condition)) {
      found = algebra.call(Kind.OR, condition, found);
    }
  }
}
