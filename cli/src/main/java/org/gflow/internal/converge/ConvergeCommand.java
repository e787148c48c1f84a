package org.gflow.internal.converge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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

  private static final String FIXED_STEPS = "an order is measured with fixed steps; give --dt";
  private static final String NO_STATE = "it keeps only the errors; `gflow run` keeps the fields";
  private static final Map<Flag, String> REFUSED = Map.of(
      Flag.of(RunKey.TOLERANCE),
      FIXED_STEPS,
      Flag.of(RunKey.DT_MAX),
      FIXED_STEPS,
      Flag.of(RunKey.SAFETY),
      FIXED_STEPS,
      Flag.of(RunKey.STEADY),
      "every level must reach the same time; give --until",
      Flag.FORMAT,
      NO_STATE,
      Flag.CHECKPOINT_EVERY,
      NO_STATE,
      Flag.RESUME,
      NO_STATE);

  private static final Flag LEVELS = new Flag(
      "--levels", Form.COUNT, "N", "How many steps to try, each half the one before (default: 4)");

  @Override
  public Synopsis synopsis() {
    return new Synopsis(
        "converge",
        Operand.MODEL,
        "Measures errors and orders in time: against exact, else against a finer run.",
        StudyFlags.after(
            List.of(LEVELS),
            Map.of(
                Flag.of(RunKey.DT),
                "The longest step (default: the model's)",
                Flag.OVERWRITE,
                "Replace the table and the plot in the output folder"),
            REFUSED.keySet()));
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    RunFlags flags = RunFlags.of(arguments);
    int levels = Integer.parseInt(arguments.text(LEVELS, "4"));
    check(flags, levels);
    ModelFile model = Models.named(arguments);
    Ladder ladder = new Ladder(Models.definition(model), model.folder(), flags, levels);
    String out = flags.text(Flag.OUT);
    Path path = out != null
        ? FileNames.path(out)
        : new NumberedFolders(Path.of("out"), model.stem() + "-converge.gflow").create();
    try (RunFolder folder = RunFolder.open(path);
        ReferenceFields reference = new ReferenceFields(path)) {
      requireRoom(folder, flags.has(Flag.OVERWRITE));
      Convergence result = ladder.begin(reference);
      for (int level = 0; level < levels; level++) {
        result.add(ladder.measure(level, reference));
        // After each level, so that Ctrl-C in a long one keeps those before it.
        folder.write(TABLE, ConvergenceReport.csv(result).getBytes(StandardCharsets.UTF_8));
        folder.write(PLOT, ConvergenceReport.chart(result).png());
      }
      System.out.print(ConvergenceReport.text(result));
      System.out.flush();
      Caveats.of(result).forEach(System.err::println);
      if (!flags.has(Flag.QUIET)) {
        System.err.println("Wrote " + folder.resolve(TABLE) + " and " + PLOT);
      }
      return result.isComplete() ? Solver.DONE : Solver.STOPPED;
    }
  }

  private static void check(RunFlags flags, int levels) {
    for (Flag flag : Flag.OF_RUN) {
      String reason = REFUSED.get(flag);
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
