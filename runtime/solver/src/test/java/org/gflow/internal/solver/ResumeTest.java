package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.CRC32;
import org.gflow.ModelException;
import org.gflow.internal.files.Mutations;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Checkpoint;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.ranks.Ranks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir
  Path scratch;

  private Path out;
  private Path checkpoint;

  @BeforeEach
  void nameTheFolder() {
    out = scratch.resolve("run");
    checkpoint = out.resolve("checkpoint");
  }

  private void crash(double time, String flags) {
    Outcome.of(
            Outcome.at(time, () -> {
              throw new IllegalStateException("crash");
            }),
            out,
            flags)
        .is(1, "crash");
  }

  private void assertSameAsUnbroken(String flags) throws IOException {
    Outcome.of(scratch.resolve("unbroken"), flags).is(0);
    assertThat(Outcome.results(out)).isEqualTo(Outcome.results(scratch.resolve("unbroken")));
  }

  private void assertRefused(ModelDefinition model, String flags, String... words)
      throws IOException {
    Map<String, Fingerprint> before = Outcome.files(out);
    Outcome.of(model, out, flags).is(2, words);
    assertThat(Outcome.files(out)).isEqualTo(before);
  }

  /** Gives changed bytes a checksum that holds. */
  private static byte[] resealed(byte[] bytes) {
    if (bytes.length < 4) {
      return bytes;
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(bytes.length - 4, (int) checksum.getValue())
        .array();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format npy,png,vti,h5,gif",
        "--tolerance 1e-3 --format npy",
        "--set T=0.1 --seed 5 --points 4 --format npy"
      })
  void resumingGivesTheBytesOfAnUnbrokenRun(String flags) throws IOException {
    // Before the first checkpoint, then just after one, then well after one.
    crash(0.3, flags);
    crash(0.45, "--resume --checkpoint-every 1e-9");
    crash(0.9, flags + " --resume --checkpoint-every 1000");
    Outcome.of(out, "--resume").is(0, "resumed from t = 0.");
    assertSameAsUnbroken(flags);
  }

  @Test
  void aFinishedRunIsExtendedAndRemembersItsNewEnd() throws IOException {
    Outcome.of(out, "--until 0.5").is(0);
    crash(0.8, "--resume --until 1.5");
    Outcome.of(out, "--resume").is(0, "Done at t = 1.5");
    assertSameAsUnbroken("--until 1.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--format npy", "--format npy --tolerance 1e-3 --save-factor 3"})
  void aPreviewGoesOnAsARunThatHadNone(String flags) throws IOException {
    Outcome.of(out, flags + " --until 0").is(0, "Done at t = 0 after 0 steps");
    assertThat(out.resolve("snapshots.csv")).hasContent("index,time\n0,0.0\n");
    assertThat(out.resolve("report.html")).content().contains("<img");
    Outcome.of(out, "--resume --until 4").is(0);
    assertSameAsUnbroken(flags + " --until 4");
  }

  @Test
  void timesThatAreSpacedByAFactorOutlastANewEnd() throws IOException {
    Outcome.of(out, "--format npy --save-factor sqrt(10) --until 1").is(0);
    Outcome.of(out, "--resume --until 20").is(0);
    // From the first power that a fixed step of 0.05 reaches, and without the model's period.
    assertThat(out.resolve("snapshots.csv"))
        .hasContent(
            "index,time\n0,0.0\n1,0.1\n2,0.316227766017\n3,1.0\n4,3.16227766017\n5,10.0\n6,20.0\n");
    assertRefused(new Heat(), "--resume --save-factor 2", "cannot change");
    assertRefused(new Heat(), "--overwrite --save-factor 1", "above 1");
    assertRefused(new Heat(), "--overwrite --save-factor 1+1e-9", "the limit is");
    assertRefused(new Heat(), "--overwrite --save-from 1", "`save_factor`");
  }

  @Test
  void theLongestStepFollowsTheNewEnd() throws IOException {
    Outcome.of(out, "--until 0.01 --tolerance 1e-3 --format none").is(0);
    Outcome.of(out, "--resume --until 10").is(0);
    assertThat(out.resolve("summary.json")).content().contains("\"dt_max\": 1.0,");
  }

  @Test
  void aKillBeforeAnyFileLeavesARunThatStartsAfresh() throws IOException {
    Outcome.of(out, "--resume").is(0, "from the beginning");
    assertSameAsUnbroken("");
  }

  @Test
  void aCopyWithoutItsHiddenFilesResumes() throws IOException {
    Outcome.of(out, "--until 0.5").is(0);
    Files.delete(out.resolve(".gflow-files"));
    Outcome.of(out, "--resume --until 1").is(0);
    assertSameAsUnbroken("");
  }

  @Test
  void onlyFlagsThatKeepTheRunTheSameAreTaken() throws IOException {
    Outcome.of(out, "--points 6x6 --tolerance 1e-2").is(0);
    assertRefused(
        new Heat(),
        "--resume --seed 2 --set kappa=1 --format h5",
        "--seed 2 (the run has --seed 1)",
        "kappa=0.5",
        "--format h5");
    assertRefused(new Heat(), "--resume --dt 0.05", "fixed steps");
    assertRefused(new Heat(), "--resume --until 0.5", "t = 1.0 already");
    Outcome.of(
            out,
            "--resume --points 6 --set kappa=.5 --scheme cn --stabilize auto --threads 2 --backend portable --until 2")
        .is(0);
  }

  @Test
  void aChangedModelInputOrHistoryIsRefused() throws IOException {
    Heat model = new Heat("1", List.of("u.csv"));
    Files.writeString(scratch.resolve("u.csv"), "1,2,3,4,5,6\n".repeat(8));
    Outcome.of(model, out, "--format none").is(0);
    assertRefused(new Heat("2", List.of("u.csv")), "--resume", "the model has changed");
    Files.writeString(scratch.resolve("u.csv"), "1,2,3,4,5,7\n".repeat(8));
    assertRefused(model, "--resume", "u.csv has changed");
    Files.delete(scratch.resolve("u.csv"));
    Outcome.of(model, out, "--resume --until 2").is(0);
    Files.writeString(
        out.resolve("history.csv"),
        Files.readString(out.resolve("history.csv")).replace("initial", "Initial"));
    assertRefused(model, "--resume", "history.csv was changed");
  }

  /** The fixture is {@link Heat} after {@code --until 0.5 --format none --backend portable}. */
  @Test
  void aCheckpointOfFormat1StillResumes() throws IOException {
    Files.createDirectory(out);
    for (String name : List.of("checkpoint", "history.csv")) {
      Files.copy(Path.of("src/test/resources/fixtures/format-1", name), out.resolve(name));
    }
    Outcome.of(out, "--resume --until 1").is(0, "resumed from t = 0.5");
    Outcome.of(scratch.resolve("unbroken"), "--format none").is(0);
    // Round-off only: another machine wrote the first half.
    assertThat(lastEnergy(out)).isCloseTo(lastEnergy(scratch.resolve("unbroken")), within(1e-12));
  }

  private static double lastEnergy(Path folder) throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("history.csv"));
    return Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[3]);
  }

  @Test
  void aNewerCheckpointIsRefusedAndMayBeOverwritten() throws IOException {
    Outcome.of(out, "--format none").is(0);
    byte[] bytes = Files.readAllBytes(checkpoint);
    bytes[8] = 3;
    Files.write(checkpoint, resealed(bytes));
    assertRefused(new Heat(), "--resume", "format version 3", "newer");
    Outcome.of(out, "--overwrite --format none").is(0);
  }

  @Test
  void everyDamageToACheckpointIsNoticed() throws IOException {
    Outcome.of(out, "--format none").is(0);
    byte[] whole = Files.readAllBytes(checkpoint);
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = Mutations.of(whole, random);
      if (!Arrays.equals(damaged, whole)) {
        Files.write(checkpoint, damaged);
        assertRefused(new Heat(), "--resume", "damaged");
      }
    }
  }

  @Test
  void nonsenseUnderAGoodChecksumIsReadOrRefused() throws IOException {
    Outcome.of(out, "--format none --points 2").is(0);
    byte[] whole = Files.readAllBytes(checkpoint);
    SplittableRandom random = new SplittableRandom(4);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Files.write(checkpoint, resealed(Mutations.of(whole, random)));
      try (Checkpoint read = Checkpoint.open(checkpoint, Ranks.ALONE)) {
        assertThat(read.bookmark().modelHash()).isNotNull();
      } catch (ModelException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 999);
  }
}
