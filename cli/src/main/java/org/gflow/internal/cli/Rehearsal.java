package org.gflow.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.solver.Terminal;

/**
 * Goes through the common commands once. The launcher records the classes that this loads, and
 * makes its class-data archive of them. Symja's would double the archive's cost and size, and most
 * commands never need them; so its answers for these models are kept in {@code derivatives}.
 */
public final class Rehearsal {
  private static final String ANSWERS = "derivatives";

  private static final String SIMPLE = """
      axis x, y in [0, 2*pi] points 32
      param eps = 0.2
      field u = 0.1 * random(-1, 1)
      energy eps^2/2 * |grad(u)|^2 + (u^2 - 1)^2/4
      mobility u = conserved(1)
      run until = 0.002, dt = 0.001
      """;

  private static final String RICH = """
      model Rich
      axis x in [0, 1] points 16
      axis y in [0, 1] points 16 neumann
      let h(p) = p * log(p) + exp(-p) * tanh(p) / sqrt(1 + p^2)
      field c[i in 1..2] = 0.5 + 0.1 * sin(2*pi*x) * cos(pi*i*y)
      energy sum(i in 1..2, h(c[i]) + 0.01 * |grad(c[i])|^2) + fourier(1/k, c[1] - mean(c[1]))^2
      mobility c = conserved(1 + c[1]^2)
      monitor top = maximum(abs(c[1]))
      show curvature = laplacian(c[2])
      save every 0.000001
      run until = 0.000002, dt = 0.000001, tolerance = 0.01
      """;

  private Rehearsal() {}

  /** Takes an empty folder to work in, which is also the cache. */
  public static void main(String[] arguments) throws IOException {
    Terminal.useUtf8();
    // The vector back end would decline a JVM without its optimising compiler, as this one is.
    System.setProperty("java.vm.info", "mixed mode");
    Path folder = Path.of(arguments[0]);
    try (InputStream answers =
        Objects.requireNonNull(Rehearsal.class.getResourceAsStream(ANSWERS))) {
      Files.copy(answers, folder.resolve(ANSWERS));
    }
    String simple = Files.writeString(folder.resolve("simple.gflow"), SIMPLE).toString();
    String rich = Files.writeString(folder.resolve("rich.gflow"), RICH).toString();
    String wrong =
        Files.writeString(folder.resolve("wrong.gflow"), SIMPLE + "energy eeps").toString();
    String out = "--out=" + folder.resolve("out");
    List<List<String>> commands = List.of(
        List.of("run", simple, out),
        List.of(
            "run",
            simple,
            out,
            "--overwrite",
            "--set=eps=0.3",
            "--points=30x32",
            "--backend=portable"),
        List.of(
            "run",
            simple,
            out,
            "--overwrite",
            "--scheme=cn",
            "--points=64",
            "--threads=2",
            "--format=none"),
        List.of("run", rich, out, "--overwrite", "--backend=portable"),
        List.of("check", wrong),
        List.of("explain", simple),
        List.of("--help"));
    commands.forEach(Main::execute);
    System.exit(0);
  }
}
