package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real ranks give the bytes of one process, and no fault hangs them or loses a result. */
@EnabledOnOs(OS.LINUX)
class MpiTest {
  private static final String SPINODAL = """
      field u = 0.1 * random(-1, 1)
      energy 0.01 * |grad(u)|^2 + (u^2 - 1)^2/4
      run until = 0.01, dt = 0.001
      """;
  private static final Map<String, String> MODELS = Map.of(
      "periodic", "axis x, y, z in [0, 2*pi] points 14\nmobility u = conserved(1)\n",
      "walled", "axis x, y in [0, 2*pi] points 45 neumann\nmobility u = conserved(1 + u^2)\n",
      "noisy", "axis x, y in [0, 2*pi] points 50\nmobility u = conserved(1)\nnoise u = 1e-4\n",
      "constrained", "axis x, y in [0, 2*pi] points 36\nmobility u = 1\nconstrain mean(u^2)\n");

  @TempDir
  Path folder;

  @BeforeEach
  void writeModels() throws IOException {
    for (var model : MODELS.entrySet()) {
      Files.writeString(folder.resolve(model.getKey() + ".gflow"), model.getValue() + SPINODAL);
    }
  }

  /** Also puts the model into the cache. */
  private void alone(String model, String out, String flags) {
    Outcome.ofCommand(Stream.concat(
                Stream.of("run", folder.resolve(model + ".gflow"), "--out", folder.resolve(out)),
                Stream.of(flags.split(" ", -1)))
            .toArray())
        .exited(0);
  }

  private MpiJob start(Mpirun mpirun, int ranks, String prelude, String words) throws IOException {
    return new MpiJob(
        folder, mpirun.command(ranks), prelude, MpiJob.GFLOW, words + " --mpi --out split");
  }

  private Outcome run(Mpirun mpirun, int ranks, String prelude, String words) throws Exception {
    try (MpiJob job = start(mpirun, ranks, prelude, words)) {
      return job.end();
    }
  }

  private void assertSameBytes() {
    assertThat(folder.resolve("split").toFile().list())
        .containsExactlyInAnyOrder(folder.resolve("alone").toFile().list());
    assertThat(folder.resolve("alone").toFile().list())
        .filteredOn(name -> name.matches(".*\\.(csv|npy|png|vti|h5)"))
        .hasSizeGreaterThan(3)
        .allSatisfy(name -> assertThat(folder.resolve("split/" + name))
            .hasSameBinaryContentAs(folder.resolve("alone/" + name)));
  }

  @ParameterizedTest
  @CsvSource({"periodic, OPEN_MPI, 4", "walled, MPICH, 3", "noisy, OPEN_MPI_TCP, 2"})
  void ranksGiveTheBytesOfOneProcess(String model, Mpirun mpirun, int ranks) throws Exception {
    String flags = "--format npy,png,vti,h5";
    alone(model, "alone", flags);

    Outcome outcome = run(mpirun, ranks, "", model + ".gflow " + flags).exited(0);

    assertThat(outcome.err()).containsOnlyOnce(ranks + " ranks").containsOnlyOnce("Done");
    assertSameBytes();
  }

  @Test
  void copiesThatLackTheFlagAreToldOnce() throws Exception {
    alone("noisy", "alone", "--format none");
    try (MpiJob job = new MpiJob(
        folder, Mpirun.MPICH.command(2), "", MpiJob.GFLOW, "noisy.gflow --format none")) {
      assertThat(job.end().exited(0).err()).containsOnlyOnce("add --mpi");
    }
  }

  @Test
  void ranksOnAColdCacheCompileSafely() throws Exception {
    run(Mpirun.OPEN_MPI, 2, "export GFLOW_CACHE=$PWD/cold", "constrained.gflow").exited(0);

    alone("constrained", "alone", "--quiet");
    assertSameBytes();
    assertThat(folder.resolve("cold/models").toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(delimiter = ';', textBlock = """
      MPICH        ; [ $RANK = 0 ] || cd /                                   ; 50       ; 2 ; noisy.gflow
      MPICH        ; [ $RANK = 0 ] || export JAVA_TOOL_OPTIONS=-Xmx40m       ; 2048     ; 2 ; memory
      OPEN_MPI_TCP ; [ $RANK = 0 ] || ulimit -f 1200                         ; 320      ; 1 ; cannot write
      MPICH        ; export GFLOW_MPI_LIBRARY=$PWD/libnone.so                ; 50       ; 2 ; libnone.so
      MPICH        ; export GFLOW_MPI_LIBRARY=libmpi.so.40                   ; 50       ; 2 ; the launcher is that of MPICH
      """)
  void aFaultEndsAllRanksWithOneMessage(
      Mpirun mpirun, String prelude, int points, int status, String words) throws Exception {
    Mpirun.OPEN_MPI.require();
    alone("noisy", "alone", "--format none");

    Outcome outcome = run(mpirun, 2, prelude, "noisy.gflow --points " + points).exited(status);

    assertThat(outcome.err()).containsOnlyOnce("error:").contains(words);
    assertThat(folder.resolve("split/u_0000.npy")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"MPICH, KILL, false", "MPICH, TERM, false", "OPEN_MPI, USR1, true"})
  void aSignalLosesNothing(Mpirun mpirun, String signal, boolean toLauncher) throws Exception {
    alone("noisy", "warm", "--format none");
    Path history = folder.resolve("split/history.csv");
    boolean fatal = signal.equals("KILL");
    try (MpiJob job = start(
        mpirun, 2, "", "noisy.gflow --until 1e6" + (fatal ? " --checkpoint-every 0.01" : ""))) {
      job.awaitLines(history, 20);
      long process = (toLauncher ? job.launcher() : job.lastRank()).pid();
      Outcome.ofScript(folder, "kill -" + signal + " " + process).exited(0);
      Outcome outcome = job.end();

      assertThat(outcome.status()).isNotZero();
      if (!fatal) {
        assertThat(outcome.err()).containsOnlyOnce("A checkpoint is saved");
      }
    }

    String until = "--until " + (Files.readAllLines(history).size() + 5) + "e-3";
    alone("noisy", "split", until + " --resume");
    alone("noisy", "alone", until);
    assertSameBytes();
  }
}
