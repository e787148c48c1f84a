package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.gflow.internal.function.Builtin;

/**
 * e(x + d) − e(x) without cancellation: each rule has the change of its operand as a factor, so the
 * result is accurate relative to d however small d is.
 */
public final class Difference extends Pass<Expr> {
  /** Of the outer points from the middle of [0, 1]. */
  private static final double GAUSS_OFFSET = Math.sqrt(0.15);

  private static final double LONGEST_QUADRATURE = 1.0 / 64;

  /** For a logarithm this allows d = a/120, where the quadrature is good to 1e-16. */
  private static final double LARGEST_BEND = 1e-5;

  private final UnaryOperator<Expr> increment;
  private final Pass<Expr> end;

  /** From the increment d of each jet x, and the substitution of x + d for x. */
  public Difference(UnaryOperator<Expr> increment, Pass<Expr> end) {
    this.increment = increment;
    this.end = end;
  }

  @Override
  protected Expr compute(Expr e) {
    if (!e.hasField()) {
      return e.algebra().number(0);
    }
    return switch (e.kind()) {
      case JET -> increment.apply(e);
      case SUM, HOLD -> e.with(of(e.operands()));
      case PRODUCT -> product(e);
      case POWER -> power(e);
      case CHOICE -> choice(e);
      default -> call(e);
    };
  }

  private Expr direct(Expr e) {
    return end.of(e).minus(e.under(Kind.HOLD));
  }

  /** Δ(ab) = Δa b₁ + a₀ Δb. Functions go last, where their value at the start is not needed. */
  private Expr product(Expr e) {
    List<Expr> factors = new ArrayList<>(e.operands());
    factors.sort(Comparator.comparing(factor -> factor.base().kind().isFunction()));
    Expr constant = e.algebra().number(e.value());
    Expr start = e.algebra().number(1);
    Expr change = e.algebra().number(0);
    for (Expr factor : factors) {
      if (factor.hasField()) {
        change = change.times(end.of(factor)).plus(start.times(of(factor)));
        start = start.times(factor);
      } else {
        constant = constant.times(factor);
      }
    }
    return constant.times(change);
  }

  private Expr power(Expr e) {
    Algebra algebra = e.algebra();
    Expr a = e.operand(0);
    Expr n = e.operand(1);
    if (n.isWhole()) {
      return wholePower(a, (int) n.value());
    }
    if (n.hasField()) {
      Expr change = of(n.times(a.under(Builtin.LOG)));
      return ifSmall(change, algebra.number(1), e.times(change.under(Builtin.EXPM1)), e);
    }
    if (e.exponent() % 1 == 0.5 && e.exponent() < 64) {
      Expr root = a.pow(0.5);
      Expr roots = root.plus(end.of(root));
      Expr change = algebra.number(0).below(roots).choose(of(a).over(roots), direct(root));
      Expr whole = a.pow(e.exponent() - 0.5);
      return of(whole).times(end.of(root)).plus(whole.times(change));
    }
    Expr growth = n.times(of(a).over(a).under(Builtin.LOG1P)).under(Builtin.EXPM1);
    return ifSmall(of(a), a.under(Builtin.ABS).times(0.5), e.times(growth), e);
  }

  private Expr wholePower(Expr a, int n) {
    if (n == 1) {
      return of(a);
    }
    if (n < 0) {
      return wholePower(a, -n).times(a.pow(n)).times(end.of(a).pow(n)).times(-1);
    }
    if (n % 2 == 1) {
      return wholePower(a, n - 1).times(end.of(a)).plus(a.pow(n - 1).times(of(a)));
    }
    int half = n / 2;
    Expr ends = a.pow(half).under(Kind.HOLD).plus(end.of(a).pow(half).under(Kind.HOLD));
    return wholePower(a, half).times(ends);
  }

  /** A rule that may overflow for a large change gives way there to plain subtraction. */
  private Expr ifSmall(Expr change, Expr bound, Expr rule, Expr e) {
    return change.under(Builtin.ABS).below(bound).choose(rule, direct(e));
  }

