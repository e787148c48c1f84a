package org.gflow.internal.implicit;

/**
 * How large a field is.
 *
 * @param scale the least that its errors may be measured against
 * @param whole its root mean square, which sets its round-off
 * @param noise the round-off of its largest size so far, under which no error counts
 */
public record FieldSize(double scale, double whole, double noise) {}
