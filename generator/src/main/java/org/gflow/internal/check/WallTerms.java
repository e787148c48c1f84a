package org.gflow.internal.check;

import java.util.IdentityHashMap;
import java.util.List;

/** Rewrites a term for the cells beside a wall: each field becomes its value at the wall, and the wall's coordinate its place. */
final class WallTerms {
  private final CheckedModel.Wall wall;
  private final IdentityHashMap<Term, Term> done = new IdentityHashMap<>();

  WallTerms(CheckedModel.Wall wall) {
    this.wall = wall;
  }

  Term of(Term term) {
    Term result = done.get(term);
    if (result == null) {
      result = rewrite(term);
      done.put(term, result);
    }
    return result;
  }

  private List<Term> all(List<Term> terms) {
    return terms.stream().map(this::of).toList();
  }

  private Term rewrite(Term term) {
    if (term instanceof Term.FieldValue) {
      return new Term.Fourier(wall.symbol(), wall.at().range(), term, wall.at().range());
    } else if (term instanceof Term.Coordinate coordinate && coordinate.axis() == wall.axis()) {
      return wall.at().term();
    } else if (term instanceof Term.Sum sum) {
      return new Term.Sum(all(sum.terms()));
    } else if (term instanceof Term.Product product) {
      return new Term.Product(all(product.factors()));
    } else if (term instanceof Term.Quotient quotient) {
      return new Term.Quotient(
          of(quotient.numerator()), of(quotient.denominator()), quotient.range());
    } else if (term instanceof Term.Power power) {
      return new Term.Power(of(power.base()), of(power.exponent()), power.range());
    } else if (term instanceof Term.Call call) {
      return new Term.Call(call.function(), all(call.arguments()), call.range());
    } else if (term instanceof Term.Length length) {
      return new Term.Length(all(length.components()), length.range());
    } else if (term instanceof Term.Rate rate) {
      return new Term.Rate(of(rate.operand()), rate.range());
    } else if (term instanceof Term.Choice choice) {
      return new Term.Choice(
          of(choice.condition()), of(choice.yes()), of(choice.no()), choice.range());
    }
    return term;
  }

  private Condition of(Condition condition) {
    if (condition instanceof Condition.And and) {
      return new Condition.And(of(and.left()), of(and.right()));
    } else if (condition instanceof Condition.Or or) {
      return new Condition.Or(of(or.left()), of(or.right()));
    } else if (condition instanceof Condition.Not not) {
      return new Condition.Not(of(not.operand()));
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    return new Condition.Comparison(
        comparison.relation(), of(comparison.left()), of(comparison.right()));
  }
}
