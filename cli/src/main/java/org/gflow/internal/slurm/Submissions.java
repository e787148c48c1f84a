package org.gflow.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.RunException;
import org.gflow.internal.output.Refusal;

/** The job arrays of one sweep, in its folder {@code slurm}. */
public final class Submissions {
  public static final String FOLDER = "slurm";

  /** Linux allows one argument 128 KB. */
  private static final int MOST_NAMES_A_CALL = 2000;

  private final Path sweep;
  private final Path folder;

  public Submissions(Path sweep) {
    this.sweep = sweep.toAbsolutePath();
    folder = this.sweep.resolve(FOLDER);
  }

  /** Where the tasks look for the solver. */
  public Path jar() {
    return folder.resolve("solver.jar");
  }

  /**
   * Submits one task for each run, in arrays as long as the site allows.
   *
   * @param tasks the flags of each run by the name of its folder; none holds a space
   * @param submitted takes the number and the runs of each array
   */
  public void submit(
      Map<String, List<String>> tasks,
      SbatchOptions options,
      BiConsumer<String, List<String>> submitted)
      throws IOException {
    Site site = Site.chosen();
    int most = site.mostTasks();
    List<Map.Entry<String, List<String>>> left = List.copyOf(tasks.entrySet());
    while (!left.isEmpty()) {
      int count = Math.min(left.size(), Math.max(1, most));
      JobArray array = JobArray.write(sweep, site, left.subList(0, count));
      String answer;
      try {
        answer = SlurmCommands.call(
            sbatch(site, array, most == 0 ? 0 : count, options),
            "put right what it says, with --sbatch=OPTION if need be, and give the command again");
      } catch (RunException e) {
        if (most == 0 || !String.valueOf(e.getMessage()).contains("Invalid job array")) {
          throw e;
        }
        array.remove();
        most = count / 2;
        continue;
      }
      submitted.accept(jobNumber(answer, array), array.runs());
      left = left.subList(count, left.size());
    }
  }

  /** The runs that a task is waiting or running for. */
  public Set<String> queued() throws IOException {
    Set<String> runs = new HashSet<>();
    for (Map.Entry<JobArray, List<String>> entry : queue().entrySet()) {
      List<String> all = entry.getKey().runs();
      for (String index : entry.getValue()) {
        // An index that cannot be read may stand for any task of the array.
        runs.addAll(
            index.matches("\\d{1,9}")
                ? all.stream().skip(Long.parseLong(index)).limit(1).toList()
                : all);
      }
    }
    return runs;
  }

  /** Refuses to work beside Slurm's tasks. A machine without Slurm has a copy of the folder. */
  public void requireNoneQueued() throws IOException {
    Set<JobArray> busy = SlurmCommands.exists("squeue") ? queue().keySet() : Set.of();
    List<String> commands = new ArrayList<>();
    for (JobArray array : busy) {
      commands.add("`" + String.join(" ", array.site().command("scancel", "--name=" + array.name()))
          + "`");
    }
    if (!commands.isEmpty()) {
      throw Refusal.of(
          "Slurm still has tasks of the sweep in " + sweep,
          "wait for them by the command that submitted them, less any --overwrite; or end them with "
              + String.join(" and ", commands));
    }
  }

  /** Removes the jar, the scripts and Slurm's output. */
  public void clear() throws IOException {
    Files.deleteIfExists(jar());
    for (JobArray array : arrays()) {
      array.remove();
    }
  }

  /** The indices that squeue lists, for each array that has any. */
  private Map<JobArray, List<String>> queue() throws IOException {
    Map<Site, List<JobArray>> bySite = new LinkedHashMap<>();
    for (JobArray array : arrays()) {
      bySite.computeIfAbsent(array.site(), site -> new ArrayList<>()).add(array);
    }
    Map<JobArray, List<String>> indices = new LinkedHashMap<>();
    bySite.forEach((site, arrays) -> {
      for (int first = 0; first < arrays.size(); first += MOST_NAMES_A_CALL) {
        indices.putAll(
            queue(site, arrays.subList(first, Math.min(arrays.size(), first + MOST_NAMES_A_CALL))));
      }
    });
    return indices;
  }

  private static Map<JobArray, List<String>> queue(Site site, List<JobArray> arrays) {
    Map<String, JobArray> named = new HashMap<>();
    arrays.forEach(array -> named.put(array.name(), array));
    String answer = SlurmCommands.call(
        site.command(
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--format=%j %K",
            "--name=" + arrays.stream().map(JobArray::name).collect(Collectors.joining(","))),
        "which tasks are still queued is unknown; give the command again when Slurm answers");
    Map<JobArray, List<String>> indices = new LinkedHashMap<>();
    for (String line : answer.lines().toList()) {
      String[] words = line.strip().split(" ", -1);
      JobArray array = named.get(words[0]);
      if (words.length == 2 && array != null) {
        indices.computeIfAbsent(array, key -> new ArrayList<>()).add(words[1]);
      }
    }
    return indices;
  }

  /** With 0 tasks, it submits the array's one run as a plain job. */
  private List<String> sbatch(Site site, JobArray array, int tasks, SbatchOptions options) {
    List<String> command = site.command("sbatch", "--parsable", "--job-name=" + array.name());
    if (tasks > 0) {
      command.add(
          "--array=0-" + (tasks - 1) + (options.atOnce() == null ? "" : "%" + options.atOnce()));
    }
    command.addAll(List.of(
        "--chdir=" + sweep,
        "--output=" + array.output(tasks > 0 ? "%a" : "0"),
        "--open-mode=append",
        "--nodes=1",
        "--ntasks=1",
        "--requeue",
        "--signal=B:USR1@60"));
    command.addAll(options.words());
    command.add(array.script().toString());
    return command;
  }

  /** A site's wrapper may print more than the number, and --quiet prints nothing. */
  private static String jobNumber(String answer, JobArray array) {
    return answer
        .lines()
        .map(line -> line.strip().replaceFirst(";.*", ""))
        .filter(line -> line.matches("\\d+"))
        .reduce((earlier, later) -> later)
        .orElse(array.name());
  }

  private List<JobArray> arrays() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(JobArray::isOne).sorted().map(JobArray::new).toList();
    }
  }
}
