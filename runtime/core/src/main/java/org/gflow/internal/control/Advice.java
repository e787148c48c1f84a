package org.gflow.internal.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Place;
import org.gflow.internal.ranks.Letters;
import org.gflow.internal.ranks.Ranks;

/** The warnings of a run, and its notes. Each is given once, also across a checkpoint. */
public final class Advice {
  /** Checkpoints store these by position. */
  private static final int EDGE = 0, COARSE = 1, REJECTIONS = 2, SHORTEST = 3, NOT_FINITE = 4;

  private static final int CRAWL = 5, HELD_BACK = 6, DRIFT = 7;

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
  private final List<String> notes = new ArrayList<>();
  private final Consumer<String> warnings, listener;

  public Advice(Grid grid, Consumer<String> warnings, Consumer<String> notes) {
    this.grid = grid;
    listener = notes;
    this.warnings = warnings;
  }

  /** Warns if a field jumps across a periodic edge by far more than it does anywhere inside. */
  public void checkEdges(FieldSpec field, GridValues values, Ranks ranks) {
    for (int axis = 0; axis < grid.dimensions() && given[EDGE] == 0; axis++) {
      Grid.Line line = grid.axes().get(axis);
      double across = EdgeJumps.along(grid, axis, values, ranks);
      if (across > 0) {
        warn(
            EDGE,
            "the initial state of `" + field.name() + "` jumps by " + Digits.brief(across)
                + " across the periodic edge of `" + line.name()
                + "`\n  hint: make it periodic, or put walls there with `neumann`");
      }
    }
  }

  public boolean hasWarnedOfGrid() {
    return given[COARSE] != 0;
  }

  public void noteCoarseGrid(FieldSpec field, int axis, double share, double time) {
    Grid.Line line = grid.axes().get(axis);
    warn(
        COARSE,
        "the grid is too coarse for `" + field.name() + "` at t = " + Digits.brief(time)
            + ": the finest quarter of the modes along `" + line.name() + "` holds "
            + Math.round(100 * share)
            + "% of its amplitude\n  hint: use more `points`, such as " + 2L * line.points()
            + "; `gflow converge --space` compares grids from one start");
  }

  public void noteRejections(
      long rejected, long accepted, boolean adaptive, boolean stabilized, Supplier<Cause> cause) {
    if (rejected < 30 || rejected <= accepted / 5 || given[REJECTIONS] != 0) {
      return;
    }
    String hint = (adaptive
            ? "lower `safety` or `dt_max`"
            : "use a shorter `dt`, or leave it out for adaptive steps")
        + (stabilized ? ", and keep `stabilize` at `auto`" : "");
    warn(
        REJECTIONS,
        explained(
            "many steps are rejected (" + rejected + " so far, against " + accepted + " accepted)",
            cause.get(),
            hint));
  }

  public void noteShortestStep(double time, double error, Supplier<Cause> cause) {
    if (given[SHORTEST] == 0) {
      warn(
          SHORTEST,
          explained(
              "at t = " + Digits.brief(time) + " the step is at `dt_min` and its error, "
                  + Digits.brief(error) + ", is above `tolerance`; it was accepted",
              cause.get(),
              "lower `dt_min`, or raise `tolerance`"));
    }
  }

  public void noteCrawl(double time, Supplier<String> message) {
    if (given[CRAWL] == 0) {
      warn(CRAWL, "the run crawls at t = " + Digits.brief(time) + ": " + message.get());
    }
  }

  public boolean hasWarnedOfLag() {
    return given[HELD_BACK] != 0;
  }

  public void noteLag(double time, Cause cause) {
    warn(
        HELD_BACK,
        cause.after("by t = " + Digits.brief(time)
            + " the run is far behind the true flow, as its fixed step is too long"));
  }

  /** The scheme no longer follows the flow, by its own account. */
  public void noteDrift(String message) {
    warn(DRIFT, message);
  }

  /** The warning's own hint comes last, after that of a known cause. */
  private static String explained(String symptom, Cause cause, String hint) {
    return (cause.kind() == Cause.Kind.UNKNOWN ? symptom : cause.after(symptom)) + "\n  hint: "
        + hint;
  }

  public void noteNotFinite(String name, Place place, String what, double time) {
    warn(
        NOT_FINITE,
        "`" + name + "` (" + place.position() + ") is " + what + " at t = " + Digits.brief(time)
            + "\n  hint: the run itself is not affected; guard the expression with `if` or `max`");
  }

  private void warn(int kind, String message) {
    if (given[kind] == 0) {
      given[kind] = 1;
      note(message);
    }
  }

  /** Gives a warning of no fixed kind, unless the same one was given before. */
  public void note(String message) {
    if (!texts.contains(message)) {
      texts.add(message);
      warnings.accept(message);
    }
  }

  /** Tells of a change that is no cause for doubt. */
  public void tell(String line) {
    notes.add(line);
    listener.accept(line);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The warnings so far, in their order. */
  public List<String> texts() {
    return List.copyOf(texts);
  }

  public void save(StateSink sink) throws IOException {
    sink.put("warnings", given);
    save(sink, "warning ", texts);
    save(sink, "note ", notes);
  }

  public void restore(StateSource source) throws IOException {
    source.get("warnings", given);

    restore(source, "warning ", texts);
    restore(source, "note ", notes);
    for (int kind = 0; kind < GISTS.size() && !source.has("warning 0"); kind++) {
      if (given[kind] != 0) {
        texts.add(GISTS.get(kind) + ", as the run said before it was resumed");
      }
    }
  }

  private static void save(StateSink sink, String prefix, List<String> lines) throws IOException {
    for (int i = 0; i < lines.size(); i++) {
      sink.put(prefix + i, Letters.of(lines.get(i)));
    }
  }

  private static void restore(StateSource source, String prefix, List<String> lines)
      throws IOException {
    for (int i = 0; source.has(prefix + i); i++) {
      double[] letters = new double[source.length(prefix + i)];
      source.get(prefix + i, letters);
      lines.add(Letters.text(letters));
    }
  }
}
