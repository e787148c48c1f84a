package org.gflow.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.sweep.RunLog.Farewell;

/**
 * Tells a run whose files are on their way from one that left none. On a network file system a task
 * can leave Slurm's queue before this machine sees what it wrote.
 */
final class Arrivals {
  /** By default NFS trusts what it knows of a folder for up to a minute. */
  static final Duration PATIENCE = Duration.ofSeconds(90);

  private final InstantSource clock;

  /** The length of each log at the outset: what it said until then is of earlier tasks. */
  private final Map<Path, Long> earlier = new HashMap<>();

  private final Map<Path, Instant> deadlines = new HashMap<>();

  Arrivals(InstantSource clock) {
    this.clock = clock;
  }

  /** Notes that a task is to work in a run's folder. */
  void expect(Path run) {
    earlier.put(run, logLength(run));
  }

  /** Whether a task has just announced a result there, of which the summary is not yet to be seen. */
  boolean isAnnounced(Path run) throws IOException {
    return RunLog.read(run).farewell() == Farewell.RESULT
        && Files.getLastModifiedTime(run.resolve(RunLog.NAME))
            .toInstant()
            .plus(PATIENCE)
            .isAfter(clock.instant())
        && !Files.exists(run.resolve(RunFolder.SUMMARY));
  }

  /** Whether a result may still appear in the folder of a run whose task has left the queue. */
  boolean mayCome(Path run) throws IOException {
    Instant deadline = deadlines.computeIfAbsent(run, key -> clock.instant().plus(PATIENCE));
    boolean deniedByTask = RunLog.read(run).farewell() == Farewell.NO_RESULT
        && logLength(run) != earlier.getOrDefault(run, 0L);
    return !deniedByTask && clock.instant().isBefore(deadline);
  }

  /** Opening a folder makes NFS ask the server again whether it has changed. */
  static void refresh(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      entries.forEach(entry -> {});
    } catch (IOException notYetThere) {
      // The next look may find it.
    }
  }

  private static long logLength(Path run) {
    try {
      return Files.size(run.resolve(RunLog.NAME));
    } catch (IOException notYetThere) {
      return 0;
    }
  }
}
