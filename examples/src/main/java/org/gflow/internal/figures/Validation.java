package org.gflow.internal.figures;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.Step;
import org.gflow.internal.plot.Chart;

/** The figures of validation.md. */
final class Validation {
  private Validation() {}

  static List<FigureRecipe> recipes() {
    return List.of(
        table("allen-cahn"),
        table("cahn-hilliard"),
        table("copolymer"),
        new FigureRecipe("validation", "adaptive", Validation::adaptive));
  }

  /**
   * The largest difference of two energy curves at the first one's times, over the reference's total
   * fall. The reference is interpolated linearly.
   */
  static double deviation(Outcome outcome, Outcome reference) {
    double[] times = reference.column(Step::time);
    double[] energy = reference.column(Step::energy);
    double largest = 0;
    int i = 1;
    for (Step step : outcome.history()) {
      while (i + 1 < times.length && times[i] < step.time()) {
        i++;
      }
      double share = (step.time() - times[i - 1]) / (times[i] - times[i - 1]);
      largest = Math.max(
          largest, Math.abs(energy[i - 1] + share * (energy[i] - energy[i - 1]) - step.energy()));
    }
    return largest / (energy[0] - energy[energy.length - 1]);
  }

  private static FigureRecipe table(String problem) {
    return new FigureRecipe("validation", "table-" + problem, figure -> {
      MarkdownTable table = new MarkdownTable(
          "Scheme", "Field", "Step", "gflow", "Order", "Reference", "Off by", "Paper", "Off by");
      Map<Example, Outcome> outcomes = new HashMap<>();
      Map<String, Double> coarser = new HashMap<>();
      for (TableEntry entry : entries(problem)) {
        double error = entry.errorOf(outcomes.computeIfAbsent(entry.example(), figure::run));
        Double before = coarser.put(entry.scheme() + " " + entry.field(), error);
        figure.require(
            Math.abs(error / entry.reference() - 1) <= TableEntry.AGREEMENT,
            "the error is " + error + " for " + entry);
        table.row(
            entry.scheme(),
            entry.field(),
            MarkdownTable.format("%.3e", entry.dt()).replaceAll("\\.?0+e", "e"),
            MarkdownTable.format("%.3e", error),
            before == null
                ? ""
                : MarkdownTable.format("%.2f", Math.log(before / error) / Math.log(2)),
            MarkdownTable.format("%.3e", entry.reference()),
            offBy(error, entry.reference()),
            MarkdownTable.format("%.2e", entry.paper()),
            offBy(error, entry.paper()));
      }
      figure.write(table);
    });
  }

  private static List<TableEntry> entries(String problem) {
    return TableEntry.all().stream()
        .filter(entry -> entry.problem().equals(problem))
        .sorted(Comparator.comparing(TableEntry::scheme).thenComparing(TableEntry::field))
        .toList();
  }

  private static String offBy(double error, double expected) {
    return MarkdownTable.format("%+.1f%%", 100 * (error / expected - 1))
        .replaceAll("^.0\\.0%", "0.0%");
  }

  private static void adaptive(Figure figure) throws IOException {
    Example example = new Example("copolymer-adaptive");
    Outcome adaptive = figure.run(example);
    Outcome least = figure.run(example.with("--stabilize auto"));
    Outcome coarse = figure.run(example.with("--dt 1e-2"));
    Outcome reference = figure.run(example.with("--dt 1e-5"));
    figure.require(
        deviation(adaptive, reference) <= 0.01,
        "the energy is over 1% of its fall from the reference");
    figure.require(
        10 * adaptive.last().index() < reference.last().index(),
        "it takes over a tenth of the reference's steps");

    Chart energy = new Chart("Energy of the copolymer, S = 5", "t", "E");
    reference.plot(energy, "dt = 1e-5", Step::energy);
    adaptive.plot(energy, "adaptive", Step::energy);
    coarse.plot(energy, "dt = 1e-2", Step::energy);
    figure.draw("-energy", energy);
    Chart steps = new Chart("Adaptive steps", "t", "dt").logY(true);
    adaptive.plot(steps, "S = 5", Step::dt);
    least.plot(steps, "S = auto", Step::dt);
    figure.draw("-dt", steps);
    figure.draw(
        "-eta",
        adaptive.plot(new Chart("Multiplier of the adaptive run, S = 5", "t", "η"), "", Step::eta));

    MarkdownTable table =
        new MarkdownTable("Run", "Steps", "Rejected", "Energy at t = 2", "Largest gap");
    for (Outcome outcome : List.of(reference, adaptive, least, coarse)) {
      table.row(
          "`" + outcome.example() + "`",
          outcome.last().index(),
          outcome.rejected(),
          MarkdownTable.format("%.5f", outcome.last().energy()),
          MarkdownTable.format("%.3f%%", 100 * deviation(outcome, reference)));
    }
    figure.write(table);
  }
}
