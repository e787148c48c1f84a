package org.gflow.internal.implicit;

/**
 * How large a field is before a step.
 *
 * @param scale what its errors are measured against
 * @param whole its root mean square, which sets its round-off
 */
public record FieldSize(double scale, double whole) {}
