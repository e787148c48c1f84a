package org.gflow.internal.converge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.run.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The levels of a study in space. A level's error is its difference from {@code exact}, or else from the next level: unlike those from
 * the finest, such differences fall by the true order.
 */
final class GridStudy {
  /** Adaptive runs on two grids take other steps, and may differ by so many tolerances for that alone. */
  private static final double TOLERANCES = 10;

  /** Why an error may not be the grid's, and so gives no order. */
  enum Doubt {
    STOPPED("stopped"),
    HELD_BACK("held back"),
    REJECTED("rejected steps"),
    ROUND_OFF("round-off"),
    TOLERANCE("near tolerance");

    final String words;

    Doubt(String words) {
      this.words = words;
    }
  }

  final Plan coarsest;

  /** The fields whose start is resampled. */
  final List<String> resampled;

  final List<GridLevel> levels = new ArrayList<>();

  GridStudy(Plan coarsest, List<String> resampled) {
    this.coarsest = coarsest;
    this.resampled = resampled;
  }

  /** As {@code --points} takes it. */
  static String shape(Grid grid) {
    return Arrays.stream(grid.shape()).mapToObj(Integer::toString).collect(Collectors.joining("x"));
  }

  List<FieldSpec> fields() {
    return coarsest.model().fields();
  }

  boolean isExact(int field) {
    return fields().get(field).exact() != null;
  }

  boolean isComplete() {
    return levels.stream().allMatch(level -> level.failure() == null);
  }

  /** NaN where there is nothing to compare with. */
  double error(int level, int field) {
    GridLevel own = levels.get(level);
    if (own.failure() != null) {
      return Double.NaN;
    }
    if (isExact(field)) {
      return own.last().value("error_" + fields().get(field).name());
    }
    return level + 1 < levels.size() ? levels.get(level + 1).fromCoarser().get(field) : Double.NaN;
  }

  /** The order from the level before to this one; NaN for the first, or if either is in doubt. */
  double order(int level, int field) {
    if (level == 0 || doubt(level - 1, field) != null || doubt(level, field) != null) {
      return Double.NaN;
    }
    return Math.log(error(level - 1, field) / error(level, field)) / Math.log(2);
  }

  @Nullable
  Doubt doubt(int level, int field) {
    GridLevel own = levels.get(level);
    GridLevel other = isExact(field) ? own : levels.get(Math.min(level + 1, levels.size() - 1));
    Double tolerance = coarsest.settings().tolerance();
    double size = own.sizes().get(field);
    if (own.failure() != null) {
      return Doubt.STOPPED;
    }
    if (own.heldBack() || other.heldBack()) {
      return Doubt.HELD_BACK;
    }
    if (tolerance == null && own.rejected() + other.rejected() > 0) {
      return Doubt.REJECTED;
    }
    if (error(level, field) <= LevelRuns.roundOff(size, 1 + own.last().index())) {
      return Doubt.ROUND_OFF;
    }
    return tolerance != null && error(level, field) <= TOLERANCES * tolerance * size
        ? Doubt.TOLERANCE
        : null;
  }
}
