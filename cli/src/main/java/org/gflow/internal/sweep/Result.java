package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.output.Summary;
import org.jspecify.annotations.Nullable;

/**
 * How one combination stands. It is read from the run's own files and kept nowhere else, so it is
 * the same whoever ran it, and whenever that was cut short.
 *
 * @param warnings the first line of each
 * @param last the last row of history.csv by column, and {@code rejected}; empty without a summary
 */
record Result(
    Combination combination,
    Path folder,
    Result.Status status,
    String reason,
    List<String> warnings,
    Map<String, String> last) {
  /** The first three are final: running again would give the same. */
  enum Status {
    DONE,
    STEADY,
    STOPPED,
    FAILED,
    INTERRUPTED,
    QUEUED,
    PENDING;

    boolean isGood() {
      return this == DONE || this == STEADY;
    }
  }

  private static final Map<String, Status> FINAL =
      Map.of("done", Status.DONE, "steady", Status.STEADY, "stopped", Status.STOPPED);

  /** Whether there is nothing left to run. The end time is asked for only if the run is done. */
  static boolean isFinal(Path folder, DoubleSupplier end) {
    return finalStatus(summary(folder), end) != null;
  }

  /** The time that a run has come to, also if it was killed; 0 if it has not begun. */
  static double timeReached(Path folder) throws IOException {
    String time = summary(folder).text("time");
    double reached =
        Numbers.parse(time.isEmpty() ? HistoryFile.lastRow(folder).getOrDefault("time", "") : time);
    return Double.isNaN(reached) ? 0 : reached;
  }

  static Result read(Combination combination, Path folder, DoubleSupplier end) throws IOException {
    JsonFile summary = summary(folder);
    RunLog log = RunLog.read(folder);
    Status status = finalStatus(summary, end);
    if (status == null) {
      boolean begun = Files.exists(folder.resolve(RunFolder.CHECKPOINT));
      status = !log.error().isEmpty() ? Status.FAILED : begun ? Status.INTERRUPTED : Status.PENDING;
      return new Result(combination, folder, status, log.error(), log.warnings(), Map.of());
    }
    Map<String, String> last = HistoryFile.lastRow(folder);
    if (!summary.text("steps").equals(last.get("step"))) {
      String reason =
          "its history.csv is missing or was changed; remove the folder to run it again";
      return new Result(combination, folder, Status.FAILED, reason, log.warnings(), Map.of());
    }
    double time = Numbers.parse(summary.text("time"));
    if (time > end.getAsDouble()) {
      String reason = "it was taken on to t = " + Numbers.brief(time) + ", past the sweep's end at "
          + Numbers.brief(end.getAsDouble())
          + "; extend the sweep by --until, or remove the folder to run it again";
      return new Result(combination, folder, Status.FAILED, reason, log.warnings(), Map.of());
    }
    last.put("rejected", summary.text("rejected"));
    String reason = RunLog.firstLine(summary.text("reason"));
    List<String> warnings = summary.members().containsKey("warnings")
        ? summary.list("warnings").stream()
            .map(warning -> warning.lines().findFirst().orElse(""))
            .toList()
        : log.warnings();
    return new Result(combination, folder, status, reason, warnings, last);
  }

  /** Whether it has its final row. */
  boolean isWhole() {
    return !last.isEmpty();
  }

  /** This run, with what Slurm's queue tells and its files do not. */
  Result as(Status known, String why) {
    return new Result(combination, folder, known, why, warnings, last);
  }

  /** As in {@code kappa=2 seed=1: done}. */
  String line() {
    return combination.label() + ": " + Summary.word(status)
        + (reason.isEmpty() ? "" : ": " + reason);
  }

  /** A run that is done at an earlier time than the sweep's end has further to go. */
  private static @Nullable Status finalStatus(JsonFile summary, DoubleSupplier end) {
    Status status = FINAL.get(summary.text("status"));
    return status == Status.DONE && Numbers.parse(summary.text("time")) < end.getAsDouble()
        ? null
        : status;
  }

  private static JsonFile summary(Path folder) {
    try {
      return JsonFile.read(folder.resolve(RunFolder.SUMMARY));
    } catch (IOException missingOrDamaged) {
      // Resuming from the checkpoint writes it again.
      return new JsonFile(Map.of());
    }
  }
}
