package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.function.Traits;

/**
 * Arithmetic that cannot cancel a symbol's singularity at k = 0. On one axis kx²/k² would simplify
 * to 1, so its operands are kept {@link Kind#INTACT} and the run finds 0/0, as it does on two.
 */
final class SingularSymbols {
  private final Algebra algebra;

  /** Whether a part of an expression may be infinite at k = 0. */
  private final Pass<Boolean> singular = new Pass<>() {
    @Override
    protected Boolean compute(Expr e) {
      return e.hasWave() && (hasPole(e) || of(e.operands()).contains(true));
    }
  };

  SingularSymbols(Algebra algebra) {
    this.algebra = algebra;
  }

  private static boolean hasPole(Expr e) {
    boolean divides = e.is(Kind.POWER) && (!e.operand(1).is(Kind.NUMBER) || e.exponent() < 0);
    boolean excludesZero = e.domain() == Traits.Arguments.POSITIVE;
    return (divides || excludesZero) && Sign.of(e.operand(0)) != Sign.POSITIVE;
  }

  Expr sum(List<Expr> terms) {
    boolean mayCancel = terms.stream().filter(singular::of).count() > 1;
    return algebra.sum(mayCancel ? intact(terms) : terms);
  }

  Expr product(List<Expr> factors) {
    return algebra.product(mayCancel(factors) ? intact(factors) : factors);
  }

  Expr quotient(Expr numerator, Expr denominator) {
    return (numerator.hasWave() || denominator.hasWave())
            && mayCancel(List.of(numerator, denominator.pow(-1)))
        ? intact(numerator, 0).over(intact(denominator, 1))
        : numerator.over(denominator);
  }

  /** A symbol's value at k = 0: a number, unless parameters have a say in it. */
  static Expr atOrigin(Expr symbol) {
    boolean open = Expr.nodes(List.of(symbol)).stream()
        .anyMatch(node -> node.is(Kind.PARAMETER) || node.is(Kind.TABLE));
    Pass<Expr> value = new Pass<>() {
      @Override
      protected Expr compute(Expr e) {
        if (e.is(Kind.WAVE)) {
          return e.algebra().number(0);
        }
        if (e.is(Builtin.REGULAR) && isZeroOrUndefined(of(e.operand(0)))) {
          return e.algebra().number(0);
        }
        return e.is(Kind.INTACT) && !open ? of(e.operand(0)) : e.with(of(e.operands()));
      }
    };
    return value.of(symbol);
  }

  private static boolean isZeroOrUndefined(Expr e) {
    return e.factors().stream()
        .anyMatch(factor -> factor.is(Kind.INTACT) && factor.operand(0).is(0));
  }

  private boolean mayCancel(List<Expr> factors) {
    return factors.stream().anyMatch(singular::of)
        && factors.stream().filter(SingularSymbols::takesPart).count() > 1;
  }

  private static boolean takesPart(Expr operand) {
    return operand.hasWave() || operand.is(0);
  }

  private List<Expr> intact(List<Expr> operands) {
    List<Expr> kept = new ArrayList<>();
    for (Expr operand : operands) {
      kept.add(intact(operand, kept.size()));
    }
    return kept;
  }

  private Expr intact(Expr operand, int position) {
    if (operand.is(0)) {
      return algebra.intact(operand, position);
    }
    return operand.hasWave()
        ? algebra.intact(operand.withoutCoefficient(), position).times(operand.coefficient())
        : operand;
  }
}
