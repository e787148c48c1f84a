package org.gflow.internal.derive;

import java.util.function.DoubleFunction;
import org.gflow.internal.function.Builtin;

/**
 * Finds out whether the jump of a {@code sign}, {@code floor} or {@code mod} shows in an expression, as it
 * does in sign(u) but not in u sign(u). It looks along a few lines in the space of the jets, so a jump that
 * it finds is real, and one that it misses is left to the run, as that of an {@code if} is.
 */
final class Jumps {
  private static final int LINES = 6;

  /** The stretches of each line. Their ends are spaced by a factor, on both sides of its middle. */
  private static final int STRETCHES = 48;

  private static final int HALVINGS = 44;

  private final Defaults defaults;

  Jumps(Defaults defaults) {
    this.defaults = defaults;
  }

  /** What changes sign at each jump of a call. */
  static Expr distance(Expr call) {
    return call.is(Builtin.SIGN) ? call.operand(0) : steps(call).times(Math.PI).under(Builtin.SIN);
  }

  private static Expr steps(Expr call) {
    return call.is(Builtin.MOD) ? call.operand(0).over(call.operand(1)) : call.operand(0);
  }

  /** Whether {@code whole} jumps where {@code call} does. */
  boolean shows(Expr call, Expr whole) {
    Expr branch = call.is(Builtin.MOD) ? steps(call).under(Builtin.FLOOR) : call;
    for (int trial = 0; trial < LINES; trial++) {
      DoubleFunction<Sample> line = line(trial);
      for (int i = -STRETCHES / 2; i < STRETCHES / 2; i++) {
        if (jumpsWithin(line, Math.sinh(i / 3.0), Math.sinh((i + 1) / 3.0), branch, whole)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A jump keeps its height as the stretch around it shrinks. */
  private static boolean jumpsWithin(
      DoubleFunction<Sample> line, double from, double to, Expr branch, Expr whole) {
    double first = line.apply(from).of(branch);
    if (!(Math.abs(line.apply(to).of(branch) - first) > 0)) {
      return false;
    }
    double low = from;
    double high = to;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (line.apply(middle).of(branch) == first) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double gap = (to - from) * 1e-10;
    double near =
        Math.abs(line.apply(high + gap).of(whole) - line.apply(low - gap).of(whole));
    double far = Math.abs(
        line.apply(high + 100 * gap).of(whole) - line.apply(low - 100 * gap).of(whole));
    double size = Math.abs(line.apply(from).of(whole)) + Math.abs(line.apply(to).of(whole));
    return near > 1e-9 * size && Math.abs(far - near) < 0.1 * near;
  }

  private DoubleFunction<Sample> line(int trial) {
    return place -> new Sample(leaf -> {
      double share = Sample.scatter(leaf, trial);
      if (leaf.is(Kind.PARAMETER)) {
        return defaults.parameter(leaf);
      }
      if (leaf.is(Kind.COORDINATE)) {
        return defaults.along(leaf.axis(), share);
      }
      return leaf.hasField() ? share + place * (Sample.scatter(leaf, LINES + trial) - 0.5) : share;
    });
  }
}
