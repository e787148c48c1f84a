package org.gflow.internal.explain;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gflow.internal.derive.Action;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Pass;
import org.gflow.internal.function.Builtin;

/** Puts sums over the axes back together, as k², |grad u|² and the Laplacian. */
final class Shorthand extends Pass<Expr> {
  /** What a leaf that is made only for printing stands for. */
  record StandIn(String word, Expr operand) {}

  private final Algebra algebra;
  private final Map<Expr, StandIn> meanings = new HashMap<>();

  Shorthand(Algebra algebra) {
    this.algebra = algebra;
  }

  StandIn meaning(Expr leaf) {
    return Objects.requireNonNull(meanings.get(leaf));
  }

  Expr standIn(String word, Expr operand) {
    Expr leaf = algebra.leaf(Kind.ARGUMENT, operand.id(), word);
    meanings.put(leaf, new StandIn(word, operand));
    return leaf;
  }

  @Override
  protected Expr compute(Expr e) {
    if (e.is(Kind.CHOICE) && e.hasWave() && e.equals(algebra.meanSymbol())) {
      return standIn("zero mode", algebra.number(0));
    }
    if (e.is(Builtin.REGULAR)) {
      return of(e.operand(0));
    }
    if (!e.is(Kind.SUM) || algebra.dimensions() == 1) {
      return e.with(of(e.operands()));
    }
    Set<Expr> terms = new LinkedHashSet<>(e.operands());
    for (Expr term : e.operands()) {
      for (Expr factor : term.factors()) {
        if (terms.contains(term)) {
          gather(term, factor, terms);
        }
      }
    }
    return algebra.sum(of(List.copyOf(terms)));
  }

  /** If the factor is the x part of such a sum and the other parts are there, replaces them all. */
  private void gather(Expr term, Expr factor, Set<Expr> terms) {
    Expr base = factor.base();
    boolean square = factor.exponent() == 2;
    boolean acts = base.is(Kind.JET) || base.is(Kind.APPLY);
    int order = square ? 1 : 2;
    IntFunction<Expr> part;
    Expr whole;
    if (square && base.is(Kind.WAVE) && base.axis() == 0) {
      part = axis -> algebra.leaf(Kind.WAVE, axis, "").pow(2);
      whole = standIn("k", algebra.number(0));
    } else if (acts && (square || factor.equals(base)) && base.action().x() >= order) {
      Action inner = base.action().along(0, -order);
      part = axis -> acted(base, inner.along(axis, order)).pow(factor.exponent());
      whole = standIn(square ? "|grad|" : "laplacian", of(acted(base, inner)));
    } else {
      return;
    }
    Expr weight = term.over(factor);
    List<Expr> parts = IntStream.range(0, algebra.dimensions())
        .mapToObj(part)
        .map(weight::times)
        .toList();
    if (terms.containsAll(parts)) {
      parts.forEach(terms::remove);
      terms.add(weight.times(whole));
    }
  }

  private Expr acted(Expr like, Action action) {
    return like.is(Kind.JET)
        ? algebra.jet(like.field(), action)
        : algebra.apply(action, 0, like.operand(0));
  }
}
