package org.gflow.internal.grid;

import org.gflow.internal.model.Span;

/**
 * A field halfway between its points and its modes.
 *
 * @param oddAxes bit i is set if the field is an odd derivative along axis i. Between walls its
 *     basis is then −sin in place of cos. An odd number of periodic axes multiplies the basis by i,
 *     but see {@link NyquistTurns}
 */
public record Channel(Span buffer, int oddAxes) {}
