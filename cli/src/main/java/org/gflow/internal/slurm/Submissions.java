package org.gflow.internal.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.packager.FileTrees;

/**
 * The job arrays of one sweep. Each has a folder under {@code slurm} with its script, its list of
 * tasks and Slurm's output. The folder has the job's name and is written before sbatch is called, so
 * a job is found in the queue even if gflow was killed before it heard the job's number.
 */
public final class Submissions {
  public static final String FOLDER = "slurm";
  private static final String TASKS = "tasks.txt";
  private static final String SCRIPT = "job.sh";
  private static final Pattern JOB_NAME = Pattern.compile("gflow-[0-9a-f]{12}");

  /** Slurm's default MaxArraySize allows no more. */
  private static final int MOST_TASKS = 1000;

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
   * Submits one task for each run.
   *
   * @param tasks the flags of each run by the name of its folder; none holds a space
   * @param submitted takes the number and the runs of each array
   */
  public void submit(
      Map<String, List<String>> tasks,
      SbatchOptions options,
      BiConsumer<String, List<String>> submitted)
      throws IOException {
    List<String> runs = List.copyOf(tasks.keySet());
    for (int first = 0; first < runs.size(); first += MOST_TASKS) {
      List<String> part = runs.subList(first, Math.min(runs.size(), first + MOST_TASKS));
      String name =
          "gflow-" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 12);
      Path array = folder.resolve(name);
      write(
          array.resolve(TASKS),
          part.stream()
              .map(run -> run + " " + String.join(" ", tasks.get(run)) + "\n")
              .collect(Collectors.joining()));
      write(array.resolve(SCRIPT), script(name));
      String answer = SlurmCommands.call(
          sbatch(name, part.size(), options),
          "put right what it says, with --sbatch=OPTION if need be, and give the command again");
      submitted.accept(answer.strip().replaceFirst(";.*", ""), part);
    }
  }

  /** The runs that a task is waiting or running for. */
  public Set<String> queued() throws IOException {
    List<String> names = arrays().stream().map(FileNames::name).toList();
    Set<String> runs = new HashSet<>();
    if (names.isEmpty()) {
      return runs;
    }
    String answer = SlurmCommands.call(
        List.of(
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--format=%j %K",
            "--name=" + String.join(",", names)),
        "which tasks are still queued is unknown; give the command again when Slurm answers");
    Map<String, List<String>> lists = new HashMap<>();
    for (String line : answer.lines().toList()) {
      String[] words = line.strip().split(" ", -1);
      if (words.length == 2 && names.contains(words[0])) {
        if (!lists.containsKey(words[0])) {
          lists.put(words[0], Files.readAllLines(folder.resolve(words[0]).resolve(TASKS)));
        }
        List<String> tasks = lists.getOrDefault(words[0], List.of());
        // An index that cannot be read may stand for any task of the array.
        (words[1].matches("\\d{1,9}")
                ? tasks.stream().skip(Long.parseLong(words[1])).limit(1)
                : tasks.stream())
            .forEach(task -> runs.add(task.split(" ", 2)[0]));
      }
    }
    return runs;
  }

  /** Refuses to work beside Slurm's tasks. A machine without Slurm has a copy of the folder. */
  public void requireNoneQueued() throws IOException {
    if (SlurmCommands.exists("squeue") && !queued().isEmpty()) {
      throw Refusal.of(
          "Slurm still has tasks of the sweep in " + sweep,
          "wait for them with --slurm and no --overwrite, or end them with "
              + arrays().stream()
                  .map(array -> "`scancel --name=" + FileNames.name(array) + "`")
                  .collect(Collectors.joining(" and ")));
    }
  }

  /** Removes the jar, the scripts and Slurm's output. */
  public void clear() throws IOException {
    Files.deleteIfExists(jar());
    for (Path array : arrays()) {
      try (DirectoryStream<Path> own =
          Files.newDirectoryStream(array, "{" + TASKS + "," + SCRIPT + ",task-*.out}")) {
        for (Path file : own) {
          Files.delete(file);
        }
        Files.delete(array);
      } catch (DirectoryNotEmptyException e) {
        // What is left is the user's.
      }
    }
  }

  private List<String> sbatch(String name, int tasks, SbatchOptions options) {
    List<String> command = new ArrayList<>(List.of(
        "sbatch",
        "--parsable",
        "--job-name=" + name,
        "--array=0-" + (tasks - 1) + (options.atOnce() == null ? "" : "%" + options.atOnce()),
        "--chdir=" + sweep,
        "--output=" + output(folder.resolve(name).toString()),
        "--open-mode=append",
        "--nodes=1",
        "--ntasks=1",
        "--requeue",
        "--signal=B:USR1@60"));
    command.addAll(options.words());
    command.add(folder.resolve(name).resolve(SCRIPT).toString());
    return command;
  }

  /** Slurm expands each % in the whole path, and has no way to write a backslash beside %a. */
  private static String output(String array) {
    return array.contains("\\") ? "/dev/null" : array.replace("%", "%%") + "/task-%a.out";
  }

  private String script(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Submissions.class.getResourceAsStream(SCRIPT))) {
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replace(
              "sweep='' array='' java=''",
              "sweep=" + quoted(sweep) + "\narray=" + name + "\njava=" + quoted(java));
    }
  }

  private static String quoted(Path path) {
    return "'" + path.toString().replace("'", "'\\''") + "'";
  }

  private List<Path> arrays() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> JOB_NAME.matcher(FileNames.name(entry)).matches())
          .sorted()
          .toList();
    }
  }

  private static void write(Path file, String text) throws IOException {
    FileTrees.replace(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
