package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The derivative in one direction, from given rates of the leaves. It passes through what is linear
 * and into the branches of an {@code if}, and hands every term to Symja as a {@link TermShape}.
 */
public final class Derivative extends Pass<Expr> {
  private final Predicate<Expr> moves;
  private final UnaryOperator<Expr> ofLeaf;
  private final boolean spatial;

  /** An extreme over the grid, or a value at a moving point, has no formula for its rate of change. */
  static final class NotDifferentiable extends RuntimeException {}

  private Derivative(Predicate<Expr> moves, UnaryOperator<Expr> ofLeaf, boolean spatial) {
    this.moves = moves;
    this.ofLeaf = ofLeaf;
    this.spatial = spatial;
  }

  /** The partial derivative for one jet. */
  public static Derivative byJet(Expr jet) {
    return new Derivative(jet::sharesJetWith, leaf -> jet.algebra().number(1), false);
  }

  /** The rate of change when each jet moves at the given rate. */
  public static Derivative along(UnaryOperator<Expr> rateOfJet) {
    return new Derivative(Expr::hasField, rateOfJet, false);
  }

  static Derivative inTime() {
    return new Derivative(Expr::hasTime, leaf -> leaf.algebra().number(1), false);
  }

  /** The whole derivative in time, of the fields too. */
  static Derivative withRates() {
    return new Derivative(
        e -> e.hasTime() || e.hasField(),
        leaf -> leaf.is(Kind.TIME)
            ? leaf.algebra().number(1)
            : leaf.algebra()
                .apply(leaf.action(), 0, leaf.algebra().leaf(Kind.RATE, leaf.field(), "")),
        false);
  }

  /** The derivative along an axis. It is spectral only for what has no formula. */
  static Derivative inSpace(int axis) {
    return new Derivative(e -> e.variesAlong(axis), leaf -> inSpace(leaf, axis), true);
  }

  private static Expr inSpace(Expr leaf, int axis) {
    Algebra algebra = leaf.algebra();
    Action raised = leaf.action().along(axis, 1);
    return switch (leaf.kind()) {
      case COORDINATE -> algebra.number(1);
      case JET -> algebra.jet(leaf.field(), raised);
      case APPLY -> algebra.apply(raised, leaf.oddAxes(), leaf.operand(0));
      default -> algebra.apply(raised, 0, leaf);
    };
  }

  /** The partial derivative of a power or a function for one operand, at a value of that one. */
  static Expr inOperand(Expr e, int position, Expr at) {
    TermShape shape = new TermShape(e.algebra(), operand -> false);
    return ask(
        e.algebra(),
        shape,
        shape.inOperand(e, position, at),
        operand -> e.algebra().number(1));
  }

  @Override
  protected Expr compute(Expr e) {
    if (!moves.test(e)) {
      return e.algebra().number(0);
    }
    if (e.operands().isEmpty() || (spatial && e.is(Kind.APPLY))) {
      return ofLeaf.apply(e);
    }
    return switch (e.kind()) {
      case SUM, APPLY, MEAN, INTEGRAL, HOLD -> e.with(of(e.operands()));
      case CHOICE -> e.operand(0).choose(of(e.operand(1)), of(e.operand(2)));
      case MAXIMUM, MINIMUM -> throw new NotDifferentiable();
      case AT -> atPoint(e);
      case PRODUCT -> product(e);
      default -> Conventions.isExtreme(e) ? of(Conventions.asChoice(e)) : term(e);
    };
  }

  private Expr atPoint(Expr e) {
    List<Expr> operands = new ArrayList<>(e.operands());
    if (operands.stream().skip(1).anyMatch(moves)) {
      throw new NotDifferentiable();
    }
    operands.set(0, of(operands.get(0)));
    return e.with(operands);
  }

  /** A constant times one part that moves is linear in that part. */
  private Expr product(Expr e) {
    List<Expr> factors = new ArrayList<>(e.operands());
    int moving = -1;
    for (int i = 0; i < factors.size(); i++) {
      if (moves.test(factors.get(i))) {
        if (moving >= 0) {
          return term(e);
        }
        moving = i;
      }
    }
    factors.set(moving, of(factors.get(moving)));
    return e.with(factors);
  }

  private Expr term(Expr e) {
    TermShape shape = new TermShape(e.algebra(), moves);
    return ask(e.algebra(), shape, shape.of(e), this::of);
  }

  /** Symja's derivative of a term, with the dummies and their rates filled in. */
  private static Expr ask(
      Algebra algebra, TermShape shape, FullForm term, UnaryOperator<Expr> rate) {
    FormReader reader = new FormReader(algebra, form -> switch (form.head()) {
      case "Rate" -> rate.apply(shape.meaning(form.operand(0)));
      case "Slope" ->
        Conventions.slope(shape.meaning(form.operand(0)), (int) form.operand(1).number());
      default -> form.isDummy() ? shape.meaning(form) : null;
    });
    return reader.read(algebra.ask(FullForm.of("D", term, FullForm.T)));
  }
}
