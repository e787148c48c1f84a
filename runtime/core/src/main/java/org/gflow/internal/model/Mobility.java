package org.gflow.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * G μ = constant(k) μ + M₁ μ − div(M₂ grad μ), where M₁ and M₂ vary in space. {@link Loops#mobility}
 * computes them.
 *
 * @param local the index of M₁ in {@link Block#mobility}, or {@link #NONE}
 * @param conserved the index of M₂ in {@link Block#mobility}, or {@link #NONE}
 * @param shape the factor of M₂ that depends on the coordinates alone; null if that is uniform
 */
public record Mobility(
    Symbol constant,
    int local,
    int conserved,
    @Nullable Formula shape,
    List<Timed> timed,
    Place place) {
  public static final int NONE = -1;

  /** One more term of G: a symbol times a coefficient that depends on t alone, by its index in {@link Block#mobility}. */
  public record Timed(int coefficient, Symbol symbol) {}

  public Mobility(Symbol constant, int local, int conserved, @Nullable Formula shape, Place place) {
    this(constant, local, conserved, shape, List.of(), place);
  }

  public boolean varies() {
    return local != NONE || conserved != NONE || !timed.isEmpty();
  }
}
