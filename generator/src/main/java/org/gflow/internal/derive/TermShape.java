package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gflow.internal.function.Traits;

/**
 * One of a model's terms as Symja sees it: κ(u − 0.3)²(0.7 − u)² is v0 (v1 v2(t) + v3)² (v4 v2(t) +
 * v5)². What stays constant is a dummy, even a factor of 1, and what moves is an unknown function of
 * t. So terms that differ only in their names and numbers have one shape, and Symja can neither
 * round a decimal nor multiply out a factored form.
 *
 * <p>A shape has a bounded size, which bounds Symja's time for it. A part that does not fit is an
 * unknown function too, and a term of its own.
 */
final class TermShape {
  /** A longer product is two halves, since its derivative grows as the square of its length. */
  private static final int MOST_FACTORS = 8;

  /** How many factors the parts of a term may add to it. */
  private static final int ROOM = 12;

  private final Algebra algebra;
  private final Predicate<Expr> moves;
  private final List<Expr> dummies = new ArrayList<>();
  private final Map<Expr, FullForm> unknowns = new HashMap<>();
  private int room = ROOM;
  private boolean hasFunction;

  TermShape(Algebra algebra, Predicate<Expr> moves) {
    this.algebra = algebra;
    this.moves = moves;
  }

  /** What a dummy of this shape stands for. */
  Expr meaning(FullForm dummy) {
    return dummies.get(dummy.dummyNumber());
  }

  /** The shape of a product, a power or a function. */
  FullForm of(Expr term) {
    if (term.is(Kind.PRODUCT)) {
      return product(term);
    }
    if (Conventions.govern(term)) {
      List<FullForm> arguments = term.operands().stream().map(this::closed).toList();
      return unknowns.computeIfAbsent(term, e -> dummy(e, arguments.toArray(new FullForm[0])));
    }
    if (term.is(Kind.POWER)) {
      return power(term);
    }
    hasFunction = true;
    return call(term, term.operands().stream().map(this::argument).toList());
  }

  /** The shape of a power or a function in which one operand moves, from the given value. */
  FullForm inOperand(Expr e, int position, Expr at) {
    List<FullForm> operands = new ArrayList<>();
    for (Expr operand : e.operands()) {
      operands.add(operands.size() == position ? dummy(at, FullForm.T) : dummy(operand));
    }
    return e.is(Kind.POWER) ? new FullForm("Power", operands) : call(e, operands);
  }

  private static FullForm call(Expr e, List<FullForm> arguments) {
    Traits traits = e.function().traits();
    List<FullForm> ordered = new ArrayList<>(arguments);
    if (traits.symjaReverses()) {
      Collections.reverse(ordered);
    }
    return new FullForm(Objects.requireNonNull(traits.symjaHead(), e.function().word()), ordered);
  }

  private FullForm argument(Expr e) {
    return moves.test(e) && !e.is(Kind.SUM) && fits(e) ? product(e) : part(e);
  }

  private FullForm part(Expr e) {
    if (!moves.test(e) || unknowns.containsKey(e) || !opens(e) || !fits(e)) {
      return closed(e);
    }
    return e.is(Kind.SUM) ? sum(e) : of(e);
  }

  /** Takes room for the factors of its terms, if there is enough. Constants need none. */
  private boolean fits(Expr e) {
    long size = e.terms().stream()
        .flatMap(term -> term.factors().stream())
        .filter(moves)
        .count();
    if (size > room) {
      return false;
    }
    room -= (int) size;
    return true;
  }

  /**
   * A long sum stays whole, as it does in the graph. A shape holds one function, since Symja would
   * join two, as in exp(a) exp(b), and their values would no longer be shared.
   */
  private boolean opens(Expr e) {
    return switch (e.kind()) {
      case SUM -> e.operands().size() <= Algebra.LONGEST_MERGED_SUM;
      case POWER -> !Conventions.govern(e);
      case CALL -> !hasFunction && !Conventions.govern(e);
      default -> false;
    };
  }

  private FullForm sum(Expr e) {
    List<FullForm> terms = new ArrayList<>();
    for (Expr term : moving(e.operands())) {
      terms.add(product(term));
    }
    terms.add(dummy(algebra.sum(constant(e.operands()))));
    return new FullForm("Plus", terms);
  }

  private FullForm product(Expr e) {
    List<FullForm> factors = new ArrayList<>();
    factors.add(dummy(algebra.product(constant(e.factors())).times(e.coefficient())));
    List<Expr> moving = moving(e.factors());
    if (moving.size() > MOST_FACTORS) {
      int half = moving.size() / 2;
      factors.add(closed(algebra.product(moving.subList(0, half))));
      factors.add(closed(algebra.product(moving.subList(half, moving.size()))));
    } else {
      moving.forEach(factor -> factors.add(part(factor)));
    }
    return new FullForm("Times", factors);
  }

  /** Only a sum shows under a power: Symja would spread it over a product, and turn 1/cosh to sech. */
  private FullForm power(Expr e) {
    Expr base = e.operand(0);
    Expr n = e.operand(1);
    return FullForm.of(
        "Power",
        base.is(Kind.SUM) ? part(base) : closed(base),
        n.isWhole() ? FullForm.of((int) n.value()) : dummy(n));
  }

  /** In an order that depends little on how the user wrote them. */
  private List<Expr> moving(List<Expr> operands) {
    return operands.stream()
        .filter(moves)
        .sorted(Comparator.comparing((Expr e) -> e.withoutCoefficient().base().kind())
            .thenComparingDouble(e -> e.withoutCoefficient().exponent()))
        .toList();
  }

  private List<Expr> constant(List<Expr> operands) {
    return operands.stream().filter(moves.negate()).toList();
  }

  private FullForm closed(Expr e) {
    return moves.test(e) ? unknowns.computeIfAbsent(e, key -> dummy(e, FullForm.T)) : dummy(e);
  }

  private FullForm dummy(Expr meaning, FullForm... arguments) {
    dummies.add(meaning);
    return FullForm.dummy(dummies.size() - 1, arguments);
  }
}
