package org.gflow.internal.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.output.Spectra;
import org.gflow.internal.plot.Chart;

/** Plots of the first fields' spectra at a few times, and of the first moments against time. */
public final class SpectrumCharts {
  public static final SpectrumCharts NONE = new SpectrumCharts(List.of(), 0);

  private static final int MOST_FIELDS = 3;
  private static final int MOST_MOMENTS = 16;
  private static final int MOST_TIMES = 6;

  /** A row's time is at least this many times that of the last one that is plotted. */
  private static final double THINNING = 1.01;

  /** What is under this share of the highest peak would only squeeze the rest. */
  private static final double DEPTH = 1e-16;

  private static final int INDEX = 0, TIME = 1, K = 2, MODES = 3, FIRST_POWER = 4, FIRST_K1 = 3;

  /** The last is that of the moments. */
  private final List<Chart> charts;

  private final int fields;

  private SpectrumCharts(List<Chart> charts, int fields) {
    this.charts = charts;
    this.fields = fields;
  }

  /** Reads a run's {@link Spectra}. */
  public static SpectrumCharts read(RunFolder folder, List<String> fields) throws IOException {
    List<double[]> moments = new ArrayList<>();
    try (BufferedReader in = Files.newBufferedReader(folder.resolve(Spectra.MOMENTS))) {
      in.readLine();
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        moments.add(cells(line, 2 + 2 * Math.min(fields.size(), MOST_MOMENTS)));
      }
    }
    Map<String, List<double[]>> spectra = new LinkedHashMap<>();
    for (int i = 0; i < MOST_TIMES && !moments.isEmpty(); i++) {
      double index = moments.get(i * (moments.size() - 1) / (MOST_TIMES - 1))[INDEX];
      spectra.put(Integer.toString((int) index), new ArrayList<>());
    }
    try (BufferedReader in = Files.newBufferedReader(folder.resolve(Spectra.POWER))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<double[]> rows = spectra.get(line.substring(0, Math.max(0, line.indexOf(','))));
        if (rows != null) {
          rows.add(cells(line, FIRST_POWER + MOST_FIELDS));
        }
      }
    }
    spectra.values().removeIf(List::isEmpty);
    List<Chart> charts = new ArrayList<>();
    for (int field = 0; field < Math.min(fields.size(), MOST_FIELDS); field++) {
      charts.add(spectrum(fields.get(field), FIRST_POWER + field, List.copyOf(spectra.values())));
    }
    charts.add(firstMoments(fields, moments));
    return new SpectrumCharts(charts, fields.size());
  }

  public byte[] png() {
    return Chart.sheet(charts).png();
  }

  /** The section of the report; empty for a run without spectra. */
  String html() {
    if (charts.isEmpty()) {
      return "";
    }
    StringBuilder html = new StringBuilder("<h2>Spectrum</h2>\n<div class=\"charts\">\n");
    for (Chart chart : charts.subList(0, charts.size() - 1)) {
      html.append("<div class=\"timeless\">").append(chart.svg()).append("</div>\n");
    }
    return html + charts.get(charts.size() - 1).svg() + "</div>\n"
        + Frames.omission(MOST_FIELDS, fields, "fields' spectra");
  }

  private static Chart spectrum(String field, int column, List<List<double[]>> times) {
    double peak = 0;
    for (List<double[]> rows : times) {
      for (double[] row : rows) {
        peak = row[column] / row[MODES] > peak ? row[column] / row[MODES] : peak;
      }
    }
    Chart chart =
        new Chart("Mean power of a mode of " + field, "k", "S(k)").logX(true).logY(true);
    for (List<double[]> rows : times) {
      double[] mean = column(rows, column);
      for (int i = 0; i < mean.length; i++) {
        // On the floor and not left out, so that a single wave shows as a spike.
        mean[i] = Math.max(mean[i] / rows.get(i)[MODES], DEPTH * peak);
      }
      chart.line("t = " + Numbers.rounded(rows.get(0)[TIME], 4), column(rows, K), mean);
    }
    return chart;
  }

  /** On logarithmic axes, where a power law is a line, unless that would leave under two times. */
  private static Chart firstMoments(List<String> fields, List<double[]> all) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i == 0
          || i == all.size() - 1
          || all.get(i)[TIME] >= THINNING * rows.get(rows.size() - 1)[TIME]) {
        rows.add(all.get(i));
      }
    }
    boolean logarithmic = rows.size() > 2;
    if (logarithmic && rows.get(0)[TIME] == 0) {
      rows.remove(0);
    }
    Chart chart = new Chart("First moment of the spectrum", "t", "k1");
    for (int field = 0; field < Math.min(fields.size(), MOST_MOMENTS); field++) {
      chart.line(
          fields.size() == 1 ? "" : fields.get(field),
          column(rows, TIME),
          column(rows, FIRST_K1 + 2 * field));
    }
    chart.logX(logarithmic).logY(logarithmic);
    return rows.size() <= 40 ? chart.markers() : chart;
  }

  private static double[] column(List<double[]> rows, int column) {
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get(i)[column];
    }
    return values;
  }

  /** The first cells of a line, with NaN for one that is empty or missing. */
  private static double[] cells(String line, int count) {
    String[] texts = line.split(",", count + 1);
    double[] cells = new double[count];
    Arrays.fill(cells, Double.NaN);
    for (int i = 0; i < Math.min(count, texts.length); i++) {
      cells[i] = Numbers.parse(texts[i]);
    }
    return cells;
  }
}
