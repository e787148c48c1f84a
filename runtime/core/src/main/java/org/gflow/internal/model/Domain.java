package org.gflow.internal.model;

/**
 * The limit that one function in the model sets on its argument.
 *
 * @param argument the argument at the present state; 0.5 where an {@code if} switches the term off
 * @param term the call, power or quotient
 */
public record Domain(Kind kind, Formula argument, Place term) {
  /** What the argument must be. */
  public enum Kind {
    POSITIVE,
    NOT_NEGATIVE,
    NOT_ZERO,
    WITHIN_ONE,
    /** Here the argument is the {@link Spline#margin}. */
    IN_TABLE
  }
}
