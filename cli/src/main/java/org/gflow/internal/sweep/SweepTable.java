package org.gflow.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gflow.internal.files.Csv;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Summary;
import org.gflow.internal.study.TextTable;

/** The results of a sweep, a row for each combination. */
final class SweepTable {
  private static final List<String> OWN = List.of("status", "reason", "warnings", "folder");
  private static final int LONGEST_WARNING = 60;

  private final List<Result> results;
  private final List<String> varied = new ArrayList<>();

  /** The heading of each column of the histories. No two headings in the table are the same. */
  private final Map<String, String> headings = new LinkedHashMap<>();

  SweepTable(SweepDesign sweep, List<Result> results) {
    this.results = results;
    for (Variable variable : sweep.variables()) {
      varied.add((OWN.contains(variable.label()) ? "param." : "") + variable.label());
    }
    for (Result result : results) {
      for (String column : result.last().keySet()) {
        boolean taken = OWN.contains(column) || varied.contains(column);
        headings.putIfAbsent(column, (taken ? "final." : "") + column);
      }
    }
  }

  String csv() {
    List<String> header = new ArrayList<>(varied);
    header.addAll(List.of("status", "reason"));
    header.addAll(headings.values());
    header.addAll(List.of("warnings", "folder"));
    StringBuilder csv = new StringBuilder(Csv.line(header));
    for (Result result : results) {
      List<String> row = new ArrayList<>(result.combination().values());
      row.add(Summary.word(result.status()));
      row.add(inert(result.reason()));
      headings.keySet().forEach(column -> row.add(result.last().getOrDefault(column, "")));
      row.add(inert(String.join("; ", result.warnings())));
      row.add(SweepFolder.RUNS + "/" + result.combination().name());
      csv.append(Csv.line(row));
    }
    return csv.toString();
  }

  /** The main columns and the plotted one, to six digits; then the warnings, if a run has any. */
  String text(String plotted) {
    List<String> shown = Stream.of("step", "time", "energy", plotted)
        .distinct()
        .filter(headings::containsKey)
        .toList();
    List<String> header = new ArrayList<>(varied);
    header.add("status");
    shown.forEach(column -> header.add(headings.getOrDefault(column, column)));
    boolean warned = results.stream().anyMatch(result -> !result.warnings().isEmpty());
    if (warned) {
      header.add("warnings");
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (Result result : results) {
      List<String> row = new ArrayList<>(result.combination().values());
      row.add(Summary.word(result.status()));
      shown.forEach(column -> row.add(brief(result.last().getOrDefault(column, ""))));
      if (warned) {
        row.add(gist(result.warnings()));
      }
      rows.add(row);
    }
    return TextTable.of(rows);
  }

  /** The start of the first warning, and how many follow it. */
  private static String gist(List<String> warnings) {
    if (warnings.isEmpty()) {
      return "-";
    }
    String first = warnings.get(0);
    int cut = first.lastIndexOf(' ', LONGEST_WARNING);
    return (first.length() > LONGEST_WARNING && cut > 0 ? first.substring(0, cut) + " ..." : first)
        + (warnings.size() > 1 ? " (and " + (warnings.size() - 1) + " more)" : "");
  }

  private static String brief(String cell) {
    return cell.isEmpty() ? "-" : cell.matches("\\d+") ? cell : Numbers.brief(Numbers.parse(cell));
  }

  /** A message may start with the model's file name, which a spreadsheet must not take for a formula. */
  private static String inert(String text) {
    return !text.isEmpty() && "=+-@\t".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }
}
