package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gflow.internal.packager.CompiledModel;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What format 2 stored goes on: an implicit run of high order, with a local flux, that began as {@code cn}. */
class FormatTest {
  private static final Path FIXTURE = Path.of("src/test/resources/fixtures/format-2");

  @Test
  void aCheckpointOfFormat2StillResumes(@TempDir Path out) throws IOException {
    for (String name : List.of("checkpoint", "history.csv")) {
      Files.copy(FIXTURE.resolve(name), out.resolve(name));
    }
    String model = Files.readString(FIXTURE.resolve("film.gflow"));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int status = Solver.run(
        CompiledModel.of(Sources.of("film.gflow", model)).load(),
        FIXTURE,
        RunFlags.parse(List.of("--out", out.toString(), "--resume", "--until", "15")),
        Ranks.ALONE,
        new PrintStream(said, true, StandardCharsets.UTF_8));
    assertThat(status).as(said.toString(StandardCharsets.UTF_8)).isZero();
    assertThat(out.resolve("summary.json"))
        .content()
        .contains("\"scheme\": \"implicit\"", "\"flux\": \"local\"", "hundredfold");
    List<String> rows = Files.readAllLines(out.resolve("history.csv"));
    double energy = Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[3]);
    // The unbroken run does not land on t = 14, so the two differ by the error of their steps.
    assertThat(energy).isCloseTo(Runs.run(model, "--until 15").last().energy(), within(2e-3));
  }
}
