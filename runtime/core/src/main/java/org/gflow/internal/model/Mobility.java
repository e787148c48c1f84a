package org.gflow.internal.model;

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
    Symbol constant, int local, int conserved, @Nullable Formula shape, Place place) {
  public static final int NONE = -1;

  public boolean varies() {
    return local != NONE || conserved != NONE;
  }
}
