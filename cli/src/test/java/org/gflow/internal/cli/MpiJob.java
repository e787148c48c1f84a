package org.gflow.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A command on real ranks. Closing it kills whatever is left. */
final class MpiJob implements AutoCloseable {
  private static final long LIMIT_SECONDS = 120;

  /** The ranks are on the portable back end, since they have no optimising compiler. */
  static final List<String> GFLOW = List.of(
      java(),
      "-XX:TieredStopAtLevel=1",
      "-XX:+UseSerialGC",
      "-XX:-UsePerfData",
      Main.class.getName(),
      "run");

  private final Process launcher;
  private final Path log;

  /** Each rank first runs a line of shell, in which $RANK is its number. */
  MpiJob(Path folder, List<String> mpirun, String prelude, List<String> program, String words)
      throws IOException {
    List<String> command = new ArrayList<>(mpirun);
    command.addAll(List.of(
        "sh",
        "-c",
        "RANK=${OMPI_COMM_WORLD_RANK-$PMI_RANK}\n" + prelude + "\nexec \"$@\"",
        "rank"));
    command.addAll(program);
    command.addAll(List.of(words.split(" ", -1)));
    log = Files.createTempFile(folder, "job", ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    launcher = builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  ProcessHandle launcher() {
    return launcher.toHandle();
  }

  ProcessHandle lastRank() {
    return launcher
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** Waits until a file has so many lines. */
  void awaitLines(Path file, int lines) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LIMIT_SECONDS);
    while (!Files.exists(file) || Files.readAllLines(file).size() < lines) {
      assertThat(launcher.isAlive() && System.nanoTime() < deadline)
          .as(Files.readString(log))
          .isTrue();
      Thread.sleep(20);
    }
  }

  /** Waits for the launcher and for every rank. */
  Outcome end() throws Exception {
    List<ProcessHandle> ranks = launcher.descendants().toList();
    assertThat(launcher.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS))
        .as("the job ends: %s", Files.readString(log))
        .isTrue();
    assertThat(ranks).noneMatch(rank -> rank.info().command().isPresent());
    return new Outcome(launcher.exitValue(), "", Files.readString(log));
  }

  @Override
  public void close() {
    launcher.descendants().forEach(ProcessHandle::destroyForcibly);
    launcher.destroyForcibly();
  }
}
