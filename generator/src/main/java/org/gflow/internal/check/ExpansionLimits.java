package org.gflow.internal.check;

import org.gflow.internal.syntax.Range;

/** Keeps a short text from growing without bound as its lets, sums and families are expanded. */
final class ExpansionLimits {
  static final int MAX_AXES = 3;
  static final int MAX_FIELDS = 256;
  static final int MAX_OPERATIONS = 1_000_000;
  static final int MAX_DEPTH = 1000;

  private final Mistakes mistakes;
  private Range statement = new Range(0, 0);
  private long steps;
  private long kept;
  private int depth;

  ExpansionLimits(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  /** Names the expression to blame if a limit is passed. */
  void begin(Range expression) {
    statement = expression;
  }

  void enter() {
    check(++steps, ++depth);
  }

  /** A shared term counts each time that it is used, as it will for the algebra. */
  void leave(Facts result) {
    depth--;
    check(result.size(), result.depth());
  }

  /** Counts a term that goes into the checked model. */
  void keep(Facts facts) {
    kept += facts.size();
    check(kept, 0);
  }

  private void check(long operations, int levels) {
    if (operations > MAX_OPERATIONS) {
      throw mistakes.fatal(
          statement,
          "the model expands to more than the limit of " + MAX_OPERATIONS + " operations",
          "each `let` counts every time it is used, and each `sum` once for every index");
    }
    if (levels > MAX_DEPTH) {
      throw mistakes.fatal(
          statement,
          "once expanded, this is nested deeper than the limit of " + MAX_DEPTH + " levels",
          "write one long sum or product in place of a chain of definitions");
    }
  }
}
