package org.gflow.internal.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.packager.FileTrees;

/**
 * The folder of one job array, with its script, its list of tasks and Slurm's output. It has the
 * job's name and is written before sbatch is called, so a job is found in the queue even if gflow
 * was killed before it heard the job's number.
 */
record JobArray(Path folder) {
  private static final String TASKS = "tasks.txt";
  private static final String CLUSTERS = "clusters.txt";
  private static final String SCRIPT = "job.sh";
  private static final Pattern NAME = Pattern.compile("gflow-[0-9a-f]{12}");

  static boolean isOne(Path folder) {
    return NAME.matcher(FileNames.name(folder)).matches();
  }

  /** Writes a new one, whose tasks have these flags by the name of their run. */
  static JobArray write(Path sweep, Site site, List<Map.Entry<String, List<String>>> tasks)
      throws IOException {
    String name =
        "gflow-" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 12);
    JobArray array = new JobArray(sweep.resolve(Submissions.FOLDER).resolve(name));
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, List<String>> task : tasks) {
      lines.append(task.getKey() + " " + String.join(" ", task.getValue()) + "\n");
    }
    array.put(TASKS, lines.toString());
    array.put(CLUSTERS, site.clusters() + "\n");
    array.put(SCRIPT, array.scriptText(sweep));
    return array;
  }

  String name() {
    return FileNames.name(folder);
  }

  Path script() {
    return folder.resolve(SCRIPT);
  }

  /** Where it was sent. One without a record of that went where the environment sends jobs. */
  Site site() throws IOException {
    Path file = folder.resolve(CLUSTERS);
    return Files.exists(file) ? new Site(Files.readString(file).strip()) : Site.chosen();
  }

  /** The run of each task. */
  List<String> runs() throws IOException {
    return Files.readAllLines(folder.resolve(TASKS)).stream()
        .map(task -> task.split(" ", 2)[0])
        .toList();
  }

  /** Slurm expands each % in the whole path, and has no way to write a backslash beside %a. */
  String output(String index) {
    String path = folder.toString();
    return path.contains("\\") ? "/dev/null" : path.replace("%", "%%") + "/task-" + index + ".out";
  }

  void remove() throws IOException {
    try (DirectoryStream<Path> own = Files.newDirectoryStream(
        folder, "{" + String.join(",", TASKS, CLUSTERS, SCRIPT, "task-*.out") + "}")) {
      for (Path file : own) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (DirectoryNotEmptyException e) {
      // What is left is the user's.
    }
  }

  /** It carries gflow's own variables, since SBATCH_EXPORT may keep the environment from a task. */
  private String scriptText(Path sweep) throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String settings = String.join(
        "\n",
        "sweep=" + quoted(sweep.toString()),
        "array=" + name(),
        "java=" + quoted(java.toString()),
        "named_java=" + quoted(System.getenv().getOrDefault("GFLOW_JAVA", "")),
        "options=" + quoted(System.getenv().getOrDefault("GFLOW_OPTS", "")));
    try (InputStream in = Objects.requireNonNull(JobArray.class.getResourceAsStream(SCRIPT))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replace("sweep='' array='' java='' named_java='' options=''", settings);
    }
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private void put(String name, String text) throws IOException {
    FileTrees.replace(
        folder.resolve(name), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }
}
