package org.gflow.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gflow.internal.derive.Answers;
import org.gflow.internal.explain.Explanation;
import org.gflow.internal.syntax.CompileException;
import org.gflow.internal.syntax.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operation counts, the growth of the code, and the compiler's limits. */
class SizeTest {
  private static final Pattern ARITHMETIC = Pattern.compile(
      "\\.(add|sub|mul|div|fma|neg|abs|sqrt|min|max|lt|compare|blend)\\(|VectorMath\\.\\w+\\(");

  private static String vectorLoops(String model) {
    return Generated.sources(model).files().stream()
        .filter(file -> file.path().endsWith("VectorLoops.java"))
        .findFirst()
        .orElseThrow()
        .text();
  }

  /** The arithmetic at each point, in a kernel and all its stages. */
  private static long operations(String code, String kernel) {
    return Arrays.stream(code.split(" void ", -1))
        .filter(method -> method.startsWith(kernel))
        .mapToLong(method -> ARITHMETIC.matcher(method).results().count())
        .sum();
  }

  private static List<Long> operations(String model) {
    String code = vectorLoops(model);
    return Stream.of("slope", "increment", "curvature")
        .map(kernel -> operations(code, kernel))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(u^2 - 1)^2/4 + |grad(u)|^2; [3, 17, 6]",
        "kappa*(u - 0.3)^2*(0.7 - u)^2; [7, 33, 12]",
        "-log(1 + |grad(u)|^2)/2; [9, 30, 28]",
        "u*log(u) + (1 - u)*log(1 - u) + kappa*u*(1 - u); [12, 36, 9]",
        "u^3*(6*u^2 - 15*u + 10); [6, 36, 7]"
      })
  void operationCountsArePinned(String density, String counts) {
    assertThat(operations(Models.withEnergy(density))).hasToString(counts);
  }

  /** Pair by pair, twice the fields would take four times the work. */
  @Test
  void workGrowsNearlyLinearlyWithTheFields() {
    List<Long> twenty = operations(Models.grains(20));
    List<Long> forty = operations(Models.grains(40));
    for (int kernel = 0; kernel < 3; kernel++) {
      assertThat((double) forty.get(kernel)).isLessThan(2.4 * twenty.get(kernel));
    }
  }

  @Test
  void noMethodOutgrowsTheJit(@TempDir Path folder) throws IOException {
    String model = Models.grains(20)
        + "energy sum(i in 1..20, sin(eta[i])*log(2 + eta[1]*eta[i]))\n"
        + "show long = sum(i in 1..400, sin(i*x + y)*eta[1])\n";
    Generated.load(folder, List.of(model));
    StringWriter listing = new StringWriter();
    try (Stream<Path> files = Files.walk(folder)) {
      Stream<String> classes = files.map(Path::toString).filter(name -> name.endsWith(".class"));
      PrintWriter out = new PrintWriter(listing);
      ToolProvider.findFirst("javap")
          .orElseThrow()
          .run(out, out, Stream.concat(Stream.of("-c", "-p"), classes).toArray(String[]::new));
    }
    IntStream ends = Pattern.compile("(\\d+): [ad]?return")
        .matcher(listing.toString())
        .results()
        .mapToInt(end -> Integer.parseInt(end.group(1)));
    assertThat(ends.max().orElseThrow()).isBetween(1000, 7999);
    for (String method : vectorLoops(model).split(" void ", -1)) {
      assertThat(Pattern.compile("\\.\\w+\\((?!\\))").matcher(method).results().count())
          .isLessThan(100);
    }
  }

  @Test
  void algebraPastTheTimeLimitIsRefusedWithTheFigure() {
    String model = Models.withEnergy("laplacian(".repeat(8) + "tanh(u*sin(u))" + ")".repeat(8));
    assertThatThrownBy(() -> ModelCompiler.derive(
            Sources.of("test.gflow", model), Duration.ZERO, new Answers(), Explanation::text))
        .isInstanceOf(CompileException.class)
        .hasMessageStartingWith("test.gflow:6:8: error: ")
        .hasMessageContaining("time limit of 0 seconds");
  }
}