  private Expr choice(Expr e) {
    Expr before = e.operand(0);
    if (!before.hasField()) {
      return before.choose(of(e.operand(1)), of(e.operand(2)));
    }
    return end.of(before)
        .choose(
            before.choose(of(e.operand(1)), direct(e)), before.choose(direct(e), of(e.operand(2))));
  }

  /** The angle between the two vectors, unless the way between them crosses the cut. */
  private Expr angle(Expr e) {
    Expr y = e.operand(0);
    Expr x = e.operand(1);
    Expr cross = of(y).times(x).minus(of(x).times(y));
    Expr dot = x.times(end.of(x)).plus(y.times(end.of(y)));
    Algebra algebra = e.algebra();
    Expr turn = ifSmall(direct(e), algebra.number(1), algebra.call(Builtin.ATAN2, cross, dot), e);
    return algebra.number(0).below(dot).choose(turn, direct(e));
  }

  /** Between two jumps, mod(a, b) is a − n b for one n. */
  private Expr remainder(Expr e) {
    Expr a = e.operand(0);
    Expr b = e.operand(1);
    Expr turns = a.minus(e).over(b).under(Builtin.RINT);
    return e.algebra()
        .call(Kind.EQUAL, turns, end.of(turns))
        .choose(of(a).minus(turns.times(of(b))), direct(e));
  }

  private Expr call(Expr e) {
    Expr a = e.operand(0);
    String rule = e.function().traits().increment();
    return switch (e.function()) {
      case MIN, MAX -> of(Conventions.asChoice(e));
      case ATAN2 -> angle(e);
      case MOD -> remainder(e);
      case SPLINE -> e.algebra().call(Builtin.RISE, a, of(a), e.operand(1));
      case SPLINE1, SPLINE2, SPLINE3 -> direct(e);
      case ABS ->
        e.algebra()
            .number(0)
            .below(a.times(end.of(a)))
            .choose(Conventions.sign(a).times(of(a)), direct(e));
      default -> rule == null ? byQuadrature(e) : byRule(FullForm.parse(rule), e);
    };
  }

  /** A rule from the list of functions, which explains the names in it. */
  private Expr byRule(FullForm rule, Expr e) {
    Expr a = e.operand(0);
    Expr d = of(a);
    FormReader reader = new FormReader(e.algebra(), form -> switch (form.head()) {
      case "a" -> a;
      case "b" -> end.of(a);
      case "d" -> d;
      case "h" -> d.times(0.5);
      case "m" -> a.plus(d.times(0.5));
      case "Change" -> of(byRule(form.operand(0), e));
      case "IfSmall" -> ifSmall(d, e.algebra().number(1), byRule(form.operand(0), e), e);
      default -> null;
    });
    return reader.read(rule);
  }

  /**
   * For a function of one argument without a rule: the integral of its derivative, by Gauss's three
   * points. Their error, of the order of d⁶, is below rounding where d is small and the derivative
   * nearly straight. Elsewhere the change is large enough for plain subtraction.
   */
  Expr byQuadrature(Expr e) {
    if (e.operands().size() != 1) {
      throw new IllegalStateException(e.function() + " needs an increment of its own");
    }
    Expr a = e.operand(0);
    Expr d = of(a);
    DoubleFunction<Expr> slope =
        share -> Derivative.inOperand(e, 0, a.plus(d.times(share)).under(Kind.HOLD));
    Expr outer = slope.apply(0.5 - GAUSS_OFFSET).plus(slope.apply(0.5 + GAUSS_OFFSET));
    Expr middle = slope.apply(0.5);
    Expr integral = middle.times(4.0 / 9).plus(outer.times(5.0 / 18)).times(d);
    Expr bend = outer.times(0.5).minus(middle).under(Builtin.ABS);
    Expr straight =
        e.algebra().call(Kind.LESS_OR_EQUAL, bend, middle.under(Builtin.ABS).times(LARGEST_BEND));
    return ifSmall(
        d, e.algebra().number(LONGEST_QUADRATURE), straight.choose(integral, direct(e)), e);
  }
}
