package org.gflow.internal.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.derive.Pass;

/**
 * Marks with {@link Kind#HOLD} the pieces of a formula that get a method of their own: parts of a
 * formula too long for one, and functions of one coordinate, which need only a short table.
 */
public final class Pieces extends Pass<Expr> {
  /** A piece has at most three operands of this weight, and a unit is at most 12 bytes. */
  private static final int HEAVY = 150;

  private static final int MOST_TABLES = 32;

  private int tables;

  /** Whether a formula's loop reads it instead of computing it. */
  public static boolean isInput(Expr e) {
    return e.operands().isEmpty()
        || e.is(Kind.HOLD)
        || e.is(Kind.APPLY)
        || e.kind().isReduction();
  }

  /** Whether its array holds one axis instead of the whole grid. */
  public static boolean isTable(Expr e) {
    return e.onlyAxis() >= 0 && e.algebra().dimensions() > 1;
  }

  /** The inputs of the loop that computes the expression, without numbers and parameters. */
  public static List<Expr> inputs(Expr e) {
    return reach(List.of(e)).stream()
        .filter(node -> isInput(node) && !node.isGiven())
        .toList();
  }

  @Override
  protected Expr compute(Expr e) {
    List<Expr> operands = of(e.operands());
    Expr rebuilt = e.with(e.is(Kind.SUM) || e.is(Kind.PRODUCT) ? chain(e, operands) : operands);
    boolean costly = e.kind().isFunction() || (e.is(Kind.POWER) && !e.operand(1).isWhole());
    boolean table = costly && isTable(e) && tables++ < MOST_TABLES;
    return table || weight(List.of(rebuilt)) > HEAVY ? hold(rebuilt) : rebuilt;
  }

  /** Gathers the first operands of a long sum or product into one piece, again and again. */
  private static List<Expr> chain(Expr e, List<Expr> operands) {
    Algebra algebra = e.algebra();
    List<Expr> batch = new ArrayList<>();
    for (Expr operand : operands) {
      if (batch.size() > 1 && weight(batch) > HEAVY) {
        Expr piece = hold(e.is(Kind.SUM) ? algebra.sum(batch) : algebra.product(batch));
        batch = new ArrayList<>(List.of(piece));
      }
      batch.add(operand);
    }
    return batch;
  }

  private static Expr hold(Expr e) {
    Expr zero = e.algebra().number(0);
    return e.kind().isCondition()
        ? zero.below(e.choose(zero.plus(1), zero).under(Kind.HOLD))
        : e.under(Kind.HOLD);
  }

  private static int weight(List<Expr> roots) {
    int weight = 0;
    for (Expr node : reach(roots)) {
      weight += isInput(node) ? (node.isGiven() ? 0 : 4) : node.operands().size();
    }
    return weight;
  }

  private static Set<Expr> reach(List<Expr> roots) {
    Set<Expr> found = new LinkedHashSet<>(roots);
    Deque<Expr> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      Expr e = open.remove();
      if (!isInput(e)) {
        e.operands().stream().filter(found::add).forEach(open::add);
      }
    }
    return found;
  }
}
