package org.gflow.internal.figures;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.internal.plot.Chart;

/** The figure of schemes.md: error against run time, on PFHub 1a at 128² to t = 100. */
final class SchemeCosts {
  private static final Example PROBLEM = new Example("spinodal", "--points 128 --threads 1");

  /** All runs are repeated and the shortest time of each counts, so the first round warms the JIT up. */
  private static final int ROUNDS = 3;

  /** One line of the chart: a scheme and the values of one flag. */
  private record Series(String name, String flags, List<String> values) {
    List<String> runs() {
      return values.stream().map(value -> flags + " " + value).toList();
    }
  }

  private static final List<String> STEPS = List.of("0.5", "0.2", "0.1", "0.05", "0.02");
  private static final List<Series> SERIES = List.of(
      new Series("euler", "--scheme euler --dt", STEPS),
      new Series("bdf2", "--scheme bdf2 --dt", STEPS),
      new Series("cn", "--scheme cn --dt", STEPS),
      new Series("sav, S = 2", "--scheme sav --stabilize 2 --sav-shift 1e5 --dt", STEPS),
      new Series("etdrk4", "--scheme etdrk4 --dt", List.of("1", "0.5", "0.2", "0.1")),
      new Series("cn, adaptive", "--scheme cn --tolerance", List.of("1e-3", "1e-4", "1e-5")),
      new Series(
          "etdrk4, adaptive", "--scheme etdrk4 --tolerance", List.of("1e-3", "1e-4", "1e-5")),
      new Series(
          "implicit", "--scheme implicit --tolerance", List.of("1e-3", "1e-4", "1e-5", "1e-6")));

  private SchemeCosts() {}

  static List<FigureRecipe> recipes() {
    return List.of(new FigureRecipe("schemes", "costs", SchemeCosts::make));
  }

  private static void make(Figure figure) throws IOException {
    Snapshot reference = figure.run(PROBLEM.with("--scheme etdrk4 --dt 0.02")).end();
    Map<String, Outcome> fastest = fastest(figure);
    Chart chart = new Chart("PFHub 1a on 128 x 128 points to t = 100", "seconds", "error")
        .logX(true)
        .logY(true)
        .markers();
    MarkdownTable table = new MarkdownTable("Flags", "Steps", "Rejected", "Error", "Seconds");
    for (Series series : SERIES) {
      double[] seconds = new double[series.values().size()];
      double[] errors = new double[seconds.length];
      for (int i = 0; i < seconds.length; i++) {
        String flags = series.runs().get(i);
        Outcome outcome = Objects.requireNonNull(fastest.get(flags));
        seconds[i] = outcome.seconds();
        errors[i] = outcome.end().relativeError("c", reference);
        table.row(
            "`" + flags + "`",
            outcome.last().index(),
            outcome.rejected(),
            MarkdownTable.format("%.1e", errors[i]),
            MarkdownTable.format("%.3f", seconds[i]));
      }
      chart.line(series.name(), seconds, errors);
    }
    figure.draw("", chart);
    figure.write(table);
  }

  private static Map<String, Outcome> fastest(Figure figure) {
    Map<String, Outcome> fastest = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Series series : SERIES) {
        for (String flags : series.runs()) {
          fastest.merge(
              flags, figure.run(PROBLEM.with(flags)), (a, b) -> a.seconds() <= b.seconds() ? a : b);
        }
      }
    }
    return fastest;
  }
}
