package org.gflow.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Prints the default against adaptive {@code cn} and {@code etdrk4} on long runs. Those two get as
 * much time as the default took, and are then stopped.
 */
public final class LongRuns {
  private static final String TOLERANCE = "1e-3";

  private record Problem(String name, String file, String until) {
    Contenders.Ending run(double seconds, String... flags)
        throws IOException, InterruptedException {
      List<String> all = new ArrayList<>(List.of("--until", until));
      all.addAll(List.of(flags));
      return Contenders.runFor(Path.of(file), seconds, all);
    }
  }

  private static final List<Problem> PROBLEMS = List.of(
      new Problem("PFHub 2a", "examples/src/main/gflow/pfhub-2a.gflow", "1e4"),
      new Problem("Cahn-Hilliard at 128^3", "benchmarks/src/main/gflow/coarsening3d.gflow", "1000"),
      new Problem("grain growth", "examples/src/main/gflow/grain-growth.gflow", "200"));

  private LongRuns() {}

  public static void main(String[] words) throws IOException, InterruptedException {
    System.out.println(
        "| Problem | Scheme | Seconds | Steps | Reaches t | Error in E |\n| --- | --- | --- | --- | --- | --- |");
    for (Problem problem : PROBLEMS) {
      if (words.length == 0 || Arrays.stream(words).anyMatch(problem.name::contains)) {
        compare(problem);
      }
    }
  }

  private static void compare(Problem problem) throws IOException, InterruptedException {
    Map<String, Contenders.Ending> endings = new LinkedHashMap<>();
    Contenders.Ending own = problem.run(Double.POSITIVE_INFINITY, "--tolerance", TOLERANCE);
    endings.put("default", own);
    for (String scheme : List.of("cn", "etdrk4")) {
      endings.put(
          "`" + scheme + "`",
          problem.run(own.wallSeconds(), "--tolerance", TOLERANCE, "--scheme", scheme));
    }
    // Errors matter only between runs that both came to the end.
    boolean close =
        endings.values().stream().filter(ending -> ending.time() == own.time()).count() > 1;
    double right = close
        ? problem
            .run(Double.POSITIVE_INFINITY, "--tolerance", "1e-5", "--scheme", "implicit")
            .energy()
        : Double.NaN;
    endings.forEach((scheme, ending) -> System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.0f | %.0f | %.0f | %s |%n",
        problem.name,
        scheme,
        ending.seconds(),
        ending.steps(),
        ending.time(),
        close && ending.time() == own.time()
            ? String.format(Locale.ROOT, "%.0e", Math.abs(ending.energy() / right - 1))
            : ""));
  }
}
