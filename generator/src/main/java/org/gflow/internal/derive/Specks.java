package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gflow.internal.function.Builtin;

/**
 * Finds the fields of draws that stand where one number is meant: as a centre, a radius, a phase or an
 * angle. {@code (x - random(0, 100))^2} has another centre at every point, and so gives specks. Noise that
 * is added to a profile, or that roughens an interface a little, is left alone.
 */
final class Specks {
  /** A draw that moves a profile by this share of the box does more than roughen it. */
  private static final double FAR = 0.04;

  private static final int NONLINEAR = 2;

  private final Defaults defaults;
  private final Set<Expr> found = new LinkedHashSet<>();

  /** The degree in the coordinates, up to {@link #NONLINEAR}. A distance counts as linear. */
  private final Pass<Integer> degree = new Pass<>() {
    @Override
    protected Integer compute(Expr e) {
      if (isOpaque(e)) {
        return e.is(Kind.COORDINATE) ? 1 : 0;
      }
      List<Integer> parts = of(e.operands());
      int highest = parts.stream().reduce(0, Math::max);
      if (e.is(Kind.SUM) || e.is(Builtin.MOD) || isDistance(e)) {
        return isDistance(e) ? Math.min(highest, 1) : highest;
      }
      return Math.min(
          NONLINEAR,
          e.is(Kind.PRODUCT) ? parts.stream().reduce(0, Integer::sum) : NONLINEAR * highest);
    }
  };

  /** The draws that act point by point. */
  private final Pass<Set<Expr>> draws = new Pass<>() {
    @Override
    protected Set<Expr> compute(Expr e) {
      Set<Expr> all = new LinkedHashSet<>(isDraws(e) ? List.of(e) : List.of());
      if (!isOpaque(e)) {
        of(e.operands()).forEach(all::addAll);
      }
      return all;
    }
  };

  private Specks(Defaults defaults) {
    this.defaults = defaults;
  }

  /** The leaves of such draws in the initial states. */
  static Set<Expr> in(List<Expr> initial, Defaults defaults) {
    Specks specks = new Specks(defaults);
    Expr.nodes(initial).forEach(specks::visit);
    return specks.found;
  }

  static boolean isDraws(Expr e) {
    return e.is(Kind.UNIFORM) || e.is(Kind.NORMAL);
  }

  private static boolean isOpaque(Expr e) {
    return e.operands().isEmpty() || e.is(Kind.APPLY) || e.kind().isReduction();
  }

  private boolean isDistance(Expr e) {
    Expr square = e.exponent() == 0.5 ? e.operand(0) : null;
    return square == null
        ? e.is(Builtin.ABS) && degree.of(e.operand(0)) == 1
        : square.terms().stream().allMatch(this::isSquaredOffset);
  }

  private boolean isSquaredOffset(Expr term) {
    return term.factors().stream()
        .allMatch(factor ->
            degree.of(factor) == 0 || (factor.exponent() == 2 && degree.of(factor.base()) == 1));
  }

  private void visit(Expr e) {
    if (isOpaque(e) || draws.of(e).isEmpty()) {
      return;
    }
    Expr a = e.operand(0);
    if (e.is(Kind.LESS) || e.is(Kind.LESS_OR_EQUAL)) {
      visitComparison(a, e.operand(1));
    } else if (degree.of(a) == 1) {
      visitPosition(e, a);
    }
  }

  /** Against a scaled coordinate a draw may be a probability. Against a distance or a bare coordinate it is a length. */
  private void visitComparison(Expr left, Expr right) {
    Expr gap = left.minus(right);
    if (isSquaredDistance(left) || isSquaredDistance(right)) {
      addIfFar(left.pow(0.5).minus(right.pow(0.5)), FAR, 0);
    } else if (degree.of(gap) == 1
        && (isRadial(gap) || left.is(Kind.COORDINATE) || right.is(Kind.COORDINATE))) {
      addIfFar(gap, FAR, 0);
    }
  }

  private boolean isSquaredDistance(Expr e) {
    return degree.of(e) > 0 && e.terms().stream().allMatch(this::isSquaredOffset);
  }

  /** {@code e} is a function of {@code a}, which is linear in the coordinates. */
  private void visitPosition(Expr e, Expr a) {
    if (e.exponent() == 2 || e.is(Builtin.ABS)) {
      if (isRadial(a)) {
        addIfFar(a, FAR, 0);
      } else if (a.is(Kind.SUM)) {
        found.addAll(draws.of(a));
      }
    } else if (e.is(Kind.CALL) && !Conventions.isExtreme(e)) {
      // A function changes over about 1 in its argument, and a wave repeats within the box.
      addIfFar(a, e.is(Builtin.SIN) || e.is(Builtin.COS) ? 0 : FAR, e.is(Builtin.MOD) ? 0 : 1);
    }
  }

  private boolean isRadial(Expr term) {
    return Expr.nodes(List.of(term)).stream()
        .anyMatch(node -> degree.of(node) == 1 && isDistance(node));
  }

  /** Adds the draws that move a position by more than a share of its range, and by {@code least} or more. */
  private void addIfFar(Expr position, double share, double least) {
    List<Double> across = new ArrayList<>();
    for (int corner = 0; corner < 27; corner++) {
      across.add(value(position, corner, position, 0.5));
    }
    double range = across.stream().reduce(Math::max).orElseThrow()
        - across.stream().reduce(Math::min).orElseThrow();
    for (Expr draw : draws.of(position)) {
      double middle = value(position, 26, draw, 0.5);
      double shift = Math.abs(value(position, 26, draw, 0) - middle)
          + Math.abs(value(position, 26, draw, 1) - middle);
      if (shift > share * range && shift >= least) {
        found.add(draw);
      }
    }
  }

  /** At one of the 3³ ends and middles of the axes, with one draw at a given value. */
  private double value(Expr position, int corner, Expr draw, double drawn) {
    return new Sample(leaf -> switch (leaf.kind()) {
          case PARAMETER -> defaults.parameter(leaf);
          case COORDINATE ->
            defaults.along(leaf.axis(), corner / (int) Math.pow(3, leaf.axis()) % 3 / 2.0);
          default -> leaf.equals(draw) ? drawn : 0.5;
        })
        .of(position);
  }
}
