package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gflow.RunException;
import org.gflow.Scheme;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** Runs a model with steps H, H/2, H/4 and so on. It ignores save times, which would cut steps. */
final class Ladder {
  /** Each step rounds by a few units in the last place, and those add up as a random walk. */
  private static final double ULPS_A_STEP = 8;

  private static final long NANOS_BETWEEN_LINES = 10_000_000_000L;

  private final ModelDefinition definition;
  private final Path modelFolder;
  private final RunFlags flags;
  private final int levels;
  private final Plan coarsest;
  private final List<FieldSpec> fields;
  private final @Nullable Plan finer;
  private final Set<String> warned = new HashSet<>();
  private long referenceSteps;
  private boolean referenceHeldBack;

  /** Refuses what no level could run, before anything is written. */
  Ladder(ModelDefinition definition, Path modelFolder, RunFlags flags, int levels) {
    this.definition = definition;
    this.modelFolder = modelFolder;
    this.flags = flags;
    this.levels = levels;
    Double dt = flags.options().keys.number(RunKey.DT);
    if (dt == null) {
      Settings own = Plan.of(definition, flags.options()).settings();
      if (own.tolerance() != null) {
        throw Refusal.of(
            "`converge` needs --dt, since the steps of " + definition.fileName() + " are adaptive",
            "give the longest step to try, as in --dt " + Numbers.brief(own.until() / 100));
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
                : referenceHeldBack ? Double.NaN : distance(values, wanted));
        double size = distance(values, null);
        double roundings = (double) (wanted == null ? steps : referenceSteps);
        roundOff.add(ULPS_A_STEP * Math.ulp(size) * Math.sqrt(roundings));
      }
    }
    return new Level(dt, steps, run.rejected(), run.isHeldBack(), errors, roundOff, null);
  }

  /** The largest difference from the wanted values, or from 0 if there are none. */
  private static double distance(GridValues values, @Nullable GridValues wanted) {
    double[] have = new double[Binary.BATCH];
    double[] want = new double[Binary.BATCH];
    double largest = 0;
    for (long from = 0; from < values.size(); from += have.length) {
      int count = (int) Math.min(have.length, values.size() - from);
      values.copy(from, have, count);
      if (wanted != null) {
        wanted.copy(from, want, count);
      }
      for (int i = 0; i < count; i++) {
        largest = Math.max(largest, Math.abs(have[i] - want[i]));
      }
    }
    return largest;
  }

  private void advance(Run run, Plan plan, String name) {
    double until = plan.settings().until();
    double dt = plan.settings().dt();
    note(name + ": dt = " + Numbers.brief(dt) + ", " + Math.round(until / dt) + " steps");
    long said = System.nanoTime();
    while (run.last().time() < until) {
      double time = run.stepToward(until).time();
      if (System.nanoTime() - said > NANOS_BETWEEN_LINES) {
        said = System.nanoTime();
        note("  " + (int) (100 * time / until) + "%");
      }
    }
  }

  private double dt(int level) {
    return Math.scalb(coarsest.settings().dt(), -level);
  }

  private Plan plan(double dt) {
    Options options = flags.options();
    options.keys.put(RunKey.DT, dt);
    options.folder = modelFolder;
    options.warnings = warning -> {
      // Each level would repeat a warning, with other numbers in it.
      if (warned.add(warning.replaceAll("[-+.\\de]*\\d", ""))) {
        System.err.println("warning: " + warning);
      }
    };
    return Plan.of(definition, options);
  }

  private void note(String line) {
    if (!flags.has(Flag.QUIET)) {
      System.err.println(line);
    }
  }
}
