package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.files.FieldFiles;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.output.NumberedFolders;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  @TempDir
  Path scratch;

  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = scratch.resolve("run");
  }

  private String text(String name) throws IOException {
    return Files.readString(out.resolve(name));
  }

  private Map<String, String> summary() throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(text("summary.json"))) {
      while (json.nextToken() != null) {
        values.put(
            json.getParsingContext().pathAsPointer().toString(),
            json.currentToken().isScalarValue() ? json.getText() : "");
      }
    }
    return values;
  }

  @Test
  void theFilesHoldWhatTheCoreComputesInAnyLocale() throws IOException {
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      Outcome.of(out, "--until 0.6 --set kappa=2").is(0, "Done at t = 0.6");
    } finally {
      Locale.setDefault(locale);
    }
    assertThat(text("snapshots.csv")).isEqualTo("index,time\n0,0.0\n1,0.25\n2,0.5\n3,0.6\n");
    List<String> lines = text("history.csv").lines().toList();
    assertThat(lines.get(0)).isEqualTo("step,time,dt,energy,dissipation,eta,kind,mean_u,top");
    Plan plan = Plan.of(
        new Heat(), RunFlags.parse(List.of("--until=0.6", "--set=kappa=2")).options());
    try (Run run = plan.start()) {
      for (String line : lines.subList(2, lines.size())) {
        Row row = run.stepToward(plan.nextSave(run.last().time()));
        String[] cells = line.split(",", -1);
        assertThat(IntStream.of(1, 2, 3, 4, 5, 8)
                .mapToDouble(i -> Double.parseDouble(cells[i]))
                .toArray())
            .containsExactly(
                row.time(), row.dt(), row.energy(), row.dissipation(), row.eta(), row.value("top"));
      }
      double[] expected = new double[48];
      double[] saved = new double[48];
      run.read(1, expected);
      new FieldFiles()
          .read(
              FileNames.resolve(out, "φ_0003.npy"),
              new int[] {8, 6},
              GridSink.into(saved),
              Assertions::fail);
      assertThat(saved).containsExactly(expected);
    }
    assertThat(summary())
        .containsAllEntriesOf(Map.of(
            "/status",
            "done",
            "/steps",
            "12",
            "/time",
            "0.6",
            "/parameters/kappa",
            "2.0",
            "/settings/scheme",
            "bdf2"));
    assertThat(summary().get("/gflow_version")).matches("\\d+\\.\\d+.*");
  }

  @Test
  void formatsChangeNothingButTheSnapshots() throws IOException {
    Outcome.of(out, "--format none --quiet").is(0);
    assertThat(Outcome.files(out).keySet()).noneMatch(name -> name.contains("_000"));
    assertThat(Outcome.of(scratch.resolve("all"), "--format npy,png,vti,h5 --quiet")
            .messages())
        .isEmpty();
    assertThat(scratch.resolve("all/history.csv"))
        .hasSameBinaryContentAs(out.resolve("history.csv"));
    assertThat(scratch.resolve("all/fields.pvd"))
        .content()
        .contains("timestep=\"1.0\" part=\"0\" file=\"fields_0004.vti\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "vti", "h5"})
  void theReportHasTheSamePicturesFromAnyFormat(String format) throws IOException {
    Outcome.of(scratch.resolve("png"), "--until 0.1 --format png").is(0);
    Outcome.of(out, "--until 0.1 --format " + format).is(0);
    byte[] png = Files.readAllBytes(FileNames.resolve(scratch, "png/φ_0001.png"));
    assertThat(text("report.html")).contains(Base64.getEncoder().encodeToString(png));
  }

  @Test
  void theReportIsSelfContainedAndBounded() throws IOException {
    Outcome.of(out, "--dt 5e-5 --set period=0.01 --format npy").is(0);
    String page = text("report.html");
    assertThat(page)
        .contains(
            "&lt;/pre&gt;&lt;script&gt;",
            "65 of the 101 snapshots",
            "type=\"range\"",
            "Fixed range");
    assertThat(page.replace("http://www.w3.org/2000/svg", "")).doesNotContain("http");
    assertThat(page.replaceAll("base64,[^\"]*", "").length())
        .isLessThan(text("history.csv").length() / 10);
  }

  @Test
  void aSteadyRunSaysSoAndStaysEnded() throws IOException {
    // Without diffusion there is no energy to lose.
    Outcome.of(out, "--set kappa=1e-9 --steady 1e-3 --quiet").is(0, "steady state");
    assertThat(summary()).containsEntry("/status", "steady");
    assertThat(text("snapshots.csv")).endsWith("1," + summary().get("/time") + "\n");
    Map<String, Fingerprint> ended = Outcome.results(out);
    Outcome.of(out, "--resume").is(0, "steady state");
    assertThat(Outcome.results(out)).isEqualTo(ended);
    Outcome.of(out, "--resume --steady 1e-30").is(0, "Done at t = 1 ");
  }

  @Test
  void aRunThatStopsKeepsItsLastGoodState() throws IOException {
    // Backward diffusion overflows.
    Outcome.of(out, "--set kappa=-50 --set period=1000 --until 1000 --dt 0.001 --format png,gif")
        .is(1, "error: ", "last good state");
    assertThat(summary()).containsEntry("/status", "stopped").containsKey("/reason");
    assertThat(text("snapshots.csv")).endsWith("1," + summary().get("/time") + "\n");
    assertThat(out.resolve("u_0001.png")).exists();
    assertThat(out.resolve("u.gif")).exists();
  }

  @Test
  void aRefusedRunMakesNoFolder() {
    Outcome.of(out, "--set kapa=1").is(2, "did you mean `kappa`?");
    assertThat(out).doesNotExist();
  }

  @Test
  void overwritingRemovesOnlyOurFilesAndOnlyForARunThatStarts() throws IOException {
    Outcome.of(out, "--format npy,vti").is(0);
    Files.writeString(out.resolve("notes.txt"), "mine");
    Files.writeString(out.resolve("u_0007.h5"), "mine");
    Map<String, Fingerprint> before = Outcome.files(out);
    Outcome.of(out, "").is(2, "--resume", "--overwrite");
    Outcome.of(out, "--overwrite --dt -1").is(2);
    Outcome.of(new Heat("1", List.of("absent.npy")), out, "--overwrite").is(2, "absent.npy");
    Outcome.of(new Heat("1", List.of("run/u_0004.npy")), out, "--overwrite").is(2, "would remove");
    assertThat(Outcome.files(out)).isEqualTo(before);
    Outcome.of(out, "--overwrite --format none").is(0);
    assertThat(Outcome.results(out))
        .containsOnlyKeys(
            ".gflow-lock",
            ".gflow-model",
            "heat.gflow",
            "history.csv",
            "snapshots.csv",
            "notes.txt",
            "u_0007.h5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"history.csv", "u_0002.npy", "report.html"})
  void aUsersFileIsNeverReplaced(String name) throws IOException {
    Files.writeString(Files.createDirectory(out).resolve(name), "mine");
    Outcome.of(out, "--overwrite").is(2, name, "in the way");
    assertThat(text(name)).isEqualTo("mine");
  }

  @Test
  void aFileThatCannotBeWrittenStopsTheRunUntilItCan() throws IOException {
    Path obstacle = out.resolve("u_0003.png");
    Outcome.of(Outcome.at(0.6, () -> obstacle.toFile().mkdir()), out, "--checkpoint-every 1e-9")
        .is(1, "cannot write", "u_0003.png", "--resume");
    Files.delete(obstacle);
    Outcome.of(out, "--resume").is(0, "resumed from t = 0.7 ");
    Outcome.of(scratch.resolve("unbroken"), "").is(0);
    assertThat(Outcome.results(out)).isEqualTo(Outcome.results(scratch.resolve("unbroken")));
  }

  @Test
  void runningOutOfMemoryIsAMessage() {
    Outcome.of(
            Outcome.at(0.5, () -> {
              throw new OutOfMemoryError();
            }),
            out,
            "")
        .is(1, "out of memory", "--resume");
  }

  @Test
  void aSecondRunInTheFolderIsRefused() {
    List<Outcome> second = new ArrayList<>();
    Outcome.of(Outcome.at(0.5, () -> second.add(Outcome.of(out, "--overwrite"))), out, "")
        .is(0);
    second.get(0).is(2, "in use");
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Files.writeString(out, "mine");
    Outcome.of(out, "").is(2, "cannot write to the folder");
  }

  @Test
  void eachRunGetsTheNextNumber() throws IOException {
    NumberedFolders folders = new NumberedFolders(out, "heat.gflow");
    assertThat(folders.create()).hasFileName("heat-001");
    Files.createDirectory(out.resolve("heat-041"));
    Files.createDirectory(out.resolve("heat-2-900"));
    assertThat(folders.create()).hasFileName("heat-042").isEqualTo(folders.newest());
  }

  @Test
  void aShippedJarReadsTheInputThatItCarries() throws IOException {
    // The test resources have it as META-INF/gflow/inputs/0; no such file is on the disk.
    Heat model = new Heat("1", List.of("../packed/u.csv"));
    assertThat(SolverMain.run(
            model, List.of("--points=2", "--quiet", "--out=" + out), System.out, System.err))
        .isZero();
    double[] initial = new double[4];
    new FieldFiles()
        .read(
            out.resolve("u_0000.npy"), new int[] {2, 2}, GridSink.into(initial), Assertions::fail);
    assertThat(initial).containsExactly(new double[] {1, 2, 3, 4}, within(1e-14));
  }

  @Test
  void aShippedJarsHelpListsTheParameters() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    assertThat(SolverMain.run(new Heat(), List.of("--help"), stream, stream)).isZero();
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .contains("kappa = 0.5", "--points 8x6 --until 1 --dt 0.05", "--checkpoint-every");
    assertThat(SolverMain.run(new Heat(), List.of("heat.gflow"), stream, stream))
        .isEqualTo(2);
  }
}
