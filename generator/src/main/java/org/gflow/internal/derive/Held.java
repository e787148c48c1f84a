package org.gflow.internal.derive;

import org.gflow.internal.check.CheckedModel;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * A constraint: a density is zero, or keeps its initial value; at each point, or in the mean.
 *
 * @param wall where a fixed value holds
 */
public record Held(
    Expr density,
    boolean pointwise,
    boolean keepsStart,
    CheckedModel.@Nullable Wall wall,
    Range range) {}
