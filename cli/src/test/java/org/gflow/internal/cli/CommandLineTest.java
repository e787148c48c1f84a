package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.packager.FileTrees;
import org.gflow.internal.solver.Flag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  /** u' = -a u, so the energy a u^2 / 2 is a exp(-2 a t) / 2. */
  static final String DECAY = """
      axis x, y in [0, 1] points 16
      param a = 1
      field u = 1
      energy a * u^2 / 2
      mobility u = 1
      run until = 1, dt = 0.001
      """;

  @TempDir
  Path folder;

  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(folder.resolve("decay.gflow"), DECAY);
  }

  /** Checks a run of {@link #DECAY}; the tolerance is a hundred times dt^2. */
  static void assertDecayed(Path run, double a) throws IOException {
    List<String> rows = Files.readAllLines(run.resolve("history.csv"));
    double energy = Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[3]);
    assertThat(energy).isCloseTo(a * Math.exp(-2 * a) / 2, within(1e-4));
  }

  @Test
  void runFollowsItsFlagsAndTheModelsEdits() throws IOException {
    Path out = folder.resolve("out");
    Outcome.ofCommand("run", "--set", "a=2", model, "--out", out, "--format=none")
        .exited(0);
    assertDecayed(out, 2);

    Files.writeString(model, DECAY.replace("a = 1", "a = 3"));
    Outcome.ofCommand("run", model, "--out", out, "--format=none", "--overwrite")
        .exited(0);
    assertDecayed(out, 3);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          rnu m.gflow             | did you mean `run`?
          m.gflow                 | did you mean `gflow run m.gflow`?
          --verison               | did you mean `--version`?
          explain m.gflow --latx  | did you mean `--latex`?
          run m.gflow --untill 3  | did you mean `--until`?
          jar m.gflow --outt=x    | did you mean `--out`?
          run                     | needs a model
          run a b                 | `b` is one argument too many
          check a b               | `b` is one argument too many
          check                   | MODEL
          generate m.gflow        | --out
          check missing.gflow     | missing.gflow
          check @missing          | @missing
          help rnu                | rnu
          -- run m.gflow          | must be the first argument
          completion bash         | `bash` is one argument too many
          new                     | needs a folder
          sweep m.gflow           | --vary
          converge m --levels x   | --levels takes a whole number
          explain m --latex=maybe | true or false
          sweep m --vary a=1 --slurm=false --sbatch --time=3 | --sbatch needs --slurm
          """)
  void aMistakeInTheCommandIsNamed(String line, String message) {
    Outcome outcome = Outcome.ofCommand((Object[]) line.split(" ", -1)).exited(2);
    assertThat(outcome.err()).contains("error: ", message);
    assertThat(outcome.out()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "check", "explain", "generate", "jar"})
  void aMistakeInTheModelGivesItsPlaceAndWritesNothing(String command) throws IOException {
    Files.writeString(model, DECAY.replace("energy a", "energy aa"));
    List<Object> words = new ArrayList<>(List.of(command, model));
    if (!command.equals("check") && !command.equals("explain")) {
      words.add("--out=" + folder.resolve("result"));
    }
    assertThat(Outcome.ofCommand(words.toArray()).exited(2).err())
        .startsWith(model + ":4:8: error:")
        .contains("^^");
    assertThat(folder.resolve("result")).doesNotExist();
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Outcome.ofCommand("--version").exited(0).out())
        .matches("gflow \\d+\\.\\d+\\.\\d+\\R");
    assertThat(Outcome.ofCommand("--help").exited(0).out())
        .contains("run", "explain", "jar", "new");
    assertThat(Outcome.ofCommand("run", "--help").exited(0).out()).contains("MODEL", "--dt-min");
    assertThat(Outcome.ofCommand("help", "converge").exited(0).out())
        .isEqualTo(Outcome.ofCommand("converge", "-h").exited(0).out())
        .contains("--levels N", "The longest step")
        .doesNotContain("--resume");
    assertThat(Outcome.ofCommand("jar", "-V")).isEqualTo(Outcome.ofCommand("--version"));
    assertThat(Outcome.ofCommand().exited(2).err()).contains("Usage");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void completionOffersCommandsFlagsAndEachFlagsOwnChoices() throws Exception {
    String script = Outcome.ofCommand("completion").exited(0).out() + """
        tab() { COMP_WORDS=(gflow "$@"); COMP_CWORD=$#; _gflow; echo "${COMPREPLY[*]}"; }
        tab co
        tab help ex
        tab run m.gflow --dt-m
        tab run --scheme e
        tab sweep m.gflow --backend =
        tab converge --backend = p
        tab converge --res
        tab run m
        """;
    Process bash =
        new ProcessBuilder("bash", "-c", script).redirectErrorStream(true).start();
    assertThat(bash.inputReader(StandardCharsets.UTF_8).lines())
        .containsExactly(
            "converge completion",
            "explain",
            "--dt-min --dt-max",
            "euler etdrk4",
            "vector portable",
            "portable",
            "",
            "");
  }

  @Test
  void theManualNamesEveryFlagOfRun() throws IOException {
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    for (Flag flag : Flag.OF_RUN) {
      assertThat(manual).contains("`" + flag.option());
    }
  }

  @Test
  void checkIsSilentAndExplainPrints() {
    assertThat(Outcome.ofCommand("check", model)).isEqualTo(new Outcome(0, "", ""));
    assertThat(Outcome.ofCommand("explain", model).exited(0).out()).contains("a*u");
    assertThat(Outcome.ofCommand("explain", model, "--latex").exited(0).out()).contains("\\mu");
  }

  @Test
  void generatedSourceDoesNotDependOnTheModelsFolder() throws IOException {
    Path copy =
        Files.copy(model, Files.createDirectory(folder.resolve("deep")).resolve("decay.gflow"));
    Outcome.ofCommand("generate", model, "--out", folder.resolve("a"), "--package", "lab.x")
        .exited(0);
    Outcome.ofCommand("generate", copy, "--out", folder.resolve("b"), "--package", "lab.x")
        .exited(0);

    assertThat(folder.resolve("a/lab/x/Decay.java")).exists();
    for (Path file : FileTrees.files(folder.resolve("a"))) {
      assertThat(file)
          .hasSameBinaryContentAs(folder.resolve("b/lab/x").resolve(file.getFileName()));
    }
    assertThat(Outcome.ofCommand("generate", model, "--out", folder, "--package", "my-lab")
            .exited(2)
            .err())
        .contains("--package my_lab");
  }

  @Test
  void jarLosesNothing() throws IOException {
    assertThat(Outcome.ofCommand("jar", model, "--out", model).exited(2).err())
        .contains("not a jar");
    assertThat(model).hasContent(DECAY);

    Path jar = Files.writeString(folder.resolve("old.jar"), "old");
    Files.writeString(model, DECAY.replace("field u = 1", "field u = file(\"gone.npy\")"));
    assertThat(Outcome.ofCommand("jar", model, "--out", jar).exited(2).err()).contains("gone.npy");
    assertThat(jar).hasContent("old");
  }
}
