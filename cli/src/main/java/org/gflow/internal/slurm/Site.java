package org.gflow.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gflow.RunException;

/**
 * Where jobs go. Every call names it, so that squeue looks where sbatch has put them.
 *
 * @param clusters as {@code --clusters} takes them; empty for this machine's own
 */
record Site(String clusters) {
  /** What Slurm's default MaxArraySize allows. */
  private static final int USUAL_TASKS = 1000;

  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?im)(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d{1,9})\\b");

  /** The clusters that sbatch would take from the environment. */
  static Site chosen() {
    return new Site(Stream.of("SLURM_CLUSTERS", "SBATCH_CLUSTERS")
        .map(name -> System.getenv().getOrDefault(name, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(""));
  }

  /** A new list of the words that call a command there. */
  List<String> command(String name, String... arguments) {
    List<String> words = new ArrayList<>(List.of(name));
    if (!clusters.isEmpty()) {
      words.add("--clusters=" + clusters);
    }
    words.addAll(List.of(arguments));
    return words;
  }

  /** The most tasks of one array; 0 if arrays are turned off. It is a guess where Slurm does not tell. */
  int mostTasks() {
    // scontrol takes one cluster at a time.
    return Stream.of(clusters.split(",", -1))
        .mapToInt(cluster -> limit(new Site(cluster).configuration()).orElse(USUAL_TASKS))
        .min()
        .orElse(USUAL_TASKS);
  }

  /** Indices start at 0 and stay under MaxArraySize, so both limits count tasks. */
  static OptionalInt limit(String configuration) {
    Matcher limits = ARRAY_LIMIT.matcher(configuration);
    return limits.results().mapToInt(limit -> Integer.parseInt(limit.group(1))).min();
  }

  private String configuration() {
    try {
      return SlurmCommands.call(command("scontrol", "show", "config"), "");
    } catch (RunException missingOrForbidden) {
      return "";
    }
  }
}
