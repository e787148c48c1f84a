package org.gflow.internal.converge;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.gflow.internal.converge.GridStudy.Doubt;
import org.gflow.internal.files.Csv;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.study.TextTable;

/** A study in space as text for the terminal, as CSV and as a plot, and what a reader must know to trust it. */
final class GridReport {
  /** The cells beside a wall have order 1, and all else has more. */
  private static final double LEAST_ORDER = 0.7;

  private GridReport() {}

  static String text(GridStudy study) {
    List<String> header = new ArrayList<>(List.of("points", "steps", "energy"));
    Set<String> standards = new LinkedHashSet<>();
    for (FieldSpec field : study.fields()) {
      header.addAll(List.of("error_" + field.name(), "order_" + field.name()));
      standards.add(field.exact() != null ? "exact" : "the next grid");
    }
    header.add("");
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (int level = 0; level < study.levels.size(); level++) {
      GridLevel run = study.levels.get(level);
      List<String> row = new ArrayList<>(List.of(
          GridStudy.shape(run.grid()),
          Long.toString(run.last().index()),
          run.failure() != null ? "-" : Numbers.rounded(run.last().energy(), 10)));
      Set<String> notes = new LinkedHashSet<>();
      for (int field = 0; field < study.fields().size(); field++) {
        double error = study.error(level, field);
        row.add(Double.isNaN(error) ? "-" : String.format(Locale.ROOT, "%.3e", error));
        row.add(ConvergenceReport.order(study.order(level, field)));
        Doubt doubt = study.doubt(level, field);
        if (doubt != null) {
          notes.add("(" + doubt.words + ")");
        }
      }
      row.add(String.join(" ", notes));
      rows.add(row);
    }
    String start = study.resampled.isEmpty()
        ? ""
        : "# The start of " + String.join(", ", study.resampled) + " is resampled from "
            + GridStudy.shape(study.coarsest.grid()) + " points\n";
    return "# " + title(study) + ", against " + String.join(" and ", standards) + "\n" + start
        + TextTable.of(rows);
  }

  /** A row for each level and field, with every digit. */
  static String csv(GridStudy study) {
    StringBuilder csv =
        new StringBuilder("points,steps,rejected,energy,field,error,order,against,note\n");
    for (int level = 0; level < study.levels.size(); level++) {
      GridLevel run = study.levels.get(level);
      String next = level + 1 < study.levels.size()
          ? GridStudy.shape(study.levels.get(level + 1).grid())
          : "";
      for (int field = 0; field < study.fields().size(); field++) {
        Doubt doubt = study.doubt(level, field);
        csv.append(Csv.line(List.of(
            GridStudy.shape(run.grid()),
            Long.toString(run.last().index()),
            Long.toString(run.rejected()),
            run.failure() != null ? "" : Numbers.text(run.last().energy()),
            study.fields().get(field).name(),
            ConvergenceReport.cell(study.error(level, field)),
            ConvergenceReport.cell(study.order(level, field)),
            study.isExact(field) ? "exact" : next,
            doubt == null ? "" : doubt.words)));
      }
    }
    return csv.toString();
  }

  static Chart chart(GridStudy study) {
    String axis = study.coarsest.grid().axes().get(0).name();
    Chart chart = new Chart(title(study), "points along " + axis, "error")
        .logX(true)
        .logY(true)
        .markers();
    double[] points =
        study.levels.stream().mapToDouble(level -> level.grid().shape()[0]).toArray();
    for (int index = 0; index < study.fields().size(); index++) {
      int field = index;
      chart.line(
          study.fields().get(field).name(),
          points,
          IntStream.range(0, points.length)
              .mapToDouble(level -> study.error(level, field))
              .toArray());
    }
    return chart;
  }

  static List<String> caveats(GridStudy study) {
    Set<String> messages = new LinkedHashSet<>();
    for (int level = 0; level < study.levels.size(); level++) {
      for (int field = 0; field < study.fields().size(); field++) {
        Doubt doubt = study.doubt(level, field);
        if (doubt != null && doubt != Doubt.ROUND_OFF) {
          messages.add(explain(doubt, study.levels.get(level)));
        }
      }
    }
    for (int field = 0; field < study.fields().size(); field++) {
      boolean exact = study.isExact(field);
      if (study.order(study.levels.size() - (exact ? 1 : 2), field) < LEAST_ORDER) {
        messages.add(
            "warning: the error of " + study.fields().get(field).name()
                + " hardly falls on the finer grids\n  hint: they may still be too coarse, or "
                + (exact
                    ? "the error in time may dominate; try more --levels, or shorter steps"
                    : "the flow may magnify small differences; try more --levels, or an earlier --until"));
        break;
      }
    }
    return List.copyOf(messages);
  }

  private static String explain(Doubt doubt, GridLevel level) {
    return switch (doubt) {
      case STOPPED -> "error: on " + GridStudy.shape(level.grid()) + " points, " + level.failure();
      case HELD_BACK, REJECTED ->
        "warning: where steps are held back or rejected, runs differ in time too, so they give no order"
            + "\n  hint: take a shorter --dt, or adaptive steps with --tolerance";
      case TOLERANCE, ROUND_OFF ->
        "note: an error near the tolerance may come from the adaptive steps, and the grid's own be smaller"
            + "\n  hint: to see it, lower --tolerance, or fix the steps with --dt";
    };
  }

  private static String title(GridStudy study) {
    return study.coarsest.definition().name() + ": largest error at t = "
        + Numbers.brief(study.coarsest.settings().until());
  }
}
