package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.formula.GivenStart;
import org.gflow.internal.formula.Resampler;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.Place;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.solver.RunFlags;

/**
 * Runs a model on N, 2N, 4N and so on points along each axis. A start that is random or comes from a file is that of the first grid,
 * resampled. A formula is evaluated on each grid, since how well a grid holds it is a part of that grid's error.
 */
final class GridLadder {
  private final LevelRuns runs;
  private final List<Plan> plans = new ArrayList<>();
  private final Plan coarsest;
  private final List<FieldSpec> fields;

  /** The last level that reached the end time. */
  private int ended = -1;

  /** Refuses what some level could not run, as far as that shows before anything is written. */
  GridLadder(ModelDefinition definition, Path modelFolder, RunFlags flags, int levels) {
    runs = new LevelRuns(flags, modelFolder);
    coarsest = Plan.of(definition, runs.options());
    plans.add(coarsest);
    fields = coarsest.model().fields();
    for (FieldSpec field : fields) {
      Place noise = field.noise();
      if (noise != null) {
        throw noise.mistake(
            "each grid draws another path of this noise, so grids cannot be compared",
            "refine the grid with the temperature set to 0");
      }
    }
    for (int level = 1; level < levels; level++) {
      try {
        plans.add(plan(definition, level));
      } catch (ModelException e) {
        throw atLevel(level, e, "take fewer --levels, or start from fewer --points");
      }
    }
    coarsest.start().close();
  }

  /** Keeps the starts that are to be resampled, tries them on each grid, and returns a study with no levels yet. */
  GridStudy begin(ReferenceFields starts) throws IOException {
    List<String> resampled = new ArrayList<>();
    try (Run run = coarsest.start()) {
      for (int field = 0; field < fields.size(); field++) {
        if (run.isStartTiedToGrid(field)) {
          resampled.add(fields.get(field).name());
          try (GridValues values = run.open(field)) {
            starts.keep(field, values);
          }
        }
      }
    }
    for (int level = 1; level < plans.size(); level++) {
      try {
        start(level, starts).close();
      } catch (ModelException e) {
        throw atLevel(
            level,
            e,
            resampled.isEmpty()
                ? "the model must run with any --points"
                : "a rough start overshoots when it is resampled, so keep its amplitude small; and a mask needs `resample` for `file`");
      }
    }
    return new GridStudy(coarsest, resampled);
  }

  /** Compares the level with the fields that the one before left in {@code ends}, and leaves its own there. */
  GridLevel measure(int level, ReferenceFields starts, ReferenceFields ends) throws IOException {
    Grid grid = plans.get(level).grid();
    try (Run run = start(level, starts)) {
      try {
        runs.advance(
            run,
            coarsest.settings().until(),
            "level " + (level + 1) + " of " + plans.size() + ": grid " + GridStudy.shape(grid));
      } catch (RunException e) {
        List<Double> none = Collections.nCopies(fields.size(), Double.NaN);
        return new GridLevel(
            grid, run.last(), run.rejected(), run.isHeldBack(), none, none, e.getMessage());
      }
      List<Double> differences = new ArrayList<>();
      List<Double> sizes = new ArrayList<>();
      for (int field = 0; field < fields.size(); field++) {
        GridValues coarser = ended == level - 1 ? ends.get(field) : null;
        try (GridValues values = run.open(field)) {
          differences.add(coarser == null ? Double.NaN : distance(level, values, coarser));
          sizes.add(LevelRuns.distance(values, null));
          if (level < plans.size() - 1 && fields.get(field).exact() == null) {
            ends.keep(field, values);
          }
        }
      }
      ended = level;
      if (level == plans.size() - 1) {
        run.checkResolution();
      }
      return new GridLevel(
          grid, run.last(), run.rejected(), run.isHeldBack(), differences, sizes, null);
    }
  }

  private Run start(int level, ReferenceFields starts) {
    Plan plan = plans.get(level);
    return plan.start(new GivenStart() {
      @Override
      public boolean gives(int field) {
        return level > 0 && starts.get(field) != null;
      }

      @Override
      public void write(int field, GridSink into) {
        new Resampler(coarsest.grid().shape(), plan.grid())
            .move(Objects.requireNonNull(starts.get(field)), into);
      }
    });
  }

  /** The largest difference, at a level's points, from the series through the values of the level before. */
  private double distance(int level, GridValues values, GridValues coarser) {
    double[] largest = {0};
    double[] own = new double[Binary.BATCH];
    new Resampler(plans.get(level - 1).grid().shape(), plans.get(level).grid())
        .move(coarser, (first, others, offset, count) -> {
          for (int done = 0; done < count; done += own.length) {
            int now = Math.min(own.length, count - done);
            values.copy(first + done, own, now);
            for (int i = 0; i < now; i++) {
              largest[0] = Math.max(largest[0], Math.abs(own[i] - others[offset + done + i]));
            }
          }
        });
    return largest[0];
  }

  private Plan plan(ModelDefinition definition, int level) {
    Options options = runs.options();
    options.points = Arrays.stream(coarsest.grid().shape())
        .mapToObj(points -> (int) Math.min(Integer.MAX_VALUE, (long) points << level))
        .toList();
    return Plan.of(definition, options);
  }

  private static ModelException atLevel(int level, ModelException cause, String hint) {
    ModelException own = Refusal.of(
        "level " + (level + 1) + ", with " + (1 << level)
            + " times the points on each axis, cannot start",
        hint);
    return new ModelException(cause.getMessage() + "\n" + own.getMessage());
  }
}
