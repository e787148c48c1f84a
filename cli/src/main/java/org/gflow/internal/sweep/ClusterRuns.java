package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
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
  private final Arrivals arrivals = new Arrivals(InstantSource.system());
  private final Set<String> awaited = new HashSet<>();

  /** The runs that a task is waiting or running for, or whose files may be on their way. */
  private final Set<String> underWay = new HashSet<>();

  private boolean toldOfLateFiles;

  ClusterRuns(SweepDesign sweep, SweepFolder folder, Consumer<String> progress) {
    this.sweep = sweep;
    this.folder = folder;
    this.progress = progress;
    submissions = new Submissions(folder.path());
  }

  /** Submits those that are not under way. */
  void submit(List<Combination> missing, SbatchOptions options) throws IOException {
    missing.forEach(combination -> arrivals.expect(folder.run(combination)));
    Set<String> queued = submissions.queued();
    Map<String, List<String>> tasks = new LinkedHashMap<>();
    for (Combination combination : missing) {
      Path run = folder.run(combination);
      Arrivals.refresh(run);
      if (queued.contains(combination.name()) || arrivals.isAnnounced(run)) {
        underWay.add(combination.name());
      } else if (!folder.isFinal(combination)) {
        // Asked again, since a task may have ended before the look at the queue.
        tasks.put(
            combination.name(), folder.flags(combination).without(Flag.THREADS).arguments());
      }
    }
    if (!underWay.isEmpty()) {
      progress.accept("Still in Slurm's queue: " + underWay.size());
    }
    if (tasks.isEmpty()) {
      return;
    }
    // Tasks may have it open. Otherwise it is renewed: an older one may not read our checkpoints.
    if (queued.isEmpty() || !Files.exists(submissions.jar())) {
      Models.writeJar(sweep.model(), submissions.jar());
    }
    List<String> jobs = new ArrayList<>();
    submissions.submit(tasks, options, (job, names) -> {
      underWay.addAll(names);
      jobs.add(job);
      progress.accept("Submitted job " + job + ", with " + names.size()
          + (names.size() == 1 ? " run" : " runs"));
    });
    if (jobs.size() > 1 && options.atOnce() != null) {
      System.err.println("warning: Slurm's limit on arrays made " + jobs.size()
          + " jobs of the sweep, and --jobs holds for each by itself");
    }
  }

  /** Waits until each run has a final result or is known to get none, or for a signal. */
  void await(List<Combination> missing, Interruption interruption) throws IOException {
    progress.accept(
        "Waiting for Slurm. Ctrl-C leaves the tasks running, and the same command collects them.");
    missing.forEach(combination -> awaited.add(combination.name()));
    List<Combination> waiting = missing;
    Set<String> queued = Set.copyOf(underWay);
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
      Arrivals.refresh(folder.path());
      Arrivals.refresh(folder.path().resolve(SweepFolder.RUNS));
      List<Combination> still = new ArrayList<>();
      int ended = missing.size() - waiting.size();
      for (Combination combination : waiting) {
        if (isUnderWay(combination, queued.contains(combination.name()))) {
          still.add(combination);
        } else {
          underWay.remove(combination.name());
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
    if (underWay.contains(combination.name()) && !result.isWhole()) {
      return result.as(Status.QUEUED, "");
    }
    boolean cutShort = result.status() == Status.PENDING || result.status() == Status.INTERRUPTED;
    return cutShort && awaited.contains(combination.name())
        ? result.as(result.status(), "its Slurm task was cancelled, killed or could not start")
        : result;
  }

  private boolean isUnderWay(Combination combination, boolean queued) throws IOException {
    Path run = folder.run(combination);
    if (!queued) {
      Arrivals.refresh(run);
    }
    // The summary may also come before the end of the history.
    if (folder.isFinal(combination) && folder.result(combination).isWhole()) {
      return false;
    }
    boolean late = !queued && arrivals.mayCome(run);
    if (late && !toldOfLateFiles) {
      toldOfLateFiles = true;
      progress.accept("A task has left the queue, and its result is not to be seen. Waiting up to "
          + Arrivals.PATIENCE.toSeconds() + " s for the file system.");
    }
    return queued || late;
  }
}
