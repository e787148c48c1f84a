package org.gflow.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.output.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of sbatch.
 *
 * @param words each one whole option
 * @param atOnce the most tasks of an array that may run at once, or null for any number
 */
public record SbatchOptions(List<String> words, @Nullable Integer atOnce) {
  /** Options that would change which tasks run, or hide them from gflow. */
  private static final List<String> RESERVED = List.of(
      "--array",
      "-a",
      "--job-name",
      "-J",
      "--clusters",
      "-M",
      "--wait",
      "-W",
      "--wrap",
      "--test-only");

  /** Reads texts such as {@code --time=10} or {@code -p short --mem 4G}. */
  public static SbatchOptions of(
      List<String> texts, @Nullable Integer cpus, @Nullable Integer atOnce) {
    List<String> words = new ArrayList<>();
    if (cpus != null) {
      words.add("--cpus-per-task=" + cpus);
    }
    for (String text : texts) {
      for (String option : text.strip().split("\\s+(?=-)", -1)) {
        words.add(checked(
            option.replaceFirst("^(-\\w)\\s+", "$1").replaceFirst("^(--[-\\w]+)\\s+", "$1=")));
      }
    }
    return new SbatchOptions(List.copyOf(words), atOnce);
  }

  private static String checked(String word) {
    if (!word.matches("(?s)--?\\w.*")) {
      throw Refusal.of(
          "--sbatch takes options of sbatch, not `" + word + "`",
          "keep an option and its value together, as in --sbatch=--partition=short");
    }
    String name = word.startsWith("--") ? word.split("=", -1)[0] : word.substring(0, 2);
    // sbatch takes any start of a long option for the whole.
    if (RESERVED.stream().anyMatch(reserved -> reserved.startsWith(name))) {
      throw Refusal.of(
          "--sbatch cannot pass `" + name + "`, since gflow names, numbers and watches the tasks",
          "--jobs limits how many run at once, --no-wait returns after submitting,"
              + " and the variable SBATCH_CLUSTERS chooses the cluster");
    }
    return word;
  }
}
