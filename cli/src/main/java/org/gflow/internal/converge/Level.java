package org.gflow.internal.converge;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run with a fixed step gave.
 *
 * @param heldBack whether the stabiliser kept the run far behind the true flow
 * @param errors for each field, the largest difference over the grid at the end time
 * @param roundOff for each field, the error that rounding alone may cause
 * @param failure why the run stopped early, in which case the errors are NaN
 */
record Level(
    double dt,
    long steps,
    long rejected,
    boolean heldBack,
    List<Double> errors,
    List<Double> roundOff,
    @Nullable String failure) {}
