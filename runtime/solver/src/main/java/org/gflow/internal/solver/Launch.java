package org.gflow.internal.solver;

import java.io.PrintStream;
import java.util.List;
import java.util.function.Function;
import org.gflow.ModelException;
import org.gflow.internal.mpi.World;
import org.gflow.internal.ranks.Ending;
import org.gflow.internal.ranks.Ranks;

/** Runs a command alone, or with {@code --mpi} as one rank of a job. MPI starts before the words are read, so that even a mistake in them is told once. */
public final class Launch {
  private Launch() {}

  /** Shows the command's error, and returns its exit status. */
  public static int run(List<String> words, PrintStream err, Function<Ranks, Ending> command) {
    if (words.contains(Flag.MPI.option())) {
      return show(onRanks(command, err), err);
    }
    if (!words.isEmpty() && isSecondCopy()) {
      err.println(
          "warning: an MPI launcher started several copies, and each runs the whole model by itself"
              + "\n  hint: add --mpi to share one grid among them");
    }
    return show(command.apply(Ranks.ALONE), err);
  }

  /** There is such a process just if a launcher started more than one. */
  private static boolean isSecondCopy() {
    return "1".equals(System.getenv("OMPI_COMM_WORLD_RANK"))
        || "1".equals(System.getenv("PMI_RANK"));
  }

  private static Ending onRanks(Function<Ranks, Ending> command, PrintStream err) {
    WarningSignals.endLikeTerm();
    // A rank that a signal ended by itself would take the others' checkpoint with it.
    try (StopSignal signal = new StopSignal();
        World world = World.join()) {
      signal.arm();
      // Before MPI ends, since a launcher kills the first rank once another has left with an error.
      return Ending.quiet(show(world.ranks().conclude(command.apply(world.ranks())), err));
    } catch (ModelException e) {
      return new Ending(Solver.MISTAKE, String.valueOf(e.getMessage()));
    }
  }

  private static int show(Ending ending, PrintStream err) {
    if (!ending.error().isEmpty()) {
      err.println(ending.error());
    }
    return ending.status();
  }
}
