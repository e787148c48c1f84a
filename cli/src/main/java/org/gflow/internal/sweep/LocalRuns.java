package org.gflow.internal.sweep;

import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.run.Plan;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import org.jspecify.annotations.Nullable;

/** Runs combinations in this JVM, as many at once as the cores and the memory allow. */
final class LocalRuns {
  /** A run also holds copies of its fields for snapshots, beyond the core's estimate. */
  private static final double MARGIN = 1.4;

  private static final int MEGABYTES_A_RUN = 16;

  private final SweepDesign sweep;
  private final SweepFolder folder;
  private final Interruption interruption;
  private final Consumer<String> progress;
  private final long memory;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private int ended;

  /** The runs share {@code memory} bytes. */
  LocalRuns(
      SweepDesign sweep,
      SweepFolder folder,
      Interruption interruption,
      Consumer<String> progress,
      long memory) {
    this.sweep = sweep;
    this.folder = folder;
    this.interruption = interruption;
    this.progress = progress;
    this.memory = memory;
  }

  /** Returns when all have ended. On a signal, those under way save a checkpoint and no more start. */
  void run(List<Combination> missing, @Nullable Integer jobs) throws IOException {
    Integer threads = sweep.flags().options().threads;
    int atOnce = Math.min(
        missing.size(), jobs != null ? jobs : Math.max(1, cores / (threads == null ? 1 : threads)));
    int megabytes = (int) Math.max(1, memory >> 20);
    Semaphore free = new Semaphore(megabytes, true);
    ExecutorService pool = Executors.newFixedThreadPool(atOnce);
    List<CompletableFuture<Void>> runs = new ArrayList<>();
    for (Combination combination : missing) {
      runs.add(CompletableFuture.runAsync(
          () -> {
            Share share = share(combination, atOnce, megabytes);
            free.acquireUninterruptibly(share.megabytes());
            try {
              run(combination, share.threads(), missing.size());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            } finally {
              free.release(share.megabytes());
            }
          },
          pool));
    }
    pool.shutdown();
    try {
      CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private record Share(int megabytes, int threads) {}

  /** A run that leaves room for few others gets their cores. */
  private Share share(Combination combination, int atOnce, int megabytes) {
    try {
      Plan plan = sweep.plan(combination, Long.MAX_VALUE);
      int need = (int) Math.min(megabytes, MEGABYTES_A_RUN + MARGIN * plan.bytes() / (1 << 20));
      int spare = Math.max(1, cores / Math.min(atOnce, megabytes / need));
      return new Share(
          need, sweep.flags().has(Flag.THREADS) ? plan.threads() : Math.min(plan.threads(), spare));
    } catch (ModelException refused) {
      // The solver will refuse it too, and say why in the run's log.
      return new Share(1, 1);
    }
  }

  private void run(Combination combination, int threads, int total) throws IOException {
    if (interruption.isRaised()) {
      return;
    }
    if (!Manifest.of(sweep).equals(folder.manifest())) {
      throw new RunException("an input file of the model changed during the sweep, so no more runs"
          + " were started\n  hint: put it back as it was, and give the same command to go on");
    }
    Path path = folder.run(combination);
    RunFlags flags = folder.flags(combination).with("--threads=" + threads, "--out=" + path);
    if (folder.isBegun(combination)) {
      flags = flags.with("--resume");
    }
    try (PrintStream log = RunLog.append(path)) {
      Solver.run(sweep.definition(), sweep.model().folder(), flags, Ranks.ALONE, log);
    }
    announce(folder.result(combination), total);
  }

  private synchronized void announce(Result result, int total) {
    progress.accept("[" + ++ended + "/" + total + "] " + result.line());
  }
}
