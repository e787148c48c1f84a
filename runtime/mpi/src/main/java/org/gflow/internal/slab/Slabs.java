package org.gflow.internal.slab;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;
import java.util.stream.Stream;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.settings.Options;

/** Sets up one rank's options for a split grid: its part of its node's cores and memory, and its space. */
public final class Slabs {
  /** The share of a node's memory that its ranks may fill together. */
  private static final double USABLE = 0.85;

  private Slabs() {}

  public static void configure(Options options, Ranks ranks) {
    String node = line("/proc/sys/kernel/hostname", "");
    String cores = node + line("/proc/self/status", "Cpus_allowed_list");
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    double own = Math.min((double) options.memory, USABLE * (double) memory / sharing(ranks, node));
    // What a run decides by its memory, all ranks must decide alike.
    options.memory = (long) -ranks.largest(-own);
    options.cores = Math.max(1, options.cores / sharing(ranks, cores));
    options.ranks = ranks;
    options.spaces = (grid, kernels, threads) -> new SlabSpace(grid, kernels, threads, ranks);
  }

  /** The number of ranks that have this one's text. */
  private static int sharing(Ranks ranks, String text) {
    double own = (double)
        (UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits()
            >> 12);
    return (int) Arrays.stream(ranks.gather(own)).filter(other -> other == own).count();
  }

  /** The first line with a given start; empty on a system without the file. */
  private static String line(String file, String start) {
    try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
      return lines.filter(line -> line.startsWith(start)).findFirst().orElse("");
    } catch (IOException e) {
      return "";
    }
  }
}
