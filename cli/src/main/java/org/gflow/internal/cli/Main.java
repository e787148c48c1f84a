package org.gflow.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.packager.FileTrees;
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
    int status;
    try {
      status = Gflow.execute(arguments);
    } catch (IOException | RuntimeException | Error failure) {
      status = report(failure);
    }
    System.out.flush();
    System.err.flush();
    return status;
  }

  /** Says what went wrong, and returns the exit status for it. */
  private static int report(Throwable failure) {
    if (failure instanceof CompileException || failure instanceof ModelException) {
      return say(Solver.MISTAKE, String.valueOf(failure.getMessage()));
    } else if (failure instanceof InvalidPathException e) {
      return say(
          Solver.MISTAKE, "`" + e.getInput() + "` cannot name a file here: " + e.getReason());
    } else if (failure instanceof RunException) {
      return say(Solver.STOPPED, String.valueOf(failure.getMessage()));
    } else if (failure instanceof UncheckedIOException e) {
      return report(Objects.requireNonNull(e.getCause()));
    } else if (failure instanceof IOException e) {
      return say(Solver.STOPPED, FileTrees.describe(e));
    } else if (failure instanceof OutOfMemoryError) {
      return say(Solver.STOPPED, "out of memory\n  hint: give Java more, as in GFLOW_OPTS=-Xmx8g");
    } else if (failure instanceof NoClassDefFoundError) {
      return say(
          Solver.STOPPED,
          "the class "
              + failure.getMessage()
              + " is missing\n  hint: gflow needs all of its lib folder, and a full JDK 17 or newer");
    }
    if (Boolean.getBoolean("gflow.trace")) {
      failure.printStackTrace();
    }
    return say(
        Solver.STOPPED,
        "gflow has a fault: "
            + failure
            + "\n  hint: report it with the model, and what GFLOW_OPTS=-Dgflow.trace=true prints");
  }

  private static int say(int status, String message) {
    boolean labelled = message.startsWith("error: ") || message.contains(": error: ");
    System.err.println((labelled ? "" : "error: ") + message.stripTrailing());
    return status;
  }
}
