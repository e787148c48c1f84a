package org.gflow.internal.slurm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.RunException;
import org.gflow.internal.output.Refusal;

/** Calls Slurm's commands, with no shell between. */
public final class SlurmCommands {
  private static final long PATIENCE_SECONDS = 300;

  /**
   * Variables that no command may see. Filters of squeue would hide tasks, which would then be
   * submitted twice. The clusters are named by {@link Site}. Other options of sbatch would make it
   * block, or lose the tasks or their messages. And inside a job, the tasks would take that job's
   * facts for their own.
   */
  private static final Pattern MISLEADING = Pattern.compile("SQUEUE_.*|SCONTROL_.*|SLURM_CLUSTERS"
      + "|SBATCH_(CLUSTERS|WAIT|ARRAY_INX|JOB_NAME|INPUT|OUTPUT|ERROR|OPEN_MODE|NO_REQUEUE|SIGNAL)"
      + "|SLURM_(ARRAY_.*|CPUS_PER_TASK|TRES_PER_TASK|RESTART_COUNT)");

  private SlurmCommands() {}

  /** Refuses a machine that cannot submit jobs. */
  public static void requireSbatch() {
    if (!exists("sbatch")) {
      throw Refusal.of(
          "--slurm needs Slurm's `sbatch`, which is not on the PATH",
          "give the command on the cluster's login node, or leave --slurm out to run here");
    }
  }

  static boolean exists(String command) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder.isEmpty() ? "." : folder, command))
        .anyMatch(file -> file.isFile() && file.canExecute());
  }

  /**
   * Returns what a command prints.
   *
   * @throws RunException with the command's own words and the hint, if it fails
   */
  static String call(List<String> command, String hint) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(MISLEADING.asMatchPredicate());
    String fault;
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      CompletableFuture<String> out = drain(process.getInputStream());
      CompletableFuture<String> err = drain(process.getErrorStream());
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.destroy();
        fault = "no answer in " + PATIENCE_SECONDS + " seconds";
      } else if (process.exitValue() == 0) {
        System.err.print(err.join());
        return out.join();
      } else {
        fault = "status " + process.exitValue() + "\n" + err.join().indent(2).stripTrailing();
      }
    } catch (IOException e) {
      fault = String.valueOf(e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      fault = "it was interrupted";
    }
    throw new RunException(
        "error: " + command.get(0) + " failed: " + fault.strip() + "\n  hint: " + hint);
  }

  private static CompletableFuture<String> drain(InputStream stream) {
    return CompletableFuture.supplyAsync(
        () -> {
          try (stream) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        task -> new Thread(task).start());
  }
}
