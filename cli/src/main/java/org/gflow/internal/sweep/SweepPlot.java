package org.gflow.internal.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Model;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.plot.Envelope;
import org.gflow.internal.solver.Flag;
import org.gflow.internal.vocabulary.RunKey;
import org.gflow.internal.vocabulary.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * The plot of a sweep: the last value of a column against a variable, or its course in time.
 *
 * @param against null for time
 */
record SweepPlot(String title, String column, @Nullable Variable against) {
  private static final int STRETCHES = 400;
  private static final int MOST_CURVES = 100;

  /** Positive values that differ by these factors get a logarithmic axis. */
  private static final double WIDE_X = 30, WIDE_Y = 1000;

  /** Checks --plot and --against, so that a slip in them shows before the runs and not after. */
  static SweepPlot of(SweepDesign sweep, Model model, String column, @Nullable String against) {
    List<String> columns =
        new ArrayList<>(List.of("step", "time", "dt", "energy", "dissipation", "eta"));
    for (FieldSpec field : model.fields()) {
      columns.add("mean_" + field.name());
      if (field.exact() != null) {
        columns.add("error_" + field.name());
      }
    }
    columns.addAll(model.monitors().keySet());
    requireOneOf("--plot", column, columns);
    List<Variable> numeric =
        sweep.variables().stream().filter(Variable::isNumeric).toList();
    if (against != null) {
      requireOneOf(
          "--against",
          against,
          Stream.concat(numeric.stream().map(Variable::label), Stream.of("time"))
              .toList());
    }
    Variable chosen = numeric.stream()
        .filter(variable -> against != null
            ? variable.label().equals(against)
            : !variable.key().equals(Flag.of(RunKey.SEED)) && variable.values().size() > 1)
        .findFirst()
        .orElse(null);
    return new SweepPlot(sweep.definition().name(), column, chosen);
  }

  byte[] png(List<Result> results) throws IOException {
    return (against == null ? inTime(results) : atEnd(results, against)).png();
  }

  private Chart inTime(List<Result> results) throws IOException {
    List<Result> ended = results.stream().filter(Result::isWhole).toList();
    String part = ended.size() > MOST_CURVES ? ", first " + MOST_CURVES + " runs" : "";
    Chart chart = new Chart(title + ": " + column + part, "time", column);
    for (Result result : ended.subList(0, Math.min(MOST_CURVES, ended.size()))) {
      long stride = 1 + (long) value(result, "step") / STRETCHES;
      Envelope curve = HistoryFile.curve(result.folder(), column, stride);
      chart.line(result.combination().label(), curve.x(), curve.y());
    }
    return chart;
  }

  /** A line for each combination of the other variables. A run that did not end well leaves a gap. */
  private Chart atEnd(List<Result> results, Variable variable) {
    Map<String, Map<Double, Double>> lines = new LinkedHashMap<>();
    for (Result result : results) {
      Combination combination = result.combination();
      lines
          .computeIfAbsent(combination.without(variable).label(), label -> new TreeMap<>())
          .put(
              Numbers.parse(combination.value(variable)),
              result.status().isGood() ? value(result, column) : Double.NaN);
    }
    lines.values().removeIf(line -> line.values().stream().noneMatch(Double::isFinite));
    Chart chart = new Chart(title + ": " + column + " at the end", variable.label(), column);
    lines.forEach((label, line) -> chart.line(label, array(line.keySet()), array(line.values())));
    return chart
        .markers()
        .logX(isWide(variable.values().stream().map(Numbers::parse), WIDE_X))
        .logY(isWide(lines.values().stream().flatMap(line -> line.values().stream()), WIDE_Y)
            || column.startsWith("error_"));
  }

  private static double value(Result result, String column) {
    return Numbers.parse(result.last().getOrDefault(column, ""));
  }

  private static double[] array(Collection<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Whether the values are positive, far apart, and crowded at the low end of a linear axis. */
  private static boolean isWide(Stream<Double> values, double factor) {
    double[] sorted = values
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
    int count = sorted.length;
    return count > 0
        && sorted[0] > 0
        && sorted[count - 1] >= factor * sorted[0]
        && sorted[(count - 1) / 2] < sorted[count - 1] / 3;
  }

  private static void requireOneOf(String option, String word, List<String> known) {
    if (!known.contains(word)) {
      throw Refusal.of(
          option + " cannot be `" + word + "`",
          Suggestions.closest(word, known)
              .map(near -> "did you mean `" + near + "`?")
              .orElse("choose from " + String.join(", ", known)));
    }
  }
}
