package org.gflow.internal.model;

import java.util.List;

/**
 * A function of the jets that {@link Loops#density} and {@link Loops#gradient} compute.
 *
 * @param jets those that it depends on
 * @param timed whether it depends on t too
 */
public record Density(int loop, List<Integer> jets, boolean timed) {}
