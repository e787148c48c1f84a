package org.gflow.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gflow.internal.study.Studies.column;
import static org.gflow.internal.study.Studies.number;
import static org.gflow.internal.study.Studies.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.gflow.internal.cli.Outcome;
import org.gflow.internal.packager.ModelFile;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.study.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class SweepTest {
  @TempDir
  Path folder;

  private Path model;
  private Path out;
  private Path table;

  @BeforeEach
  void writeModel() throws IOException {
    model = Studies.write(folder, "model.gflow", Studies.DECAY);
    out = folder.resolve("sweep");
    table = out.resolve("sweep.csv");
  }

  private Outcome sweep(String flags) {
    return Outcome.ofCommand(
        Stream.concat(Stream.of("sweep", model, "--out", out), Stream.of(flags.split(" ")))
            .toArray());
  }

  private long attempts(String run) throws IOException {
    return Files.readAllLines(out.resolve("runs/" + run + "/run.log")).stream()
        .filter(line -> line.startsWith("==="))
        .count();
  }

  /** ETDRK4 solves a linear model exactly. */
  @Test
  void eachRowHasItsOwnValuesAndResult() throws IOException {
    sweep("--vary rate=1,2 --vary param.safety=1..3 --scheme etdrk4").exited(0);
    assertThat(column(table, "rate")).containsExactly("1", "1", "1", "2", "2", "2");
    assertThat(rows(table)).allSatisfy(row -> {
      double top = number(row, "param.safety") * Math.exp(-number(row, "rate"));
      assertThat(number(row, "top")).isCloseTo(top, within(1e-12));
      assertThat(number(row, "energy")).isCloseTo(Math.PI / 2 * top * top, within(1e-12));
      assertThat(out.resolve(row.get("folder")).resolve("report.html")).exists();
    });
    assertThat(ImageIO.read(out.resolve("sweep.png").toFile())).isNotNull();
  }

  @Test
  void aVariedNameNeverHidesAColumn() throws IOException {
    sweep("--vary dt=0.1 --vary status=7 --against time").exited(0);
    assertThat(rows(table).get(0))
        .containsEntry("dt", "0.1")
        .containsEntry("param.status", "7")
        .containsEntry("status", "done")
        .containsKey("final.dt");
  }

  @Test
  void warningsAreInBothTablesFromTheSummaryOrElseTheLog() throws IOException {
    Files.writeString(
        model, Studies.DECAY.replace("cos(x)", "cos(x) + status*x").replace("top", "warnings"));
    String flags = "--vary status=0,1 --plot warnings";
    List<String> shown = sweep(flags).exited(0).out().lines().toList();
    assertThat(shown.get(0).split(" +", -1))
        .containsExactly(
            "param.status", "status", "step", "time", "energy", "final.warnings", "warnings");
    assertThat(shown.get(1)).endsWith(" -");
    assertThat(shown.get(2)).contains("the initial state of `u` jumps");
    assertThat(column(table, "warnings").get(0)).isEmpty();
    assertThat(column(table, "warnings").get(1)).contains("periodic edge").doesNotContain("hint");
    String whole = Files.readString(table);

    Path log = out.resolve("runs/status=1/run.log");
    Path aside = Files.move(log, folder.resolve("aside"));
    sweep(flags).exited(0);
    assertThat(table).hasContent(whole);

    Files.move(aside, log);
    Path summary = log.resolveSibling("summary.json");
    Files.write(
        summary,
        Files.readAllLines(summary).stream()
            .filter(line -> !line.contains("\"warnings\":"))
            .toList());
    assertThat(sweep(flags).exited(0).err()).contains("0 of 2 runs");
    assertThat(table).hasContent(whole);
  }

  @Test
  void aFailedRunLeavesTheOthersAndItsReasonIsNoFormula() throws IOException {
    model = Studies.write(folder, "=1+1, \"x\".gflow", Studies.DECAY);
    assertThat(sweep("--vary rate=-1,1 --quiet").exited(1).err())
        .contains("with rate=-1", "negative");
    assertThat(column(table, "status")).containsExactly("failed", "done");
    assertThat(column(table, "reason").get(0)).startsWith("\"'=1+1, \"\"x\"\".gflow:5:");
  }

  @Test
  void aRunThatCannotGoOnIsAResultAndIsNotRepeated() throws IOException {
    Files.writeString(model, """
        axis x in [0, 1] points 8
        param a = 1
        field u = 2
        energy a * u^4
        mobility u = 1
        run until = 1
        """);
    sweep("--vary a=-1,1").exited(1);
    sweep("--vary a=-1,1").exited(1);
    assertThat(column(table, "status")).containsExactly("stopped", "done");
    assertThat(column(table, "reason").get(0)).contains("cannot go on");
    assertThat(attempts("a=-1")).isEqualTo(1);
  }

  @Test
  void addedValuesReuseFinishedRunsHoweverTheyAreWritten() throws IOException {
    sweep("--vary rate=1,2 --vary seed=1").exited(0);
    Files.writeString(model, "# A comment changes nothing.\n" + Studies.DECAY);
    assertThat(
            sweep("--vary seed=1 --vary rate=2.0,3,1e0 --threads 1").exited(0).err())
        .contains("1 of 3 runs to do");
    assertThat(column(table, "rate")).containsExactly("2", "3", "1");
    assertThat(attempts("rate=2_seed=1")).isEqualTo(1);
  }

  @Test
  void anotherSweepIsNeverMixedIn() throws IOException {
    sweep("--vary rate=1,2").exited(0);
    String before = Files.readString(table);
    assertThat(sweep("--vary rate=1,2 --dt 0.1").exited(2).err()).contains("--dt=0.1");
    assertThat(sweep("--vary seed=1").exited(2).err()).contains("it varies `rate`");
    Files.writeString(model, Studies.DECAY.replace("^2 / 2", "^2"));
    assertThat(sweep("--vary rate=1,2").exited(2).err()).contains("the model has changed");
    assertThat(table).hasContent(before);
  }

  /** ETDRK4 solves a linear model exactly. */
  @Test
  void aLaterEndTimeTakesEveryRunOnAndAnEarlierOneIsRefused() throws IOException {
    String flags = "--scheme etdrk4 --dt 0.1 --format none --vary rate=";
    sweep(flags + "1,2 --until 0.5").exited(0);
    assertThat(sweep(flags + "1,3").exited(0).err())
        .contains("Extending 1 run from t = 0.5 to t = 1");
    assertThat(sweep(flags + "1..3").exited(0).err()).contains("1 of 3 runs");
    assertThat(rows(table))
        .allSatisfy(row -> assertThat(number(row, "top"))
            .isCloseTo(Math.exp(-number(row, "rate")), within(1e-12)));
    assertThat(out.resolve("runs/rate=2/run.log")).content().contains("resumed from t = 0.5");

    String before = Files.readString(table);
    assertThat(sweep(flags + "1..3 --until 0.5").exited(2).err())
        .contains("rate=1 is at t = 1, and this command ends it at t = 0.5");
    assertThat(table).hasContent(before);
  }

  @Test
  void aRunThatWasTakenOnByItselfIsNotMixedIn() throws IOException {
    Files.writeString(model, Studies.DECAY.replace("until = 1", "until = 0.1/rate"));
    String flags = "--vary rate=1,2 --format none";
    sweep(flags).exited(0);
    Outcome.ofCommand("run", model, "--out", out.resolve("runs/rate=2"), "--resume", "--until=0.1")
        .exited(0);
    assertThat(sweep(flags + " --quiet").exited(1).err())
        .contains("with rate=2: it was taken on to t = 0.1, past the sweep's end at 0.05");
    assertThat(column(table, "time")).containsExactly("0.1", "");
    assertThat(sweep(flags + " --until 0.1").exited(0).err()).contains("0 of 2 runs");
  }

  @Test
  void aChangedInputIsNoticedAndOverwriteKeepsOthersFiles() throws IOException {
    Files.writeString(model, Studies.DECAY.replace("safety * cos(x)", "file(\"u.csv\")"));
    Studies.write(folder, "u.csv", "1\n".repeat(16));
    sweep("--vary rate=0..2").exited(0);
    Path notes = Studies.write(out.resolve("runs/rate=1"), "notes.txt", "mine");
    Studies.write(folder, "u.csv", "2\n".repeat(16));
    assertThat(sweep("--vary rate=0").exited(2).err()).contains("an input file");
    sweep("--vary rate=0 --overwrite").exited(0);
    assertThat(number(rows(table).get(0), "top")).isCloseTo(2, within(1e-12));
    assertThat(notes).hasContent("mine");
    assertThat(notes.resolveSibling("history.csv")).doesNotExist();
    assertThat(out.resolve("runs/rate=2")).doesNotExist();
  }

  @Test
  void formatOneIsReadAndANewerOrDamagedOneIsRefused() throws IOException {
    sweep("--vary rate=1 --until 2").exited(0);
    String stored =
        """
        {"format": 1, "model_hash": "%s", "inputs": [], "flags": ["--until=2.0"], "varied": ["rate"]}
        """.formatted(JsonFile.read(out.resolve("runs/rate=1/summary.json")).text("model_hash"));
    Studies.write(out, "sweep.json", stored);
    assertThat(sweep("--vary rate=1 --until 2").exited(0).err()).contains("0 of 1 runs");
    assertThat(sweep("--vary rate=1 --until 2.1").exited(0).err()).contains("Extending 1 run");
    Studies.write(out, "sweep.json", stored.replace("\"format\": 1", "\"format\": 2"));
    assertThat(sweep("--vary rate=1 --overwrite").exited(2).err()).contains("newer gflow");
    for (int length = 0; length < stored.strip().length(); length += 7) {
      Studies.write(out, "sweep.json", stored.substring(0, length));
      assertThat(sweep("--vary rate=1 --until 2").exited(2).err()).contains("damaged");
    }
  }

  @Test
  void aFolderOfSomethingElseIsLeftAlone() throws IOException {
    Studies.write(Files.createDirectory(out), "sweep.csv", "mine");
    assertThat(sweep("--vary rate=1 --overwrite").exited(2).err()).contains("not a sweep's folder");
    assertThat(table).hasContent("mine");
  }

  @Test
  void runsThatDoNotFitTogetherTakeTurns() throws IOException {
    SweepDesign sweep = SweepDesign.of(
        ModelFile.read(model),
        RunFlags.parse(List.of("--points=65536", "--until=0.02")),
        List.of("seed=1,2"));
    List<Integer> begun = new ArrayList<>();
    try (SweepFolder opened = SweepFolder.open(sweep, out.toString(), false);
        Interruption interruption = new Interruption()) {
      Consumer<String> atEachEnd =
          line -> begun.add(out.resolve("runs").toFile().list().length);
      new LocalRuns(sweep, opened, interruption, atEachEnd, 34 << 20).run(sweep.combinations(), 2);
    }
    assertThat(begun).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "--vary rate=1..101 --vary seed=1..100, 10100 combinations",
    "--vary rate=1 --vary rate=2, varied twice",
    "--vary rate=1 --set rate=2, both varied and fixed",
    "--vary seed=1 --set rat=2, did you mean `rate`",
    "--vary dt=-1, must be positive",
    "--vary seed=1 --plot tops, did you mean `top`",
    "--vary seed=1 --no-wait, needs --slurm",
    "--vary seed=1 --jobs 0, --jobs must be"
  })
  void refusesAMistakeBeforeWritingAnything(String flags, String message) {
    assertThat(sweep(flags).exited(2).err()).contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalAndASecondProcessLoseNothing() throws Exception {
    List<String> words =
        new ArrayList<>(List.of("sweep", "model.gflow", "--vary=seed=1,2", "--jobs=1"));
    words.addAll(Studies.ENDLESS);
    out = folder.resolve("out/model-sweep-001");
    Path history = out.resolve("runs/seed=1/history.csv");
    for (int attempt = 0; attempt < 2; attempt++) {
      // With another end time, the command still finds its folder.
      words.add("--until=" + (1 + attempt) + "e6");
      long length = history.toFile().length();
      Process process = Studies.process(folder, "", words).start();
      try {
        Studies.awaitGrowth(process, history, length + 1000);
        assertThat(sweep("--vary seed=1 --overwrite").exited(2).err()).contains("in use");
      } finally {
        process.destroy();
      }
      assertThat(Studies.outcome(folder, process).exited(143).err()).contains("not finished");
      assertThat(column(out.resolve("sweep.csv"), "status"))
          .containsExactly("interrupted", "pending");
    }
    assertThat(history.resolveSibling("run.log")).content().containsOnlyOnce("resumed from t = ");
  }
}
