package org.gflow.internal.solver;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.ranks.Ending;
import org.gflow.internal.ranks.PeerFailure;
import org.gflow.internal.ranks.Ranks;

/** Runs a model as its flags ask. Several runs may share a JVM, each in its own folder. */
public final class Solver {
  public static final int DONE = 0;
  public static final int STOPPED = 1;
  public static final int MISTAKE = 2;

  private Solver() {}

  /** Runs with messages on standard error, and returns the exit status. */
  public static int run(ModelDefinition definition, Path modelFolder, RunFlags flags, Ranks ranks) {
    boolean bar = !flags.has(Flag.QUIET) && Terminal.isInteractive();
    return run(
        definition,
        modelFolder,
        flags,
        ranks,
        System.err,
        bar ? Progress.Style.BAR : Progress.Style.LINES);
  }

  /** Runs with plain lines of messages on the given stream, and returns the exit status. */
  public static int run(
      ModelDefinition definition,
      Path modelFolder,
      RunFlags flags,
      Ranks ranks,
      PrintStream messages) {
    return run(definition, modelFolder, flags, ranks, messages, Progress.Style.LINES);
  }

  private static int run(
      ModelDefinition definition,
      Path modelFolder,
      RunFlags flags,
      Ranks ranks,
      PrintStream messages,
      Progress.Style style) {
    PrintStream heard = ranks.isFirst()
        ? messages
        : new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    Progress progress = new Progress(heard, flags.has(Flag.QUIET) ? Progress.Style.NONE : style);
    try (StopSignal signal = new StopSignal()) {
      Ending ending = ranks.conclude(
          run(new Session(new Job(definition, modelFolder, flags, progress, ranks), signal)));
      if (!ending.error().isEmpty()) {
        progress.say(ending.error());
      }
      return ending.status();
    }
  }

  private static Ending run(Session session) {
    try {
      return Ending.quiet(
          switch (session.run()) {
            case DONE, STEADY -> DONE;
            case STOPPED, INTERRUPTED -> STOPPED;
          });
    } catch (PeerFailure e) {
      return Ending.quiet(STOPPED);
    } catch (ModelException e) {
      return new Ending(MISTAKE, asError(String.valueOf(e.getMessage())));
    } catch (RunException e) {
      return new Ending(STOPPED, asError(String.valueOf(e.getMessage())));
    } catch (IOException e) {
      return new Ending(
          STOPPED,
          "error: " + e.getMessage() + "\n  hint: the files that were there are whole"
              + (session.isUnderWay()
                  ? "; once this is put right, --resume goes on from the last checkpoint"
                  : ""));
    } catch (OutOfMemoryError e) {
      return new Ending(
          session.isUnderWay() ? STOPPED : MISTAKE,
          "error: out of memory: the JVM may use " + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB"
              + "\n  hint: choose fewer --points, or allow more, as with JAVA_TOOL_OPTIONS=-Xmx8g"
              + (session.isUnderWay() ? ", and then --resume" : ""));
    } catch (RuntimeException | Error e) {
      StackTraceElement[] trace = e.getStackTrace();
      String place = trace.length == 0
          ? ""
          : " [" + trace[0].getFileName() + ":" + trace[0].getLineNumber() + "]";
      return new Ending(
          STOPPED,
          "error: a fault in gflow itself: " + e + place
              + "\n  hint: please report it, with the model and the command");
    }
  }

  /** A message of the core, which starts with a place or with the word itself, or else with neither. */
  static String asError(String message) {
    return message.contains("error: ") ? message : "error: " + message;
  }
}
