package org.gflow.internal.lower;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.derive.Algebra;
import org.gflow.internal.derive.Answers;
import org.gflow.internal.derive.Budget;
import org.gflow.internal.derive.Expr;
import org.gflow.internal.derive.Kind;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.lower.Output.Use;

/**
 * What a scheme computes in each mode of one field: the one description of its linear solve, from
 * which the scalar and the vector loops are written. A term that is absent is the number 0 here, and
 * so leaves no trace in them. The runtime's {@code ModeBlock} and {@code ModeSums} have the names.
 */
public final class ModeKernels {
  private final TimeScheme scheme;
  private final Algebra algebra;
  private final Lowering lowering;
  private final Map<Op, Slot> loads = new LinkedHashMap<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Expr zero, h, a, c, reach, linear, mobility;

  private ModeKernels(TimeScheme scheme) {
    this.scheme = scheme;
    algebra = new Algebra(1, new Budget(Duration.ofDays(1)), new Answers());
    lowering = new Lowering(algebra, e -> false, List.of());
    zero = algebra.number(0);
    h = argument("block.h");
    a = scheme.hasMemory() ? argument("a") : algebra.number(1);
    c = scheme.hasMemory() ? argument("c") : zero;
    reach = scheme.extrapolates() ? argument("block.reach") : zero;
    mobility = load("mobility", "G");
    linear = load("linear", "L");
  }

  /** The least stabiliser that is stable. */
  public static Stage stabilize(TimeScheme scheme, boolean vector) {
    ModeKernels kernel = new ModeKernels(scheme);
    kernel.stabilize();
    return kernel.stage(vector);
  }

  /** p, q and all the sums, for a constant mobility. It first adds the last step, if that is due. */
  public static Stage solve(TimeScheme scheme, boolean stabilized, boolean forced, boolean vector) {
    ModeKernels kernel = new ModeKernels(scheme);
    kernel.solve(stabilized, forced);
    return kernel.stage(vector);
  }

  /** The sums but the dissipation, for a given p and q. */
  public static Stage sum(TimeScheme scheme) {
    ModeKernels kernel = new ModeKernels(scheme);
    Expr u = kernel.load("state", "u");
    Explicit known =
        kernel.explicit(u, kernel.load("lastStep", "dLast"), kernel.load("stabilizer", "S"));
    kernel.sums(known, kernel.load("p", "p"), kernel.load("q", "q"));
    return kernel.stage(false);
  }

  /** What is known before the solve. */
  private record Explicit(Expr u, Expr dLast, Expr stabilizer, Expr v, Expr force, Expr g) {}

  private void stabilize() {
    Expr rate = constant("rate", h.pow(-1));
    Expr least = named(
        "least",
        "what the scheme needs to be stable",
        load("curvature", "H")
            .times(scheme.ofH)
            .plus(linear.times(scheme.ofL))
            .minus(rate.over(mobility)));
    Expr floor = named(
        "floor",
        "max(0, -L)",
        linear.under(Builtin.ABS).minus(linear).under(Kind.HOLD).times(0.5));
    store("stabilizer", floor.below(least).choose(least, floor));
  }

  private void solve(boolean stabilized, boolean forced) {
    Expr dLast = named(
        "dLast",
        "the last increment, u^n - u^(n-1)",
        load("lastStep", "pLast").plus(argument("block.lastS").times(load("lastQ", "qLast"))));
    Expr u =
        named("u", "u^n", load("state", "uStored").plus(argument("block.behind").times(dLast)));
    store("lastStep", dLast);
    store("state", u);
    Explicit known = explicit(u, dLast, stabilized ? load("stabilizer", "S") : zero);
    Expr rate = constant("rate", a.over(h));
    Expr implicit = named(
        "implicit",
        "theta (L + S)",
        linear.plus(known.stabilizer).under(Kind.HOLD).times(scheme.theta));
    Expr chi = named("chi", "a/h + theta G (L + S)", rate.plus(mobility.times(implicit)));
    Expr inverse = named("inverse", "-1/chi", algebra.number(-1).over(chi));
    Expr muStar = named("muStar", "mu, but for the increment", linear.times(u).plus(known.force));
    Expr drive =
        constant("memory", c.over(h)).times(dLast).plus(forced ? load("forcing", "f") : zero);
    Expr p = named(
        "p",
        "(c dLast/h + f - G muStar) / chi: the increment at eta = 1",
        mobility.times(muStar).minus(drive.under(Kind.HOLD)).under(Kind.HOLD).times(inverse));
    Expr q = named("q", "-G g / chi: its slope in eta", mobility.times(known.g).times(inverse));
    store("p", p);
    store("q", q);
    sums(known, p, q);
    // G times the slope of μ in η is −(a/h) q, which gives two of these cheaply.
    Expr mu = named("mu", "at eta = 1", muStar.plus(implicit.times(p)));
    Expr muSlope = named("muSlope", "its slope in eta", known.g.plus(implicit.times(q)));
    sum(8, "loss0", "(G mu, mu)", mobility.times(mu).under(Kind.HOLD).times(mu));
    sum(9, "loss1", "", q.times(mu).times(rate).times(-2));
    sum(10, "loss2", "", q.times(muSlope).times(rate).times(-1));
  }

