package org.gflow.internal.converge;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.gflow.Scheme;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.run.Plan;
import org.jspecify.annotations.Nullable;

/** The levels of a study, the orders between them, and which of those orders mean nothing. */
final class Convergence {
  /** The finer run that stands in for an exact solution. */
  record Reference(double dt, long rejected, boolean heldBack) {}

  /** Why two errors give no order. */
  enum Obstacle {
    STOPPED("stopped"),
    NOISE("noise"),
    HELD_BACK("held back"),
    REJECTED("rejected steps"),
    ROUND_OFF("round-off");

    final String words;

    Obstacle(String words) {
      this.words = words;
    }
  }

  private final Plan plan;
  private final @Nullable Reference reference;
  private final List<Level> levels = new ArrayList<>();

  Convergence(Plan plan, @Nullable Reference reference) {
    this.plan = plan;
    this.reference = reference;
  }

  /** The order that a scheme has on a smooth solution. */
  static int order(Scheme scheme) {
    return switch (scheme) {
      case EULER -> 1;
      case BDF2, CN, SAV, IMPLICIT -> 2;
      case ETDRK4 -> 4;
    };
  }

  /** The order from the level before to this one; NaN for the first, or if there is an obstacle. */
  double order(int level, int field) {
    if (level == 0 || obstacle(level - 1, field) != null || obstacle(level, field) != null) {
      return Double.NaN;
    }
    return Math.log(error(level - 1, field) / error(level, field)) / Math.log(2);
  }

  void add(Level level) {
    levels.add(level);
  }

  Plan plan() {
    return plan;
  }

  @Nullable
  Reference reference() {
    return reference;
  }

  List<Level> levels() {
    return levels;
  }

  List<FieldSpec> fields() {
    return plan.model().fields();
  }

  boolean isComplete() {
    return levels.stream().allMatch(level -> level.failure() == null);
  }

  double error(int level, int field) {
    return levels.get(level).errors().get(field);
  }

  /** What keeps this error from being that of the scheme at this step, if anything. */
  @Nullable
  Obstacle obstacle(int level, int field) {
    Level run = levels.get(level);
    if (run.failure() != null) {
      return Obstacle.STOPPED;
    }
    if (fields().stream().anyMatch(Convergence::isNoisy)) {
      return Obstacle.NOISE;
    }
    if (run.heldBack()
        || (reference != null && reference.heldBack() && fields().get(field).exact() == null)) {
      return Obstacle.HELD_BACK;
    }
    if (run.rejected() > 0
        || (reference != null && reference.rejected() > 0 && fields().get(field).exact() == null)) {
      return Obstacle.REJECTED;
    }
    return error(level, field) <= run.roundOff().get(field) ? Obstacle.ROUND_OFF : null;
  }

  /** The obstacles of all fields at one level. */
  Set<Obstacle> obstacles(int level) {
    Set<Obstacle> all = EnumSet.noneOf(Obstacle.class);
    for (int field = 0; field < fields().size(); field++) {
      Obstacle obstacle = obstacle(level, field);
      if (obstacle != null) {
        all.add(obstacle);
      }
    }
    return all;
  }

  private static boolean isNoisy(FieldSpec field) {
    return field.temperature() != null && field.temperature().value() > 0;
  }
}
