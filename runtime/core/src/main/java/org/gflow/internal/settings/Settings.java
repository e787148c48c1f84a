package org.gflow.internal.settings;

import java.util.List;
import org.gflow.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run, checked and with every default filled in.
 *
 * @param dt the step, or the first step of an adaptive run
 * @param tolerance null for fixed steps
 * @param stabilizers S for each field, or {@link Options#AUTO}
 */
public record Settings(
    double until,
    double dt,
    Scheme scheme,
    @Nullable Double tolerance,
    double dtMin,
    double dtMax,
    double safety,
    long seed,
    @Nullable Double steady,
    double savShift,
    List<Double> stabilizers) {}
