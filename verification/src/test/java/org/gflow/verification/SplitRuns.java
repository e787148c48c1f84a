package org.gflow.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.slab.Communicator;
import org.gflow.internal.solver.RunFlags;
import org.gflow.internal.solver.Solver;

/** Runs the solver on ranks that are threads, and compares what it leaves with one process's folder. */
final class SplitRuns {
  /** The status that all ranks agreed on, and all that they said. */
  record Told(int status, String said) {}

  private SplitRuns() {}

  /** The flags are followed by the folder. Each rank has its own folder of input files. */
  static Told run(String model, String flags, Path out, int count, IntFunction<Path> inputs) {
    ModelDefinition definition = Runs.definition(model);
    RunFlags parsed = RunFlags.parse(List.of((flags + " --quiet").trim().split(" +", -1)))
        .with("--out", out.toString());
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream messages = new PrintStream(said, true, StandardCharsets.UTF_8);
    List<CompletableFuture<Integer>> statuses = new ArrayList<>();
    for (ThreadTransport transport : ThreadTransport.connect(count)) {
      Ranks ranks = count == 1 ? Ranks.ALONE : new Communicator(transport);
      statuses.add(CompletableFuture.supplyAsync(
          () -> Solver.run(definition, inputs.apply(ranks.rank()), parsed, ranks, messages),
          task -> new Thread(task).start()));
    }
    List<Integer> all = statuses.stream().map(CompletableFuture::join).toList();
    String text = said.toString(StandardCharsets.UTF_8).replace(out.toString(), "OUT");
    assertThat(all).as(text).containsOnly(all.get(0));
    return new Told(all.get(0), text);
  }

  static Told run(String model, String flags, Path out, int count) {
    return run(model, flags, out, count, rank -> out.getParent());
  }

  /** Returns what one process said, once each number of ranks has said and written the same. */
  static Told assertAsAlone(String model, String flags, Path scratch, int... counts)
      throws IOException {
    Path alone = scratch.resolve("alone");
    Told told = run(model, flags, alone, 1);
    for (int count : counts) {
      Path split = scratch.resolve("on" + count);
      assertThat(run(model, flags, split, count)).isEqualTo(told);
      assertSameResults(split, alone);
    }
    return told;
  }

  /** All but the seconds, the threads and the ranks. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    assertThat(names(actual)).isEqualTo(names(expected));
    for (String name : names(expected)) {
      if (name.equals("summary.json")) {
        assertThat(facts(actual.resolve(name))).isEqualTo(facts(expected.resolve(name)));
      } else if (!name.matches("checkpoint|report.html|\\..*")) {
        assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
      }
    }
  }

  private static List<String> facts(Path summary) throws IOException {
    return Files.readAllLines(summary).stream()
        .filter(line -> !line.matches(" *\"(ranks|threads|stepping_seconds)\".*"))
        .toList();
  }

  private static List<String> names(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : Stream.of(names).sorted().toList();
  }
}
