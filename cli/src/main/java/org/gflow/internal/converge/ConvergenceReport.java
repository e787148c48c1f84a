package org.gflow.internal.converge;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gflow.internal.converge.Convergence.Obstacle;
import org.gflow.internal.files.Csv;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.output.Summary;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.study.TextTable;

/** A study as text for the terminal, as CSV and as a plot. */
final class ConvergenceReport {
  private ConvergenceReport() {}

  /** A heading, then a row for each level, with an error and an order for each field. */
  static String text(Convergence study) {
    List<String> header = new ArrayList<>(List.of("dt", "steps"));
    for (FieldSpec field : study.fields()) {
      header.addAll(List.of("error_" + field.name(), "order_" + field.name()));
    }
    header.add("");
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (int level = 0; level < study.levels().size(); level++) {
      Level run = study.levels().get(level);
      List<String> row =
          new ArrayList<>(List.of(Numbers.brief(run.dt()), Long.toString(run.steps())));
      for (int field = 0; field < study.fields().size(); field++) {
        double error = study.error(level, field);
        row.add(Double.isNaN(error) ? "-" : String.format(Locale.ROOT, "%.3e", error));
        row.add(order(study.order(level, field)));
      }
      row.add(study.obstacles(level).stream()
          .map(obstacle -> "(" + obstacle.words + ")")
          .collect(Collectors.joining(" ")));
      rows.add(row);
    }
    return "# " + title(study) + ", against " + standards(study) + "\n" + TextTable.of(rows);
  }

  /** A row for each level and field, with every digit. */
  static String csv(Convergence study) {
    StringBuilder csv =
        new StringBuilder("scheme,dt,steps,rejected,field,error,order,against,note\n");
    for (int level = 0; level < study.levels().size(); level++) {
      Level run = study.levels().get(level);
      for (int field = 0; field < study.fields().size(); field++) {
        FieldSpec spec = study.fields().get(field);
        Obstacle obstacle = study.obstacle(level, field);
        csv.append(Csv.line(List.of(
            Summary.word(study.plan().settings().scheme()),
            Numbers.text(run.dt()),
            Long.toString(run.steps()),
            Long.toString(run.rejected()),
            spec.name(),
            cell(study.error(level, field)),
            cell(study.order(level, field)),
            standard(study, spec),
            obstacle == null ? "" : obstacle.words)));
      }
    }
    return csv.toString();
  }

  /** The errors on logarithmic axes, above a line with the scheme's own slope. */
  static Chart chart(Convergence study) {
    Chart chart = new Chart(title(study), "dt", "error").logX(true).logY(true).markers();
    double[] steps = study.levels().stream().mapToDouble(Level::dt).toArray();
    int order = Convergence.order(study.plan().settings().scheme());
    double constant = Double.POSITIVE_INFINITY;
    for (int field = 0; field < study.fields().size(); field++) {
      double[] errors = new double[steps.length];
      for (int level = 0; level < steps.length; level++) {
        errors[level] = study.error(level, field);
        if (errors[level] > 0) {
          constant = Math.min(constant, errors[level] / Math.pow(steps[level] / steps[0], order));
        }
      }
      chart.line(study.fields().get(field).name(), steps, errors);
    }
    double[] ends = {steps[0], steps[steps.length - 1]};
    double[] guide = {constant / 2, constant / 2 * Math.pow(ends[1] / ends[0], order)};
    return chart.line("slope " + order, ends, guide);
  }

  static String order(double order) {
    return Double.isNaN(order) ? "-" : String.format(Locale.ROOT, "%.2f", order);
  }

  private static String title(Convergence study) {
    Settings settings = study.plan().settings();
    return study.plan().definition().name() + ", " + Summary.word(settings.scheme())
        + ": largest error at t = " + Numbers.brief(settings.until());
  }

  private static String standards(Convergence study) {
    return study.fields().stream()
        .map(field -> standard(study, field))
        .distinct()
        .collect(Collectors.joining(" and "));
  }

  private static String standard(Convergence study, FieldSpec field) {
    Convergence.Reference reference = study.reference();
    return field.exact() != null || reference == null
        ? "exact"
        : "dt = " + Numbers.brief(reference.dt());
  }

  static String cell(double value) {
    return Double.isFinite(value) ? Numbers.text(value) : "";
  }
}
