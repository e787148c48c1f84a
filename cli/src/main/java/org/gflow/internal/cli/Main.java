package org.gflow.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.ranks.Ending;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.solver.Launch;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.solver.Terminal;
import org.gflow.internal.syntax.CompileException;

/** The entry point: picks the command, and turns every failure into a message and a status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Terminal.useUtf8();
    Terminal.exit(execute(Terminal.arguments(arguments)));
  }

  /** Runs one command line and returns its exit status. */
  public static int execute(List<String> arguments) {
    boolean runs = !arguments.isEmpty() && arguments.get(0).equals("run");
    int status =
        Launch.run(runs ? arguments : List.of(), System.err, ranks -> attempt(arguments, ranks));
    System.out.flush();
    System.err.flush();
    return status;
  }

  private static Ending attempt(List<String> arguments, Ranks ranks) {
    try {
      return Ending.quiet(Gflow.execute(arguments, ranks));
    } catch (IOException | RuntimeException | Error failure) {
      return report(failure);
    }
  }

  /** What went wrong, and the exit status for it. */
  private static Ending report(Throwable failure) {
    if (failure instanceof CompileException || failure instanceof ModelException) {
      return ending(Solver.MISTAKE, String.valueOf(failure.getMessage()));
    } else if (failure instanceof InvalidPathException e) {
      return ending(
          Solver.MISTAKE, "`" + e.getInput() + "` cannot name a file here: " + e.getReason());
    } else if (failure instanceof RunException) {
      return ending(Solver.STOPPED, String.valueOf(failure.getMessage()));
    } else if (failure instanceof UncheckedIOException e) {
      return report(Objects.requireNonNull(e.getCause()));
    } else if (failure instanceof IOException e) {
      return ending(Solver.STOPPED, FileTrees.describe(e));
    } else if (failure instanceof OutOfMemoryError) {
      return ending(
          Solver.STOPPED, "out of memory\n  hint: give Java more, as in GFLOW_OPTS=-Xmx8g");
    } else if (failure instanceof NoClassDefFoundError) {
      return ending(
          Solver.STOPPED,
          "the class "
              + failure.getMessage()
              + " is missing\n  hint: gflow needs all of its lib folder, and a full JDK 17 or newer");
    }
    if (Boolean.getBoolean("gflow.trace")) {
      failure.printStackTrace();
    }
    return ending(
        Solver.STOPPED,
        "gflow has a fault: "
            + failure
            + "\n  hint: report it with the model, and what GFLOW_OPTS=-Dgflow.trace=true prints");
  }

  private static Ending ending(int status, String message) {
    boolean labelled = message.startsWith("error: ") || message.contains(": error: ");
    return new Ending(status, (labelled ? "" : "error: ") + message.stripTrailing());
  }
}
