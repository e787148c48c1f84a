package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gflow.internal.study.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run's folder keeps its model, and never at the cost of a file of the user's. */
class ModelCopyTest {
  private static final String TEXT = "# \\u000a \\é \"$L\" */ 𝑢\t\n" + Studies.DECAY;
  private static final String EDITED = TEXT.replace("rate = 1", "rate = 2");

  @TempDir
  Path folder;

  private Path model;
  private Path out;
  private Path copy;

  @BeforeEach
  void writeModel() throws IOException {
    model = Studies.write(folder, "decay.gflow", TEXT);
    out = folder.resolve("run");
    copy = out.resolve("decay.gflow");
  }

  private void run(Path file, String... flags) {
    Outcome.ofCommand(
            Stream.concat(Stream.of("run", file, "--out", out, "--format=none"), Stream.of(flags))
                .toArray())
        .exited(0);
  }

  /** The texts of the models in the run's folder, by the order of their names. */
  private List<String> models() throws IOException {
    try (Stream<Path> files = Files.list(out)) {
      return files
          .filter(file -> file.toString().endsWith(".gflow"))
          .sorted()
          .map(file -> contentOf(file.toFile(), StandardCharsets.UTF_8))
          .toList();
    }
  }

  @Test
  void theCopyRunsAgainInItsOwnFolder() throws IOException {
    run(model);
    String history = Files.readString(out.resolve("history.csv"));
    run(copy, "--resume", "--until=2");
    run(copy, "--overwrite");
    assertThat(models()).containsExactly(TEXT);
    assertThat(out.resolve("history.csv")).hasContent(history);
    assertThat(out.resolve("summary.json")).content().contains("\"model_copy\": \"decay.gflow\"");
  }

  @Test
  void theCopyFollowsTheModelDownToItsComments() throws IOException {
    run(model);
    run(Files.writeString(model, "# Another.\n" + TEXT), "--resume");
    assertThat(models()).containsExactly("# Another.\n" + TEXT);
    run(Studies.write(folder, "other.gflow", EDITED), "--overwrite");
    assertThat(models()).containsExactly(EDITED);
  }

  @Test
  void aCopyThatWasEditedIsTheUsers() throws IOException {
    run(model);
    run(Files.writeString(copy, EDITED), "--overwrite");
    assertThat(models()).containsExactly(EDITED, EDITED);
    run(model, "--overwrite");
    assertThat(models()).containsExactly(TEXT, EDITED);
  }

  @Test
  void aModelInTheOutputFolderIsLeftAlone() throws IOException {
    out = folder;
    run(model);
    assertThat(models()).containsExactly(TEXT, TEXT);
    run(Studies.write(folder, "other.gflow", EDITED), "--overwrite");
    assertThat(models()).containsExactly(TEXT, EDITED, EDITED);
    assertThat(model).exists();
  }

  @Test
  void aFolderWithoutACopyGainsOneOnResuming() throws IOException {
    run(model);
    Files.delete(copy);
    Files.delete(out.resolve(".gflow-model"));
    run(model, "--resume");
    assertThat(models()).containsExactly(TEXT);
  }

  @Test
  void aModelAtTheSizeLimitIsCopiedSoThatItRunsAgain() throws IOException {
    String lines = TEXT + "#\n".repeat(100_000) + "# " + "x".repeat(800_000);
    run(Files.writeString(model, lines));
    assertThat(copy).hasSameBinaryContentAs(model);

    Files.writeString(model, TEXT + "# " + "語".repeat(500_000), StandardCharsets.UTF_16);
    run(model, "--resume");
    run(copy, "--resume");

    String legacy = Studies.DECAY.replace("ε", "T") + "# " + "ö".repeat(1_000_000);
    run(Files.writeString(model, legacy, StandardCharsets.ISO_8859_1), "--overwrite");
    run(copy, "--resume");
  }

  @Test
  void aSweepKeepsACopyForEachRunAndNeverRemovesItsOwnModel() throws IOException {
    Outcome.ofCommand("sweep", model, "--out", out, "--vary=seed=1,2").exited(0);
    Path kept = out.resolve("runs/seed=1/decay.gflow");
    Outcome.ofCommand("sweep", kept, "--out", out, "--vary=seed=3", "--overwrite")
        .exited(0);
    assertThat(kept).hasSameBinaryContentAs(model);
    assertThat(out.resolve("runs/seed=2")).doesNotExist();
    assertThat(out.resolve("runs/seed=3/decay.gflow")).hasSameBinaryContentAs(model);
  }
}
