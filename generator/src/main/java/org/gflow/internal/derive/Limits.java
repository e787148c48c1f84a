package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.check.Condition;
import org.gflow.internal.check.Term;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.syntax.Range;

/** Finds the limits on the fields in terms as written, before simplification can hide one. */
final class Limits {
  private final Algebra algebra;
  private final Translator translator;
  private final IdentityHashMap<Term, Expr> active = new IdentityHashMap<>();
  private final Map<Expr, Limit> found = new LinkedHashMap<>();

  private Limits(Algebra algebra, Translator translator) {
    this.algebra = algebra;
    this.translator = translator;
  }

  /** The limits in terms that have been translated, in the order of the text. */
  static List<Limit> in(List<Term> roots, Algebra algebra, Translator translator) {
    Limits limits = new Limits(algebra, translator);
    limits.reach(roots, algebra.number(1));
    List<Term> terms = List.copyOf(translator.terms());
    for (int i = terms.size() - 1; i >= 0; i--) {
      Expr condition = limits.active.get(terms.get(i));
      if (condition != null && !condition.is(0)) {
        limits.visit(terms.get(i), condition);
      }
    }
    List<Limit> all = new ArrayList<>(limits.found.values());
    all.sort(Comparator.comparingInt(limit -> limit.range().start()));
    return all;
  }

  private void reach(List<Term> terms, Expr condition) {
    for (Term term : terms) {
      active.merge(term, condition, (a, b) -> algebra.call(Kind.OR, a, b));
    }
  }

  private void visit(Term term, Expr on) {
    if (term instanceof Term.Sum sum) {
      reach(sum.terms(), on);
    } else if (term instanceof Term.Product product) {
      reach(product.factors(), on);
    } else if (term instanceof Term.Length length) {
      reach(length.components(), on);
    } else if (term instanceof Term.Derivative derivative) {
      reach(List.of(derivative.operand()), on);
    } else if (term instanceof Term.Fourier fourier) {
      // What an operator acts on is needed at every point, whatever switches the result off.
      reach(List.of(fourier.operand()), algebra.number(1));
    } else if (term instanceof Term.Reduction reduction) {
      reach(List.of(reduction.operand()), algebra.number(1));
    } else if (term instanceof Term.Choice choice) {
      visit(choice.condition(), on);
      Expr test = translator.of(choice.condition());
      reach(List.of(choice.yes()), both(on, test));
      reach(List.of(choice.no()), both(on, test.under(Kind.NOT)));
    } else if (term instanceof Term.Quotient quotient) {
      reach(List.of(quotient.numerator(), quotient.denominator()), on);
      add(Limit.Bound.NOT_ZERO, quotient.denominator(), on, quotient.range());
    } else if (term instanceof Term.Power power) {
      reach(List.of(power.base(), power.exponent()), on);
      visitPower(power, on);
    } else if (term instanceof Term.Call call) {
      reach(call.arguments(), on);
      Term argument = call.arguments().get(0);
      if (call.function() == Builtin.SPLINE) {
        add(
            Limit.Bound.IN_TABLE,
            new Term.Call(Builtin.MARGIN, call.arguments(), call.range()),
            on,
            call.range());
      } else if (call.function() == Builtin.MOD) {
        add(Limit.Bound.NOT_ZERO, call.arguments().get(1), on, call.range());
      }
      switch (call.function().traits().domain()) {
        case POSITIVE -> add(Limit.Bound.POSITIVE, argument, on, call.range());
        case NOT_NEGATIVE -> add(Limit.Bound.NOT_NEGATIVE, argument, on, call.range());
        case WITHIN_ONE -> add(Limit.Bound.WITHIN_ONE, argument, on, call.range());
        case ALL -> {}
      }
    }
  }

  /** The right side of {@code and} and {@code or} counts only where the left does not decide. */
  private void visit(Condition condition, Expr on) {
    if (condition instanceof Condition.Comparison comparison) {
      reach(List.of(comparison.left(), comparison.right()), on);
    } else if (condition instanceof Condition.And and) {
      visit(and.left(), on);
      visit(and.right(), both(on, translator.of(and.left())));
    } else if (condition instanceof Condition.Or or) {
      visit(or.left(), on);
      visit(or.right(), both(on, translator.of(or.left()).under(Kind.NOT)));
    } else if (condition instanceof Condition.Not not) {
      visit(not.operand(), on);
    }
  }

  private void visitPower(Term.Power power, Expr on) {
    Expr n = translator.of(power.exponent());
    if (n.hasField()) {
      add(Limit.Bound.POSITIVE, power.base(), on, power.range());
      return;
    }
    Expr fractional = algebra.call(Kind.EQUAL, n, n.under(Builtin.RINT)).under(Kind.NOT);
    add(Limit.Bound.NOT_NEGATIVE, power.base(), both(on, fractional), power.range());
    add(Limit.Bound.NOT_ZERO, power.base(), both(on, n.below(algebra.number(0))), power.range());
  }

  private Expr both(Expr a, Expr b) {
    return algebra.call(Kind.AND, a, b);
  }

  private void add(Limit.Bound bound, Term term, Expr on, Range range) {
    Expr argument = translator.of(term);
    Sign sign = Sign.of(argument);
    boolean alwaysKept = switch (bound) {
      case POSITIVE, NOT_ZERO -> sign == Sign.POSITIVE;
      case NOT_NEGATIVE -> sign != Sign.UNKNOWN;
      case WITHIN_ONE, IN_TABLE -> false;
    };
    if (argument.hasField() && !on.is(0) && !alwaysKept) {
      Limit limit = new Limit(bound, argument, on, range);
      found.put(limit.holds(), limit);
    }
  }
}
