package org.gflow.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gflow.internal.study.Studies.column;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gflow.ModelException;
import org.gflow.internal.cli.Outcome;
import org.gflow.internal.study.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against mock-slurm.sh, which comes first on the PATH. src/test/slurm has a trial with real Slurm. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class SlurmTest {
  private static final String OUT = "it's a \"$(sweep)\" 100%";

  @TempDir
  Path folder;

  private Path mock;
  private Path table;
  private String path;
  private Map<String, String> environment = Map.of();

  @BeforeEach
  void installMock() throws IOException {
    Studies.write(folder, "model.gflow", Studies.DECAY);
    mock = Files.createDirectory(folder.resolve("mock"));
    for (String command : List.of("sbatch", "squeue", "scontrol")) {
      try (InputStream in = SlurmTest.class.getResourceAsStream("mock-slurm.sh")) {
        Files.copy(in, mock.resolve(command));
      }
      assertThat(mock.resolve(command).toFile().setExecutable(true)).isTrue();
    }
    path = mock + File.pathSeparator + System.getenv("PATH");
    table = folder.resolve(OUT).resolve("sweep.csv");
  }

  private Outcome sweep(String flags) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("sweep", "model.gflow", "--out", OUT));
    words.addAll(List.of(flags.split(" ")));
    ProcessBuilder builder = Studies.process(folder, path, words);
    builder.environment().putAll(environment);
    return Studies.outcome(folder, builder.start());
  }

  private List<String> arrays() throws IOException {
    return calls("sbatch").stream()
        .map(call -> call.contains("--array") ? call.replaceFirst(".*--array=(\\S+).*", "$1") : "")
        .toList();
  }

  private List<String> calls(String command) throws IOException {
    return Files.readAllLines(mock.resolve("calls")).stream()
        .filter(line -> line.startsWith(command))
        .toList();
  }

  @Test
  void collectsTheSameTableAsALocalSweep() throws Exception {
    String flags = "--vary=rate=-1,2 --vary=ε=0.1";
    sweep(flags + " --slurm --jobs=5 --threads=1 --sbatch=--time=10 --sbatch -pshort")
        .exited(1);
    assertThat(calls("sbatch"))
        .singleElement()
        .asString()
        .contains("--array=0-1%5", "--requeue", "--cpus-per-task=1 --time=10 -pshort");
    assertThat(column(table, "status")).containsExactly("failed", "done");
    assertThat(table.resolveSibling(column(table, "folder").get(1)).resolve("model.gflow"))
        .hasSameBinaryContentAs(folder.resolve("model.gflow"));
    String collected = Files.readString(table);
    sweep(flags + " --overwrite").exited(1);
    assertThat(table).hasContent(collected);
    assertThat(table.resolveSibling("slurm")).isEmptyDirectory();
  }

  @Test
  void aQueuedTaskIsNotSubmittedOrRunAgain() throws Exception {
    Files.createFile(mock.resolve("hold"));
    Files.writeString(mock.resolve("most"), "600\n");
    sweep("--vary=seed=1..1001 --slurm --no-wait").exited(0);
    assertThat(column(table, "status")).hasSize(1001).containsOnly("queued");
    assertThat(sweep("--vary=seed=1").exited(2).err()).contains("scancel --name=gflow-");
    assertThat(sweep("--vary=seed=1 --slurm --overwrite").exited(2).err())
        .contains("still has tasks");

    List<String> queue = Files.readAllLines(mock.resolve("queue"));
    Files.write(mock.resolve("queue"), queue.subList(1, queue.size()));
    sweep("--vary=seed=1..1002 --slurm --no-wait").exited(0);
    assertThat(arrays()).containsExactly("0-599", "0-400", "0-1");
    String last = Files.readAllLines(mock.resolve("queue")).get(1001).split(" ", 3)[2];
    assertThat(Path.of(last).resolveSibling("tasks.txt"))
        .hasContent("seed=1 --seed=1\nseed=1002 --seed=1002\n");

    Files.createFile(mock.resolve("down"));
    assertThat(sweep("--vary=seed=1 --slurm").exited(1).err())
        .contains("squeue failed", "Unable to contact");
    assertThat(calls("sbatch")).hasSize(3);
  }

  @Test
  void tasksAreFoundOnTheClusterThatTheEnvironmentChoseWhateverItSaysLater() throws Exception {
    Files.createFile(mock.resolve("hold"));
    environment = Map.of("SBATCH_CLUSTERS", "far", "SBATCH_WAIT", "1");
    assertThat(sweep("--vary=seed=1,2 --slurm --no-wait").exited(0).err())
        .contains("Submitted job 77,");
    assertThat(Files.readAllLines(mock.resolve("queue-far"))).hasSize(2);
    assertThat(calls("scontrol")).containsExactly("scontrol --clusters=far show config");

    environment = Map.of("SLURM_CLUSTERS", "other");
    assertThat(sweep("--vary=seed=1,2 --slurm --until=2").exited(2).err())
        .contains("still has tasks", "scancel --clusters=far --name=gflow-");
  }

  /** The site hides that it has no arrays, and its file system is slow to show a summary. */
  @Test
  void aSweepIsExtendedAtAnAwkwardSite() throws Exception {
    Path local = folder.resolve("local");
    for (Path out : List.of(table.getParent(), local)) {
      Outcome.ofCommand(
              "sweep", folder.resolve("model.gflow"), "--vary=ε=0.1", "--until=0.5", "--out", out)
          .exited(0);
    }
    Outcome.ofCommand("sweep", folder.resolve("model.gflow"), "--vary=ε=0.1", "--out", local)
        .exited(0);
    Files.writeString(mock.resolve("most"), "0\n");
    Files.createFile(mock.resolve("secret"));
    Files.createFile(mock.resolve("late"));
    environment = Map.of("SLURM_ARRAY_TASK_ID", "5");
    assertThat(sweep("--vary=ε=0.1 --slurm").exited(0).err())
        .contains("Extending 1 run from t = 0.5 to t = 1", "for the file system");
    assertThat(arrays()).containsExactly("0-0", "");
    assertThat(column(table, "time")).containsExactly("1.0");
    assertThat(table).hasSameTextualContentAs(local.resolve("sweep.csv"));
  }

  @Test
  void theSmallerOfTheSitesLimitsHolds() {
    String size = "MaxArraySize            = 40001\n";
    assertThat(Site.limit(size + "SchedulerParameters     = (null)\n")).hasValue(40001);
    assertThat(
            Site.limit(size + "SchedulerParameters     = defer,max_array_tasks=250,bf_window=9\n"))
        .hasValue(250);
    assertThat(Site.limit("MaxJobCount             = 10000\n")).isEmpty();
  }

  @Test
  void aTaskCheckpointsOnASignalAndRequeuesItselfOnlyAtTheTimeLimit() throws Exception {
    Files.createFile(mock.resolve("hold"));
    sweep("--vary=seed=1 --slurm --no-wait " + String.join(" ", Studies.ENDLESS))
        .exited(0);
    String script = Files.readString(mock.resolve("queue")).strip().split(" ", 3)[2];
    Path history = table.resolveSibling("runs/seed=1/history.csv");
    for (String signal : List.of("TERM", "USR1")) {
      ProcessBuilder builder = Studies.process(folder, path, List.of()).command("sh", script);
      builder.environment().putAll(Map.of("SLURM_ARRAY_JOB_ID", "77", "SLURM_ARRAY_TASK_ID", "0"));
      long length = history.toFile().length();
      Process task = builder.start();
      try {
        Studies.awaitGrowth(task, history, length + 1000);
      } finally {
        new ProcessBuilder("sh", "-c", "kill -" + signal + " " + task.pid())
            .start()
            .waitFor();
      }
      assertThat(task.waitFor()).isEqualTo(143);
      assertThat(calls("scontrol requeue 77_0")).hasSize(signal.equals("USR1") ? 1 : 0);
    }
    assertThat(history.resolveSibling("run.log"))
        .content()
        .containsSubsequence("checkpoint is saved", "resumed from t = ", "checkpoint is saved")
        .doesNotContain("error");
  }

  @Test
  void saysSoWhenSbatchIsMissingOrRefuses() throws Exception {
    String withMock = path;
    path = folder.toString();
    assertThat(sweep("--vary=seed=1 --slurm").exited(2).err())
        .contains("`sbatch`, which is not on the PATH");
    assertThat(table.getParent()).doesNotExist();
    path = withMock;
    Files.createFile(mock.resolve("down"));
    // A grid too large for this machine is no reason to refuse: the nodes may be larger.
    assertThat(sweep("--vary=seed=1 --slurm --points=1400000000").exited(1).err())
        .contains("sbatch: error: Unable to contact");
  }

  @Test
  void optionsReachSbatchOneToAWord() {
    assertThat(SbatchOptions.of(List.of("-p short --mem 4G", "--comment=a b; c"), 2, null)
            .words())
        .containsExactly("--cpus-per-task=2", "-pshort", "--mem=4G", "--comment=a b; c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--array=1-2", "--arr=1", "-J name", "--wait", "other.sh", ""})
  void optionsThatWouldLoseTasksAreRefused(String option) {
    assertThatThrownBy(() -> SbatchOptions.of(List.of(option), null, null))
        .isInstanceOf(ModelException.class);
  }
}
