package org.gflow.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the two columns of a {@code table} from text, in the dialects of {@link CsvReader}. A column before them
 * that numbers the rows, as pandas and R write it, is passed over.
 */
final class CsvColumns {
  private static final long MOST_BYTES = 128L * TableRows.MOST;
  private static final Pattern DIGIT_IN_NO_NAME = Pattern.compile("(?U)(?<!\\w)\\d");

  private final CsvDialect dialect;
  private final CsvNumbers numbers = new CsvNumbers();
  private final CsvEdge left = new CsvEdge();
  private List<String> header = List.of();
  private int headerLine;
  private int firstLine;
  private int width;

  /** Whether the first line is 0, 1, as pandas calls two columns that have no names. */
  private boolean numbered;

  private CsvColumns(CsvDialect dialect) {
    this.dialect = dialect;
  }

  static TableRows read(TextFile text, Doubts doubts) throws IOException {
    if (text.bytes() > MOST_BYTES) {
      throw new IOException(
          "it has " + text.bytes() + " bytes, and a table may have " + MOST_BYTES);
    }
    CsvColumns reader = new CsvColumns(CsvReader.dialect(text));
    text.forEachLine(reader::survey);
    return reader.rows(text, doubts);
  }

  private void survey(int number, String line) throws IOException {
    List<String> cells = dialect.data(line);
    if (cells.isEmpty()) {
      return;
    }
    if (firstLine == 0) {
      if (isHeader(cells)) {
        header = cells;
        headerLine = number;
        return;
      }
      firstLine = number;
      numbered = header.isEmpty() && cells.equals(List.of("0", "1"));
    }
    width = Math.max(width, cells.size());
    left.add(cells.get(0));
    cells.forEach(cell -> numbers.see(number, cell));
  }

  /** A line that starts with a number is a row, and so is a lone value after an empty cell or a spoilt number. */
  private static boolean isHeader(List<String> cells) {
    String first = cells.get(0);
    boolean lacksArgument = (first.isEmpty() || DIGIT_IN_NO_NAME.matcher(first).find())
        && cells.size() == 2
        && CsvNumbers.looksNumeric(cells.get(1));
    return !CsvNumbers.looksNumeric(first) && !CsvNumbers.isMissing(first) && !lacksArgument;
  }

  private TableRows rows(TextFile text, Doubts doubts) throws IOException {
    boolean unnamed = header.size() == 2
        || (header.size() == 3 && header.get(0).matches("(?i)|index|Unnamed: 0"));
    int skipped = width == 3 && unnamed && left.isNumbering() ? 1 : 0;
    if (firstLine > 0 && width - skipped != 2) {
      throw new IOException("it has " + width + (width == 1 ? " column" : " columns"));
    }
    numbers.decide(dialect.separator());
    TableRows rows = new TableRows();
    text.forEachLine((number, line) -> {
      List<String> cells = firstLine == 0 || number < firstLine ? List.of() : dialect.data(line);
      if (!cells.isEmpty()) {
        rows.add(
            "line " + number,
            numbers.finite(number, cells, skipped),
            numbers.finite(number, cells, skipped + 1));
      }
    });
    if (header.size() == 2 && CsvNumbers.looksNumeric(header.get(1))) {
      doubts.warn(
          "line " + headerLine + " has a number only in its second cell, and is taken as a header",
          "if it is a row, put a plain number in its first cell");
    }
    if (numbered) {
      doubts.warn(
          "line " + firstLine + " is 0, 1 and is taken as a row",
          "if it only numbers the columns, remove it; if not, put a header above it");
    }
    return rows;
  }
}
