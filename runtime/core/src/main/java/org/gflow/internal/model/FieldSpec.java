package org.gflow.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * One field and its equation.
 *
 * @param name as in the output files: {@code eta1} for {@code eta[1]}
 * @param linear L(k), unshifted
 * @param stabilizer S, or null for {@code auto}
 * @param exact the manufactured solution, in the coordinates and time
 * @param forcing all of f: the part written and the part derived from {@code exact}
 * @param temperature T of the thermal noise, if that is constant
 * @param schedule T, if it depends on t
 * @param reaction the parts of a forcing that depends on the fields
 * @param instant whether μ = f at all times, in place of a flow
 */
public record FieldSpec(
    String name,
    Located<Formula> initial,
    Located<Symbol> linear,
    Mobility mobility,
    @Nullable Located<Double> stabilizer,
    @Nullable Formula exact,
    @Nullable Located<Formula> forcing,
    @Nullable Located<Double> temperature,
    @Nullable Located<Monitor> schedule,
    @Nullable Reaction reaction,
    boolean instant) {
  public FieldSpec(
      String name,
      Located<Formula> initial,
      Located<Symbol> linear,
      Mobility mobility,
      @Nullable Located<Double> stabilizer,
      @Nullable Formula exact,
      @Nullable Located<Formula> forcing,
      @Nullable Located<Double> temperature) {
    this(
        name,
        initial,
        linear,
        mobility,
        stabilizer,
        exact,
        forcing,
        temperature,
        null,
        null,
        false);
  }

  /** Where the model gives it noise; null if it has none. */
  public @Nullable Place noise() {
    return schedule != null
        ? schedule.place()
        : temperature != null && temperature.value() > 0 ? temperature.place() : null;
  }
}
