package org.gflow.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.ranks.Ranks;

/** The exit status and the messages of a run in this JVM. */
record Outcome(int status, String messages) {
  static Outcome of(Path out, String flags) {
    return of(new Heat(), out, flags);
  }

  /** Input files are relative to the parent of {@code out}. */
  static Outcome of(ModelDefinition model, Path out, String flags) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RunFlags parsed = RunFlags.parse(List.of(flags.split(" ", 0))).with("--out", out.toString());
    int status = Solver.run(
        model,
        out.getParent(),
        parsed,
        Ranks.ALONE,
        new PrintStream(bytes, true, StandardCharsets.UTF_8));
    return new Outcome(status, bytes.toString(StandardCharsets.UTF_8));
  }

  /** A model that calls an action, once, when the run reaches a time. */
  static Heat at(double moment, Runnable action) {
    return new Heat() {
      private boolean done;

      @Override
      void observe(double time) {
        if (time >= moment && !done) {
          done = true;
          action.run();
        }
      }
    };
  }

  /** The checksum of every file in a folder. */
  static Map<String, Fingerprint> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return new TreeMap<>(files.collect(
          Collectors.toMap(FileNames::name, file -> Fingerprint.of(file, Long.MAX_VALUE))));
    }
  }

  /** As {@link #files}, less those that hold a measured time or an order of writing. */
  static Map<String, Fingerprint> results(Path folder) throws IOException {
    Map<String, Fingerprint> files = files(folder);
    files.keySet().removeAll(List.of("checkpoint", "summary.json", "report.html", ".gflow-files"));
    return files;
  }

  void is(int expected, String... words) {
    assertThat(status).as(messages).isEqualTo(expected);
    assertThat(messages).doesNotContain("\tat ");
    for (String word : words) {
      assertThat(messages).contains(word);
    }
  }
}
