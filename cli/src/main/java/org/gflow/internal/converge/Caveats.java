package org.gflow.internal.converge;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gflow.Scheme;
import org.gflow.internal.converge.Convergence.Obstacle;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.output.Summary;

/** What a reader must know before trusting the orders of a study. */
final class Caveats {
  /** An order this far under the scheme's own calls for an explanation. */
  private static final double SHORTFALL = 0.3;

  private Caveats() {}

  static List<String> of(Convergence study) {
    Set<String> messages = new LinkedHashSet<>();
    for (int level = 0; level < study.levels().size(); level++) {
      for (Obstacle obstacle : study.obstacles(level)) {
        messages.add(explain(obstacle, study.levels().get(level)));
      }
    }
    double steps = study.plan().settings().until() / study.plan().settings().dt();
    if (Math.abs(steps - Math.rint(steps)) > 1e-9 * steps) {
      messages.add("warning: the step does not divide the run, so the last steps are shorter and"
          + " the orders are rough\n  hint: try --dt "
          + Numbers.text(study.plan().settings().until() / Math.ceil(steps)));
    }
    shortfall(study).ifPresent(messages::add);
    return List.copyOf(messages);
  }

  private static String explain(Obstacle obstacle, Level level) {
    return switch (obstacle) {
      case STOPPED -> "error: with dt = " + Numbers.brief(level.dt()) + ", " + level.failure();
      case NOISE ->
        "warning: the model has noise, and each step length draws another path, so no order is"
            + " given\n  hint: measure the order with the temperature set to 0";
      case HELD_BACK ->
        "warning: a run that the stabiliser holds back gives no order, and where it holds the finer"
            + " run back too, no error\n  hint: start from a much shorter --dt";
      case REJECTED ->
        "warning: a run with rejected steps took shorter ones than its dt, so it gives no order"
            + "\n  hint: start from a shorter --dt, or from a smoother state";
      case ROUND_OFF ->
        "warning: an error as small as round-off gives no order"
            + "\n  hint: start from a longer --dt; the scheme may also be exact for this solution";
    };
  }

  /** Speaks of the field whose last order is lowest, if that is well under the scheme's. */
  private static Optional<String> shortfall(Convergence study) {
    Scheme scheme = study.plan().settings().scheme();
    double lowest = Convergence.order(scheme) - SHORTFALL;
    FieldSpec worst = null;
    for (int field = 0; field < study.fields().size(); field++) {
      double order = study.order(study.levels().size() - 1, field);
      if (order < lowest) {
        lowest = order;
        worst = study.fields().get(field);
      }
    }
    if (worst == null) {
      return Optional.empty();
    }
    return Optional.of("warning: the last order of " + worst.name() + " is "
        + ConvergenceReport.order(lowest) + ", where " + Summary.word(scheme) + " has "
        + Convergence.order(scheme)
        + " on a smooth solution\n  hint: the steps may still be too long, or "
        + (worst.exact() != null
            ? "the grid's error may dominate; try a shorter --dt, or more --points, whose effect --space measures"
            : "the start too rough, which also makes the finer run a poorer reference"));
  }
}
