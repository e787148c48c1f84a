package org.gflow.internal.step;

import org.gflow.Scheme;
import org.gflow.internal.model.Weights;

/**
 * The linear problem of one attempt at a multiplier step.
 *
 * @param reach how far along d⁻ the extrapolation went, which a domain may have cut short
 */
record LinearStep(Scheme scheme, Weights weights, double h, double w, double reach, Slope slope) {}
