package org.gflow.internal.derive;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a multiplier or a mean acts on in an energy, where that is not linear in the fields. It has jets as a field does, so that F stays a function of jets.
 *
 * @param field the number that stands for it in its jets
 * @param operand a function of the jets of the fields, and of the inner expressions before it
 * @param oddAxes the walls across which it is odd
 */
public record Inner(int field, Expr operand, int oddAxes) {
  /** The number of the first, beyond that of any field. */
  static final int FIRST = 1000;

  /** Every jet in the roots and in their inner expressions. */
  public static Set<Expr> jetsIn(Collection<Expr> roots) {
    Set<Expr> found = new LinkedHashSet<>();
    Deque<Expr> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      for (Expr node : Expr.nodes(List.of(open.remove()))) {
        if (node.is(Kind.JET) && found.add(node) && node.isInner()) {
          open.add(node.algebra().inner(node).operand);
        }
      }
    }
    return found;
  }

  /** Those that the roots use, each after those that it uses itself. */
  public static List<Inner> in(Collection<Expr> roots) {
    return jetsIn(roots).stream()
        .filter(Expr::isInner)
        .map(jet -> jet.algebra().inner(jet))
        .distinct()
        .sorted(Comparator.comparingInt(Inner::field))
        .toList();
  }

  /** The same expression as a formula, with each inner one written out under its operator. */
  public static Expr unfold(Expr e) {
    Algebra algebra = e.algebra();
    return new Substitution(Kind.JET, jet -> {
          if (!jet.isInner()) {
            return jet;
          }
          Expr operand = unfold(algebra.inner(jet).operand);
          return algebra.isMean(jet.action())
              ? operand.under(Kind.MEAN)
              : algebra.apply(jet.action(), algebra.inner(jet).oddAxes, operand);
        })
        .of(e);
  }
}
