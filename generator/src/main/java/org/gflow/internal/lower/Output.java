package org.gflow.internal.lower;

import org.jspecify.annotations.Nullable;

/**
 * What a loop does with a value.
 *
 * @param slot the span to write, or the entry of {@code sums}
 * @param scale the constant that a sum or maximum is multiplied by after the loop
 * @param label the name of a sum, and its formula
 */
public record Output(
    Use use, Slot slot, Op value, Op scale, @Nullable Label label) {
  /** Whether it is written, summed, or searched for its largest finite value. */
  public enum Use {
    STORE,
    SUM,
    MAXIMUM
  }

  public Output(Use use, Slot slot, Op value, Op scale) {
    this(use, slot, value, scale, null);
  }

  Output named(String name, String formula) {
    return new Output(use, slot, value, scale, Label.of(name, formula));
  }
}
