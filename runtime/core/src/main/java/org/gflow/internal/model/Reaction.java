package org.gflow.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forcing that depends on the fields.
 *
 * @param rest all of it that no {@link Coupling} holds; null for nothing
 * @param rates the fields whose rates it uses, and {@code ratesInRest} those that the rest does
 */
public record Reaction(@Nullable Formula rest, List<Integer> rates, List<Integer> ratesInRest) {}
