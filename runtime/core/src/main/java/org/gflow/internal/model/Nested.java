package org.gflow.internal.model;

/**
 * What a multiplier or a mean acts on, where that is not linear in the fields. Its jets name it as a field, by its position after the last real one.
 *
 * @param oddAxes the walls across which it is odd
 * @param share the c of an F that holds it only as c g A g, whose adjoint is then c times its own jet; otherwise NaN
 */
public record Nested(Density density, int oddAxes, double share) {}
