package org.gflow.internal.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.gflow.internal.files.Markup;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.files.Resources;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Snapshots;
import org.gflow.internal.output.Summary;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.plot.Envelope;
import org.gflow.internal.run.Run;

/** Lays out report.html. Its size does not grow with the length of the run. */
public final class Report {
  private static final int MOST_CHARTS = 16;

  /** With so many fields their pictures would push the energy far down the page, so its plots come first. */
  private static final int MANY_FIELDS = 4;

  private static final int ENERGY_CHARTS = 2;
  private static final int MOST_EQUATION_LETTERS = 200_000;
  private static final Set<Object> NOT_IN_TABLE = Set.of("format", "reason", "warnings");

  private Report() {}

  public static byte[] html(
      ModelDefinition model,
      Run run,
      Summary summary,
      String outcome,
      Snapshots snapshots,
      SpectrumCharts spectra,
      Path history)
      throws IOException {
    String name = Markup.escape(model.name());
    String equations = String.join("\n", model.equations());
    if (equations.length() > MOST_EQUATION_LETTERS) {
      equations =
          equations.substring(0, MOST_EQUATION_LETTERS) + "\n… `gflow explain` prints the rest.";
    }
    List<Chart> charts = charts(Curves.read(history, run.last().index() + 1));
    int leading = run.outputs().size() >= MANY_FIELDS ? ENERGY_CHARTS : 0;
    String page = "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<title>" + name + " · gflow</title>\n<link rel=\"icon\" href=\"data:,\">\n"
        + "<style>\n" + Resources.text(Report.class, "report.css") + "</style>\n</head>\n<body>\n"
        + "<h1>" + name + "</h1>\n<p class=\"outcome\">" + Markup.escape(outcome) + "</p>\n"
        + notices(summary, run)
        + section("Energy", charts.subList(0, leading))
        + Frames.html(snapshots, run.outputs())
        + section("History", charts.subList(leading, Math.min(charts.size(), MOST_CHARTS)))
        + Frames.omission(MOST_CHARTS, charts.size(), "plots")
        + spectra.html()
        + "<h2>Equations</h2>\n<pre>" + Markup.escape(equations) + "</pre>\n"
        + "<h2>Run</h2>\n" + table(summary.facts())
        + "<script>\n" + Resources.text(Report.class, "report.js")
        + "</script>\n</body>\n</html>\n";
    return page.getBytes(StandardCharsets.UTF_8);
  }

  /** Why the run stopped, and its warnings. They come first, since they qualify all the rest. */
  private static String notices(Summary summary, Run run) {
    StringBuilder html = new StringBuilder();
    if (summary.facts().get("reason") instanceof String reason) {
      html.append("<pre class=\"stop\">" + Markup.escape(reason) + "</pre>\n");
    }
    for (String warning : run.warnings()) {
      html.append("<pre class=\"warning\"><b>warning:</b> " + Markup.escape(warning) + "</pre>\n");
    }
    return html.toString();
  }

  private static List<Chart> charts(Map<String, Envelope> curves) {
    List<Chart> charts = new ArrayList<>();
    Chart means = new Chart("Means", "t", "");
    // Energy leads, and the rest keep the order of the file.
    Set<String> columns = new LinkedHashSet<>(List.of("energy"));
    columns.addAll(curves.keySet());
    for (String column : columns) {
      Envelope curve = curves.getOrDefault(column, new Envelope());
      switch (column) {
        case "energy" -> {
          charts.add(chart("Energy", "E", curve));
          charts.add(chart("Energy, in logarithmic time", "E", curve).logX(true));
        }
        case "dt" -> charts.add(chart("Time step", "dt", curve).logY(spansDecades(curve)));
        case "dissipation" ->
          charts.add(chart("Dissipation", "(Gμ, μ)", curve).logY(spansDecades(curve)));
        case "eta" -> {
          charts.add(chart("Lagrange multiplier", "η", curve));
          charts.add(means);
        }
        default -> {
          if (column.startsWith("mean_")) {
            means.line(column, curve.x(), curve.y());
          } else {
            charts.add(chart(column, "", curve));
          }
        }
      }
    }
    return charts;
  }

  private static String section(String heading, List<Chart> charts) {
    StringBuilder html = new StringBuilder("<h2>" + heading + "</h2>\n<div class=\"charts\">\n");
    for (Chart chart : charts) {
      html.append(chart.svg());
    }
    return charts.isEmpty() ? "" : html + "</div>\n";
  }

  private static Chart chart(String title, String symbol, Envelope curve) {
    return new Chart(title, "t", symbol).line("", curve.x(), curve.y());
  }

  private static boolean spansDecades(Envelope curve) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (double value : curve.y()) {
      least = value > 0 ? Math.min(least, value) : least;
      most = Math.max(most, value);
    }
    return most > 100 * least;
  }

  private static String table(Map<?, ?> facts) {
    StringBuilder rows = new StringBuilder("<table>\n");
    for (Map.Entry<?, ?> fact : facts.entrySet()) {
      if (fact.getValue() != null && !NOT_IN_TABLE.contains(fact.getKey())) {
        rows.append("<tr><th>" + cell(fact.getKey()) + "</th><td>" + cell(fact.getValue())
            + "</td></tr>\n");
      }
    }
    return rows + "</table>\n";
  }

  private static String cell(Object value) {
    if (value instanceof Map<?, ?> map) {
      StringJoiner pairs = new StringJoiner(", ");
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (entry.getValue() != null) {
          boolean several = entry.getValue() instanceof Map || entry.getValue() instanceof List;
          String text = several ? "(" + cell(entry.getValue()) + ")" : cell(entry.getValue());
          pairs.add("<span>" + cell(entry.getKey()) + " = " + text + "</span>");
        }
      }
      return pairs.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items =
          new StringJoiner(!list.isEmpty() && list.get(0) instanceof Map ? "<br>" : ", ");
      for (Object item : list) {
        items.add(cell(item));
      }
      return items.toString();
    }
    return value instanceof Double number
        ? Numbers.rounded(number, 10)
        : Markup.escape(value.toString());
  }
}
