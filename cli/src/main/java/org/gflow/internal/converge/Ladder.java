package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gflow.RunException;
import org.gflow.Scheme;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** Runs a model with steps H, H/2, H/4 and so on. */
final class Ladder {
  private final ModelDefinition definition;
  private final LevelRuns runs;
  private final int levels;
  private final Plan coarsest;
  private final List<FieldSpec> fields;
  private final @Nullable Plan finer;
  private long referenceSteps;
  private boolean referenceHeldBack;

  /** Refuses what no level could run, before anything is written. */
  Ladder(ModelDefinition definition, Path modelFolder, RunFlags flags, int levels) {
    this.definition = definition;
    runs = new LevelRuns(flags, modelFolder);
    this.levels = levels;
    Double dt = flags.options().keys.number(RunKey.DT);
    if (dt == null) {
      Settings own = Plan.of(definition, flags.options()).settings();
      if (own.tolerance() != null) {
        throw Refusal.of(
            "`converge` needs --dt, since the steps of " + definition.fileName() + " are adaptive",
            "give the longest step to try, as in --dt " + Numbers.brief(own.horizon() / 100)
                + "; --space refines the grid instead");
      }
      dt = own.dt();
    }
    coarsest = plan(dt);
    if (dt > coarsest.settings().until()) {
      throw Refusal.of(
          "a step of " + Numbers.brief(dt) + " is longer than the run, which ends at t = "
              + Numbers.brief(coarsest.settings().until()),
          "give a shorter --dt or a later --until");
    }
    fields = coarsest.model().fields();
    double finest = plan(dt(levels - 1)).settings().dt();
    finer = fields.stream().allMatch(field -> field.exact() != null)
        ? null
        : plan(finest / refinement(coarsest.settings().scheme()));
    coarsest.start().close();
  }

  /**
   * How much shorter the reference's step is than the last level's. With errors C hᵖ, a ratio r
   * adds about (1 − 2⁻ᵖ) r⁻ᵖ / ln 2 to the last order: 0.011 for p = 1, and 0.005 otherwise.
   */
  private static int refinement(Scheme scheme) {
    return switch (Convergence.order(scheme)) {
      case 1 -> 64;
      case 2 -> 16;
      default -> 4;
    };
  }

  /** Makes the finer run, if a field needs one, and returns a study with no levels yet. */
  Convergence begin(ReferenceFields reference) throws IOException {
    if (finer == null) {
      return new Convergence(coarsest, null);
    }
    try (Run run = finer.start()) {
      advance(run, finer, "reference");
      for (int field = 0; field < fields.size(); field++) {
        if (fields.get(field).exact() == null) {
          try (GridValues values = run.open(field)) {
            reference.keep(field, values);
          }
        }
      }
      referenceSteps = run.last().index();
      referenceHeldBack = run.isHeldBack();
      return new Convergence(
          coarsest,
          new Convergence.Reference(finer.settings().dt(), run.rejected(), run.isHeldBack()));
    } catch (RunException e) {
      throw new RunException("the reference run, with dt = "
          + Numbers.brief(finer.settings().dt()) + ", stopped: " + e.getMessage());
    }
  }

  Level measure(int level, ReferenceFields reference) {
    Plan plan = plan(dt(level));
    try (Run run = plan.start()) {
      try {
        advance(run, plan, "level " + (level + 1) + " of " + levels);
      } catch (RunException e) {
        List<Double> none = Collections.nCopies(fields.size(), Double.NaN);
        return new Level(
            dt(level),
            run.last().index(),
            run.rejected(),
            run.isHeldBack(),
            none,
            none,
            e.getMessage());
      }
      if (level == levels - 1) {
        run.checkResolution();
      }
      return compare(run, dt(level), reference);
    }
  }

  private Level compare(Run run, double dt, ReferenceFields reference) {
    List<Double> errors = new ArrayList<>();
    List<Double> roundOff = new ArrayList<>();
    long steps = run.last().index();
    for (int field = 0; field < fields.size(); field++) {
      try (GridValues values = run.open(field)) {
        GridValues wanted = reference.get(field);
        errors.add(
            wanted == null
                ? run.last().value("error_" + fields.get(field).name())
                : referenceHeldBack ? Double.NaN : LevelRuns.distance(values, wanted));
        double size = LevelRuns.distance(values, null);
        roundOff.add(LevelRuns.roundOff(size, wanted == null ? steps : referenceSteps));
      }
    }
    return new Level(dt, steps, run.rejected(), run.isHeldBack(), errors, roundOff, null);
  }

  private void advance(Run run, Plan plan, String name) {
    double until = plan.settings().until();
    double dt = plan.settings().dt();
    runs.advance(
        run,
        until,
        name + ": dt = " + Numbers.brief(dt) + ", " + Math.round(until / dt) + " steps");
  }

  private double dt(int level) {
    return Math.scalb(coarsest.settings().dt(), -level);
  }

  private Plan plan(double dt) {
    Options options = runs.options();
    options.keys.put(RunKey.DT, dt);
    return Plan.of(definition, options);
  }
}
