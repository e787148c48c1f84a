package org.gflow.internal.converge;

import java.util.List;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.run.Row;
import org.jspecify.annotations.Nullable;

/**
 * What the run on one grid gave.
 *
 * @param fromCoarser for each field, its largest difference from that of the level before; NaN if either is missing
 * @param sizes for each field, its largest absolute value
 * @param failure why the run stopped early
 */
record GridLevel(
    Grid grid,
    Row last,
    long rejected,
    boolean heldBack,
    List<Double> fromCoarser,
    List<Double> sizes,
    @Nullable String failure) {}
