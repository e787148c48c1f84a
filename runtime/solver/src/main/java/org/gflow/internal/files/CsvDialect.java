package org.gflow.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** How a table of numbers separates its cells, found from its last line of numbers. */
record CsvDialect(char separator) {
  /** Stands for any run of blanks. */
  static final char BLANKS = ' ';

  /** Stands for a table of one column. */
  static final char NONE = '\n';

  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** Blanks between numbers with decimal commas, or after a quoted label, which stands as q. */
  private static final Pattern SPACED_DECIMALS =
      Pattern.compile("\\d,\\d[^ ,]{0,40}+ ++[-+−]?\\d|^q ++[-+−]?\\d");

  static CsvDialect of(String line) {
    String bare = QUOTED.matcher(line).replaceAll("q").strip();
    if (bare.contains(";")) {
      return new CsvDialect(';');
    }
    if (bare.contains("|")) {
      return new CsvDialect('|');
    }
    if (bare.contains("\t") && !bare.contains(",\t")) {
      return new CsvDialect('\t');
    }
    if (bare.contains(",") && !SPACED_DECIMALS.matcher(bare).find()) {
      return new CsvDialect(',');
    }
    return new CsvDialect(bare.contains(" ") ? BLANKS : NONE);
  }

  /** The cells of a line; none for a comment. */
  List<String> data(String line) {
    return isComment(line) ? List.of() : cells(line);
  }

  boolean endsInEmptyCell(String line) {
    return separator != BLANKS
        && line.replace("\"", "").replace(" ", "").endsWith(String.valueOf(separator));
  }

  static boolean isComment(String line) {
    String start = line.stripLeading();
    return start.startsWith("```")
        || (start.startsWith("#") && !CsvNumbers.startsWithMissing(start));
  }

  /** The cells without their quotes and padding, and without the empty ones at the end. */
  List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= line.length(); i++) {
      boolean end = i == line.length();
      char c = end ? separator : line.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == separator && (end || !quoted)) {
        String text = cell.toString().strip();
        if (separator != BLANKS || !text.isEmpty()) {
          cells.add(text);
        }
        cell.setLength(0);
      } else {
        cell.append(plain(c));
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static char plain(char c) {
    return switch (c) {
      case '−', '–' -> '-';
      case '\u00a0', '\u202f', '\u2009' -> ' ';
      case '’' -> '\'';
      default -> c;
    };
  }
}
