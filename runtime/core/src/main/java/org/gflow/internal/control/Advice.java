package org.gflow.internal.control;

import java.util.ArrayList;
import java.io.IOException;
import java.util.List;
import org.gflow.internal.run.StateSink;
import org.gflow.internal.run.StateSource;
import java.util.function.Consumer;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Place;
import org.gflow.internal.run.Numbers;

/** The warnings of a run. Each is given once, also across a checkpoint. */
final class Advice {
  /** Checkpoints store these by position. */
  private static final int EDGE = 0, COARSE = 1, REJECTIONS = 2, SHORTEST = 3, NOT_FINITE = 4;

  /** What stands for each of those where a checkpoint holds its kind, but not its text. */
  private static final List<String> GISTS = List.of(
      "the initial state jumps across a periodic edge",
      "the grid is too coarse",
      "many steps are rejected",
      "a step at `dt_min` has an error above `tolerance`",
      "a monitor or `show` field is not finite");

  /** 1 for each warning that was given; with room for more kinds. */
  private final double[] given = new double[16];

  private final List<String> texts = new ArrayList<>();
  private final Grid grid;
  private final Consumer<String> warnings;

  Advice(Grid grid, Consumer<String> warnings) {
    this.grid = grid;
    this.warnings = warnings;
  }

  /** Warns if a field jumps across a periodic edge by far more than it does anywhere inside. */
  void checkEdges(FieldSpec field, double[] values) {
    for (int axis = 0; axis < grid.dimensions() && given[EDGE] == 0; axis++) {
      Grid.Line line = grid.axes().get(axis);
      if (line.wall() || line.points() < 8) {
        continue;
      }
      int stride = grid.stride(axis);
      int span = stride * (line.points() - 1);
      double across = 0;
      double inside = 0;
      double size = 0;
      for (int start = 0; start < values.length; start += span + stride) {
        for (int i = start; i < start + stride; i++) {
          across = Math.max(across, Math.abs(values[i] - values[i + span]));
          size = Math.max(size, Math.abs(values[i]));
        }
        for (int i = start; i < start + span; i++) {
          double jump = Math.abs(values[i + stride] - values[i]);
          inside = jump > inside ? jump : inside;
        }
      }
      if (across > 3 * inside && across > 1e-10 * size) {
        warn(
            EDGE,
            "the initial state of `" + field.name() + "` jumps by " + Numbers.brief(across)
                + " across the periodic edge of `" + line.name()
                + "`\n  hint: make it periodic, or put walls there with `neumann`");
      }
    }
  }

  boolean hasWarnedOfGrid() {
    return given[COARSE] != 0;
  }

  void noteCoarseGrid(FieldSpec field, int axis, double share, double time) {
    Grid.Line line = grid.axes().get(axis);
    warn(
        COARSE,
        "the grid is too coarse for `" + field.name() + "` at t = " + Numbers.brief(time)
            + ": the finest quarter of the modes along `" + line.name() + "` holds "
            + Math.round(100 * share)
            + "% of its amplitude\n  hint: use more `points`, such as " + 2L * line.points()
            + ", and compare");
  }

  void noteRejections(long rejected, long accepted, boolean adaptive) {
    if (rejected >= 30 && rejected > accepted / 5) {
      warn(
          REJECTIONS,
          "many steps are rejected (" + rejected + " so far, against " + accepted
              + " accepted)\n  hint: "
              + (adaptive
                  ? "lower `safety` or `dt_max`"
                  : "use a shorter `dt`, or leave it out for adaptive steps")
              + ", and keep `stabilize` at `auto`");
    }
  }

  void noteShortestStep(double time, double error) {
    warn(
        SHORTEST,
        "at t = " + Numbers.brief(time) + " the step is at `dt_min` and its error, "
            + Numbers.brief(error)
            + ", is above `tolerance`; it was accepted\n  hint: lower `dt_min`, or raise `tolerance`");
  }

  void noteNotFinite(String name, Place place, String what, double time) {
    warn(
        NOT_FINITE,
        "`" + name + "` (" + place.position() + ") is " + what + " at t = " + Numbers.brief(time)
            + "\n  hint: the run itself is not affected; guard the expression with `if` or `max`");
  }

  private void warn(int kind, String message) {
    if (given[kind] == 0) {
      given[kind] = 1;
      note(message);
    }
  }

  /** Gives a warning of no fixed kind, unless the same one was given before. */
  void note(String message) {
    if (!texts.contains(message)) {
      texts.add(message);
      warnings.accept(message);
    }
  }

  /** The warnings so far, in their order. */
  List<String> texts() {
    return List.copyOf(texts);
  }

  void save(StateSink sink) throws IOException {
    sink.put("warnings", given);
    for (int i = 0; i < texts.size(); i++) {
      sink.put("warning " + i, texts.get(i).chars().asDoubleStream().toArray());
    }
  }

  void restore(StateSource source) throws IOException {
    source.get("warnings", given);
    for (int i = 0; source.has("warning " + i); i++) {
      double[] letters = new double[source.length("warning " + i)];
      source.get("warning " + i, letters);
      StringBuilder text = new StringBuilder();
      for (double letter : letters) {
        text.append((char) letter);
      }
      texts.add(text.toString());
    }
    for (int kind = 0; kind < GISTS.size() && !source.has("warning 0"); kind++) {
      if (given[kind] != 0) {
        texts.add(GISTS.get(kind) + ", as the run said before it was resumed");
      }
    }
  }
}
