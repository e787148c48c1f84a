package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A forcing that depends on the fields.
 *
 * @param links its part that is linear with constant coefficients, which the schemes take implicitly
 * @param rest all else, perhaps 0
 * @param rates the fields whose rates either part uses
 */
public record Response(List<Link> links, Expr rest, List<Integer> rates) {
  /** {@code hasBulk} tells whether a field's μ has a part F′. */
  static Response of(int field, Expr forcing, int walls, IntPredicate hasBulk) {
    Algebra algebra = forcing.algebra();
    List<Link> links = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    new WeightedParts().of(forcing).forEach((part, weight) -> {
      List<Link> own = new ArrayList<>();
      if (collect(field, part, Action.IDENTITY, weight, own)
          && own.stream().allMatch(link -> (link.action().oddAxes() & walls) == 0)) {
        links.addAll(own);
        for (Link link : own) {
          if (link.role() == Link.Role.POTENTIAL && hasBulk.test(link.column())) {
            rest.add(link.coefficient()
                .times(
                    algebra.apply(link.action(), 0, algebra.leaf(Kind.MU, link.column(), "bulk"))));
          }
        }
      } else {
        rest.add(weight.times(part));
      }
    });
    return new Response(links, algebra.sum(rest), ratesIn(forcing));
  }

  public static List<Integer> ratesIn(Expr e) {
    return Expr.nodes(List.of(e)).stream()
        .filter(node -> node.is(Kind.RATE))
        .map(Expr::field)
        .sorted()
        .toList();
  }

  /** Whether an action on a part is wholly linear; if so, adds its links. */
  private static boolean collect(
      int field, Expr part, Action outer, Expr weight, List<Link> links) {
    if (part.is(Kind.JET) || part.is(Kind.MU) || part.is(Kind.RATE)) {
      Link.Role role = part.is(Kind.JET)
          ? Link.Role.STATE
          : part.is(Kind.MU) ? Link.Role.POTENTIAL : Link.Role.RATE;
      links.add(new Link(role, field, part.field(), outer.after(part.action()), weight));
      return true;
    }
    if (!part.is(Kind.APPLY)) {
      return false;
    }
    Action both = outer.after(part.action());
    return new WeightedParts()
        .of(part.operand(0)).entrySet().stream()
            .allMatch(inner ->
                collect(field, inner.getKey(), both, weight.times(inner.getValue()), links));
  }
}
