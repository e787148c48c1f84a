package org.gflow.internal.sweep;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The messages of one run of a sweep, over all attempts. The Slurm script writes the same file.
 *
 * @param error the first error of the last attempt, or nothing
 * @param warnings the first line of each warning
 * @param farewell what the last attempt said as it ended, if it was a task of Slurm
 */
record RunLog(String error, List<String> warnings, RunLog.Farewell farewell) {
  static final String NAME = "run.log";
  private static final String ATTEMPT = "=== ";

  enum Farewell {
    NONE,
    RESULT,
    NO_RESULT
  }

  /** Begins another attempt in a run's folder, which it makes if need be. */
  static PrintStream append(Path folder) throws IOException {
    Files.createDirectories(folder);
    OutputStream out = Files.newOutputStream(
        folder.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    PrintStream log = new PrintStream(out, true, StandardCharsets.UTF_8);
    log.println(ATTEMPT + Instant.now().truncatedTo(ChronoUnit.SECONDS));
    return log;
  }

  static RunLog read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    String error = "";
    Farewell farewell = Farewell.NONE;
    Set<String> warnings = new LinkedHashSet<>();
    byte[] bytes = Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
    for (String line : new String(bytes, StandardCharsets.UTF_8).lines().toList()) {
      if (line.startsWith(ATTEMPT)) {
        error = "";
        farewell = Farewell.NONE;
      } else if (line.equals("The task ended with a result.")) {
        farewell = Farewell.RESULT;
      } else if (line.equals("The task ended without a result.")) {
        farewell = Farewell.NO_RESULT;
      } else if (line.startsWith("warning: ")) {
        warnings.add(line.substring("warning: ".length()));
      } else if (error.isEmpty() && (line.startsWith("error: ") || line.contains(": error: "))) {
        error = firstLine(line);
      }
    }
    return new RunLog(error, List.copyOf(warnings), farewell);
  }

  /** A message without its label, excerpt and hint. */
  static String firstLine(String message) {
    return message.lines().findFirst().orElse("").replaceFirst("error: ", "");
  }
}
