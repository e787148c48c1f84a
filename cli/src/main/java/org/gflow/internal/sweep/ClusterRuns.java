package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.gflow.RunException;
import org.gflow.internal.command.Models;
import org.gflow.internal.slurm.SbatchOptions;
import org.gflow.internal.slurm.Submissions;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.sweep.Result.Status;

/** Hands combinations to Slurm, and watches their folders and the queue. */
final class ClusterRuns {
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;

  /** A busy controller drops a request now and then. */
  private static final int MOST_FAILURES_IN_A_ROW = 10;

  private final SweepDesign sweep;
  private final SweepFolder folder;
  private final Submissions submissions;
  private final Consumer<String> progress;
  private final Set<String> awaited = new HashSet<>();
  private Set<String> queued = new HashSet<>();

  ClusterRuns(SweepDesign sweep, SweepFolder folder, Consumer<String> progress) {
    this.sweep = sweep;
    this.folder = folder;
    this.progress = progress;
    submissions = new Submissions(folder.path());
  }

  /** Submits those that no task is waiting or running for. */
  void submit(List<Combination> missing, SbatchOptions options) throws IOException {
    queued = new HashSet<>(submissions.queued());
    Map<String, List<String>> tasks = new LinkedHashMap<>();
    for (Combination combination : missing) {
      // A task may have ended between the look at its folder and the look at the queue.
      if (!queued.contains(combination.name()) && !Result.isFinal(folder.run(combination))) {
        tasks.put(
            combination.name(),
            combination.applyTo(sweep.flags().without(Flag.THREADS)).arguments());
      }
    }
    if (tasks.size() < missing.size()) {
      progress.accept("Still in Slurm's queue: " + (missing.size() - tasks.size()));
    }
    if (tasks.isEmpty()) {
      return;
    }
    // Tasks may have it open, and the manifest says that it would be the same model.
    if (!Files.exists(submissions.jar())) {
      Models.writeJar(sweep.model(), submissions.jar());
    }
    submissions.submit(tasks, options, (job, names) -> {
      queued.addAll(names);
      progress.accept("Submitted job " + job + ", an array of " + names.size());
    });
  }

  /** Waits until each run has a final result or has left the queue, or for a signal. */
  void await(List<Combination> missing, Interruption interruption) throws IOException {
    progress.accept(
        "Waiting for Slurm. Ctrl-C leaves the tasks running, and the same command collects them.");
    missing.forEach(combination -> awaited.add(combination.name()));
    List<Combination> waiting = missing;
    long pause = FIRST_PAUSE_MILLIS;
    int failures = 0;
    while (!waiting.isEmpty() && !interruption.comesWithin(pause)) {
      pause = Math.min(LONGEST_PAUSE_MILLIS, pause + pause / 4);
      try {
        queued = folder.missing(waiting).isEmpty() ? Set.of() : submissions.queued();
        failures = 0;
      } catch (RunException e) {
        if (++failures == MOST_FAILURES_IN_A_ROW) {
          throw e;
        }
      }
      List<Combination> still = new ArrayList<>();
      int ended = missing.size() - waiting.size();
      for (Combination combination : waiting) {
        if (isQueued(combination)) {
          still.add(combination);
        } else {
          progress.accept(
              "[" + ++ended + "/" + missing.size() + "] " + result(combination).line());
        }
      }
      waiting = still;
    }
  }

  /** How a run stands, by its files and by Slurm's last answer. */
  Result result(Combination combination) throws IOException {
    Result result = folder.result(combination);
    if (isQueued(combination)) {
      return result.as(Status.QUEUED, "");
    }
    boolean cutShort = result.status() == Status.PENDING || result.status() == Status.INTERRUPTED;
    return cutShort && awaited.contains(combination.name())
        ? result.as(result.status(), "its Slurm task was cancelled, killed or could not start")
        : result;
  }

  private boolean isQueued(Combination combination) {
    return queued.contains(combination.name()) && !Result.isFinal(folder.run(combination));
  }
}
