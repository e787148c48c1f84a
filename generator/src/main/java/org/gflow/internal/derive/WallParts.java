package org.gflow.internal.derive;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.gflow.internal.check.Condition;
import org.gflow.internal.check.Term;
import org.gflow.internal.function.Builtin;

/**
 * Splits a term into parts by their {@link Parity} across the walls. It reads the term as written,
 * because the chain rule turns diff(cos(x), x), which is odd, into a function of the coordinates.
 */
final class WallParts {
  private final Algebra algebra;
  private final Operators operators;
  private final Translator translator;
  private final IdentityHashMap<Term, Map<Integer, Expr>> done = new IdentityHashMap<>();

  WallParts(Algebra algebra, Operators operators, Translator translator) {
    this.algebra = algebra;
    this.operators = operators;
    this.translator = translator;
  }

  /** The parts by their odd axes, which add up to the term. Zero has none. */
  Map<Integer, Expr> of(Term term) {
    Map<Integer, Expr> parts = done.get(term);
    if (parts == null) {
      Expr whole = translator.of(term);
      parts = new TreeMap<>(operators.walls() == 0 ? Map.of(0, whole) : split(term, whole));
      parts.values().removeIf(part -> part.is(0) || whole.is(0));
      if (parts.size() == 1) {
        parts.replaceAll((odd, part) -> whole);
      }
      done.put(term, parts);
    }
    return parts;
  }

  /** Whether it has no one parity, neither as written nor once it is simplified. */
  boolean isMixed(Term term) {
    return operators.parity(translator.of(term)) == Parity.MIXED && parity(term) == Parity.MIXED;
  }

  private int parity(Term term) {
    Map<Integer, Expr> parts = of(term);
    return parts.size() > 1 ? Parity.MIXED : parts.keySet().stream().findAny().orElse(0);
  }

  private Map<Integer, Expr> split(Term term, Expr whole) {
    Map<Integer, Expr> parts = new TreeMap<>();
    if (term instanceof Term.Sum sum) {
      for (Term each : sum.terms()) {
        of(each).forEach((odd, part) -> parts.merge(odd, part, Expr::plus));
      }
      return parts;
    } else if (term instanceof Term.Product product) {
      Map<Integer, Expr> total = Map.of(0, algebra.number(1));
      for (Term factor : product.factors()) {
        total = times(total, of(factor));
      }
      return total;
    } else if (term instanceof Term.Quotient quotient && isPure(quotient.denominator())) {
      return times(of(quotient.numerator()), each(quotient.denominator(), part -> part.pow(-1)));
    } else if (term instanceof Term.Power power && parity(power.exponent()) == 0) {
      return power(power.base(), translator.of(power.exponent()), whole);
    } else if (term instanceof Term.Derivative derivative) {
      Action once = Action.IDENTITY.along(derivative.axis(), 1);
      return times(
          each(derivative.operand(), part -> operators.differentiate(part, once)),
          Map.of(once.oddAxes() & operators.walls(), algebra.number(1)));
    } else if (term instanceof Term.Fourier fourier) {
      return translator.multiply(fourier);
    } else if (term instanceof Term.Choice choice && isEven(choice.condition())) {
      Expr on = translator.of(choice.condition());
      Expr zero = algebra.number(0);
      of(choice.yes()).forEach((odd, part) -> parts.put(odd, on.choose(part, zero)));
      of(choice.no()).forEach((odd, part) -> parts.merge(odd, on.choose(zero, part), Expr::plus));
      return parts;
    }
    int odd = ofFunction(term);
    return Map.of(odd == Parity.MIXED ? operators.parity(whole) : odd, whole);
  }

  private Map<Integer, Expr> power(Term base, Expr exponent, Expr whole) {
    int odd = parity(base);
    if (odd == 0) {
      return Map.of(0, whole);
    }
    if (odd != Parity.MIXED && exponent.isConstant()) {
      Expr rest = exponent.minus(exponent.times(0.5).under(Builtin.RINT).times(2));
      Expr keepsSign = algebra.call(Kind.EQUAL, rest.under(Builtin.ABS), algebra.number(1));
      Expr zero = algebra.number(0);
      return Map.of(odd, keepsSign.choose(whole, zero), 0, keepsSign.choose(zero, whole));
    }
    if (!exponent.isWhole() || exponent.value() < 0) {
      return Map.of(operators.parity(whole), whole);
    }
    Map<Integer, Expr> total = Map.of(0, algebra.number(1));
    for (int i = 0; i < exponent.value(); i++) {
      total = times(total, of(base));
    }
    return total;
  }

  /** The parity of a length or a pointwise function, if its arguments decide it. */
  private int ofFunction(Term term) {
    if (term instanceof Term.Length length) {
      return length.components().stream().allMatch(this::isPure) ? 0 : Parity.MIXED;
    }
    return term instanceof Term.Call call
        ? Parity.ofCall(
            call.function(), call.arguments().stream().map(this::parity).toList())
        : Parity.MIXED;
  }

  private boolean isPure(Term term) {
    return parity(term) != Parity.MIXED;
  }

  private boolean areEven(List<Term> terms) {
    return terms.stream().allMatch(term -> parity(term) == 0);
  }

  private boolean isEven(Condition condition) {
    if (condition instanceof Condition.And and) {
      return isEven(and.left()) && isEven(and.right());
    } else if (condition instanceof Condition.Or or) {
      return isEven(or.left()) && isEven(or.right());
    } else if (condition instanceof Condition.Not not) {
      return isEven(not.operand());
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    return areEven(List.of(comparison.left(), comparison.right()));
  }

  private Map<Integer, Expr> each(Term term, UnaryOperator<Expr> operation) {
    Map<Integer, Expr> parts = new TreeMap<>(of(term));
    parts.replaceAll((odd, part) -> operation.apply(part));
    return parts;
  }

  private static Map<Integer, Expr> times(Map<Integer, Expr> left, Map<Integer, Expr> right) {
    Map<Integer, Expr> parts = new TreeMap<>();
    left.forEach((a, first) -> right.forEach((b, second) -> parts.merge(
        a == Parity.MIXED || b == Parity.MIXED ? Parity.MIXED : a ^ b,
        first.times(second),
        Expr::plus)));
    return parts;
  }
}
