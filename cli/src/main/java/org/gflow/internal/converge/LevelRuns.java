package org.gflow.internal.converge;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.solver.RunFlags;
import org.jspecify.annotations.Nullable;

/** What the runs of a study share: their options, their messages, and how they are compared. Save times, which would cut steps, are ignored. */
final class LevelRuns {
  /** Each step rounds by a few units in the last place, and those add up as a random walk. */
  private static final double ULPS_A_STEP = 8;

  private static final long NANOS_BETWEEN_LINES = 10_000_000_000L;

  private final RunFlags flags;
  private final Path modelFolder;
  private final Set<String> warned = new HashSet<>();

  LevelRuns(RunFlags flags, Path modelFolder) {
    this.flags = flags;
    this.modelFolder = modelFolder;
  }

  Options options() {
    Options options = flags.options();
    options.folder = modelFolder;
    options.notes = this::note;
    options.warnings = warning -> {
      // Each level would repeat a warning, with other numbers in it.
      if (warned.add(warning.replaceAll("[-+.\\de]*\\d", ""))) {
        System.err.println("warning: " + warning);
      }
    };
    return options;
  }

  void advance(Run run, double until, String heading) {
    note(heading);
    long said = System.nanoTime();
    while (run.last().time() < until) {
      double time = run.stepToward(until).time();
      if (System.nanoTime() - said > NANOS_BETWEEN_LINES) {
        said = System.nanoTime();
        note("  " + (int) (100 * time / until) + "%");
      }
    }
  }

  /** The error that rounding alone may cause in a field of this size. */
  static double roundOff(double size, long steps) {
    return ULPS_A_STEP * Math.ulp(size) * Math.sqrt((double) steps);
  }

  /** The largest difference from the wanted values, or from 0 if there are none. */
  static double distance(GridValues values, @Nullable GridValues wanted) {
    double[] have = new double[Binary.BATCH];
    double[] want = new double[Binary.BATCH];
    double largest = 0;
    for (long from = 0; from < values.size(); from += have.length) {
      int count = (int) Math.min(have.length, values.size() - from);
      values.copy(from, have, count);
      if (wanted != null) {
        wanted.copy(from, want, count);
      }
      for (int i = 0; i < count; i++) {
        largest = Math.max(largest, Math.abs(have[i] - want[i]));
      }
    }
    return largest;
  }

  private void note(String line) {
    if (!flags.has(Flag.QUIET)) {
      System.err.println(line);
    }
  }
}