  /** Su cancels in p, and would take its digits along where S is huge, so it is kept out of the force. */
  private Explicit explicit(Expr u, Expr dLast, Expr stabilizer) {
    Expr force = named(
        "force",
        "F'(u*) - S (u* - u^n)",
        load("slope", "dF").minus(stabilizer.times(reach).times(dLast)));
    Expr v = named("v", "what S acts on", argument("block.ofState").times(u));
    Expr g =
        named("g", "the shifted F'(u*), which eta multiplies", force.minus(stabilizer.times(v)));
    return new Explicit(u, dLast, stabilizer, v, force, g);
  }

  private void sums(Explicit known, Expr p, Expr q) {
    Expr s = known.stabilizer;
    Expr dLast = known.dLast;
    Expr lagged = named("lagged", "", constant("lag", c.over(a)).times(dLast));
    sum(
        0,
        "work0",
        "(g, a d - c dLast)",
        known.g.times(p.minus(lagged).under(Kind.HOLD)).times(a));
    sum(1, "work1", "", known.g.times(q).times(a));
    Expr square = q.pow(2).under(Kind.HOLD);
    Expr earlier = midpoint(known.v, dLast.times(-1)).times(lagged);
    sum(
        2,
        "shift0",
        "a (S (v + d/2), d) - c (S (v - dLast/2), dLast)",
        s.times(midpoint(known.v, p).times(p).minus(earlier).under(Kind.HOLD)).times(a));
    sum(
        3,
        "shift1",
        "",
        s.times(known.v.plus(p).under(Kind.HOLD).times(q).under(Kind.HOLD)).times(a));
    sum(4, "shift2", "", s.times(square).times(a).times(0.5));
    sum(5, "change0", "(L (u + d/2), d)", linear.times(midpoint(known.u, p)).times(p));
    sum(6, "change1", "", linear.times(known.u.plus(p).under(Kind.HOLD)).times(q));
    sum(7, "change2", "", linear.times(square).times(0.5));
    sum(
        11,
        "energy",
        "(L u, u)/2",
        linear.times(known.u).under(Kind.HOLD).times(known.u).times(0.5));
  }

  private static Expr midpoint(Expr start, Expr change) {
    return start.plus(change.times(0.5)).under(Kind.HOLD);
  }

  private Stage stage(boolean vector) {
    return new Stage(vector, loads, outputs);
  }

  private Expr load(String span, String name) {
    Expr leaf = algebra.leaf(Kind.SPAN, -1, span);
    loads.put(lowering.of(leaf), Slot.only(span));
    lowering.label(leaf, Label.of(name, ""));
    return leaf;
  }

  private Expr argument(String code) {
    return algebra.leaf(Kind.ARGUMENT, 0, code);
  }

  /** A value that has just become another one, for want of a term, keeps that one's name. */
  private Expr named(String name, String formula, Expr value) {
    Expr held = value.is(Kind.HOLD) ? value : value.under(Kind.HOLD);
    lowering.label(held, Label.of(name, formula));
    return held;
  }

  private Expr constant(String name, Expr value) {
    Expr held = value.under(Kind.HOLD);
    lowering.label(held, Label.ifShared(name));
    return held;
  }

  private void store(String span, Expr value) {
    outputs.add(
        new Output(Use.STORE, Slot.only(span), lowering.of(value), lowering.of(algebra.number(1))));
  }

  private void sum(int index, String name, String formula, Expr value) {
    if (!value.is(0)) {
      outputs.add(lowering.sum(index, value).named(name, formula));
    }
  }
}
