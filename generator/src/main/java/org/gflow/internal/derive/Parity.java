package org.gflow.internal.derive;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gflow.internal.function.Builtin;

/**
 * The walled axes across which an expression is odd, a bit for each; or {@link #MIXED}. It cannot
 * see the derivatives of formulas, which {@link WallParts} does.
 */
final class Parity extends Pass<Integer> {
  static final int MIXED = -1;

  private final int walls;

  Parity(int walls) {
    this.walls = walls;
  }

  /** A field and a function of the coordinates are even: they live in the cosine basis. */
  @Override
  protected Integer compute(Expr e) {
    if (walls == 0 || !e.varies()) {
      return 0;
    }
    if (e.is(Kind.JET) || e.is(Kind.APPLY)) {
      return (e.action().oddAxes()
              ^ (e.is(Kind.APPLY) ? e.oddAxes() : e.algebra().oddAxesOfField(e)))
          & walls;
    }
    List<Integer> parts = of(e.operands());
    if (parts.contains(MIXED)) {
      return MIXED;
    }
    int ifAllEven = parts.stream().allMatch(part -> part == 0) ? 0 : MIXED;
    return switch (e.kind()) {
      case SUM -> shared(e.operands());
      case CHOICE -> parts.get(0) == 0 ? shared(e.operands().subList(1, 3)) : MIXED;
      case PRODUCT -> parts.stream().reduce(0, (a, b) -> a ^ b);
      case POWER -> e.operand(1).isWhole() ? (e.exponent() % 2 == 0 ? 0 : parts.get(0)) : ifAllEven;
      case HOLD -> parts.get(0);
      case CALL -> ofCall(e.function(), parts);
      default -> ifAllEven;
    };
  }

  /** The parity of a function, from those of its arguments. */
  static int ofCall(Builtin function, List<Integer> arguments) {
    int first = arguments.get(0);
    if (first == MIXED || arguments.stream().skip(1).anyMatch(other -> other != 0)) {
      return MIXED;
    }
    return switch (function.traits().symmetry()) {
      case ODD -> first;
      case EVEN -> 0;
      case NONE -> first == 0 ? 0 : MIXED;
    };
  }

  private int shared(List<Expr> terms) {
    Set<Integer> parities = new HashSet<>();
    for (Expr term : terms) {
      if (!term.is(0)) {
        parities.add(of(term));
      }
    }
    return parities.size() == 1 ? parities.iterator().next() : MIXED;
  }
}
