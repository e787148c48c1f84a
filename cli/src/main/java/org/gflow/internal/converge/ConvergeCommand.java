package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.command.Command;
import org.gflow.internal.command.Models;
import org.gflow.internal.command.Synopsis;
import org.gflow.internal.command.Synopsis.Operand;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.output.NumberedFolders;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.solver.Arguments;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.Flag.Form;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.study.StudyFlags;
import org.gflow.internal.vocabulary.RunKey;

/** Checks the command line, measures each level, and writes the table and the plot. */
public final class ConvergeCommand implements Command {
  private static final String TABLE = "convergence.csv";
  private static final String PLOT = "convergence.png";
  private static final int MOST_LEVELS = 20;

  private static final String NO_STATE = "it keeps only the errors; `gflow run` keeps the fields";
  private static final Map<Flag, String> REFUSED = Map.of(
      Flag.of(RunKey.STEADY),
      "every level must reach the same time; give --until",
      Flag.of(RunKey.SAVE_FACTOR),
      NO_STATE,
      Flag.of(RunKey.SAVE_FROM),
      NO_STATE,
      Flag.FORMAT,
      NO_STATE,
      Flag.CHECKPOINT_EVERY,
      NO_STATE,
      Flag.RESUME,
      NO_STATE);

  private static final List<Flag> ADAPTIVE =
      List.of(Flag.of(RunKey.TOLERANCE), Flag.of(RunKey.DT_MAX), Flag.of(RunKey.SAFETY));

  private static final Flag SPACE =
      new Flag("--space", Form.SWITCH, "", "Refine the grid, not the step, from one start");
  private static final Flag LEVELS =
      new Flag("--levels", Form.COUNT, "N", "How many steps or grids to try (default: 4 or 3)");

  @Override
  public Synopsis synopsis() {
    Map<Flag, String> reworded = new HashMap<>(Map.of(
        Flag.of(RunKey.DT),
        "The longest step; with --space, that of every grid",
        Flag.POINTS,
        "The grid; with --space, the coarsest",
        Flag.OVERWRITE,
        "Replace the table and the plot in the output folder"));
    ADAPTIVE.forEach(flag -> reworded.put(flag, flag.description() + " (--space)"));
    return new Synopsis(
        "converge",
        Operand.MODEL,
        "Measures errors and orders in time or space: against exact, else a finer run.",
        StudyFlags.after(List.of(SPACE, LEVELS), reworded, REFUSED.keySet()));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    RunFlags flags = RunFlags.of(arguments);
    boolean space = arguments.has(SPACE);
    int levels = Integer.parseInt(arguments.text(LEVELS, space ? "3" : "4"));
    check(flags, levels, space);
    ModelFile model = Models.named(arguments);
    return space ? inSpace(model, flags, levels) : inTime(model, flags, levels);
  }

  private static int inTime(ModelFile model, RunFlags flags, int levels) throws IOException {
    Ladder ladder = new Ladder(Models.definition(model), model.folder(), flags, levels);
    Path path = folderFor(model, flags);
    try (RunFolder folder = RunFolder.open(path);
        ReferenceFields reference = new ReferenceFields(path)) {
      requireRoom(folder, flags.has(Flag.OVERWRITE));
      Convergence result = ladder.begin(reference);
      for (int level = 0; level < levels; level++) {
        result.add(ladder.measure(level, reference));
        save(folder, ConvergenceReport.csv(result), ConvergenceReport.chart(result));
      }
      print(folder, flags, ConvergenceReport.text(result), Caveats.of(result));
      return result.isComplete() ? Solver.DONE : Solver.STOPPED;
    }
  }

  private static int inSpace(ModelFile model, RunFlags flags, int levels) throws IOException {
    GridLadder ladder = new GridLadder(Models.definition(model), model.folder(), flags, levels);
    Path path = folderFor(model, flags);
    try (RunFolder folder = RunFolder.open(path);
        ReferenceFields starts = new ReferenceFields(path);
        ReferenceFields ends = new ReferenceFields(path)) {
      requireRoom(folder, flags.has(Flag.OVERWRITE));
      GridStudy result = ladder.begin(starts);
      for (int level = 0; level < levels; level++) {
        result.levels.add(ladder.measure(level, starts, ends));
        save(folder, GridReport.csv(result), GridReport.chart(result));
      }
      print(folder, flags, GridReport.text(result), GridReport.caveats(result));
      return result.isComplete() ? Solver.DONE : Solver.STOPPED;
    }
  }

  private static Path folderFor(ModelFile model, RunFlags flags) throws IOException {
    String out = flags.text(Flag.OUT);
    return out != null
        ? FileNames.path(out)
        : new NumberedFolders(Path.of("out"), model.stem() + "-converge.gflow").create();
  }

  /** Comes after each level, so that Ctrl-C in a long one keeps those before it. */
  private static void save(RunFolder folder, String table, Chart plot) throws IOException {
    folder.write(TABLE, table.getBytes(StandardCharsets.UTF_8));
    folder.write(PLOT, plot.png());
  }

  private static void print(RunFolder folder, RunFlags flags, String table, List<String> caveats) {
    System.out.print(table);
    System.out.flush();
    caveats.forEach(System.err::println);
    if (!flags.has(Flag.QUIET)) {
      System.err.println("Wrote " + folder.resolve(TABLE) + " and " + PLOT);
    }
  }

  private static void check(RunFlags flags, int levels, boolean space) {
    for (Flag flag : Flag.OF_RUN) {
      String reason = !space && ADAPTIVE.contains(flag)
          ? "an order in time is measured with fixed steps; give --dt, or refine the grid with --space"
          : REFUSED.get(flag);
      if (reason != null && flags.has(flag)) {
        throw Refusal.of("`converge` does not take " + flag.option(), reason);
      }
    }
    if (levels < 2 || levels > MOST_LEVELS) {
      throw Refusal.of(
          "--levels must be from 2 to " + MOST_LEVELS + ", but is " + levels,
          "an order needs two levels, and each level doubles the work");
    }
  }

  private static void requireRoom(RunFolder folder, boolean overwrite) throws IOException {
    for (String name : List.of(TABLE, PLOT)) {
      if (folder.has(name) && !folder.owns(folder.resolve(name))) {
        throw Refusal.of(
            folder.resolve(name) + " is in the way, and gflow did not write it",
            "move it, or choose another --out");
      }
      if (folder.has(name) && !overwrite) {
        throw Refusal.of(
            folder + " already holds a convergence study",
            "replace it by --overwrite, or choose another --out");
      }
    }
  }
}
