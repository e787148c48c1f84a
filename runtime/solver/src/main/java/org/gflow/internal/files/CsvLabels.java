package org.gflow.internal.files;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether the first row and column of a table's numbers are labels. They are data unless the
 * header shows otherwise, or they look like labels and the table fits the grid only without them.
 */
final class CsvLabels {
  /** How many rows and columns are labels: none or one of each. */
  record Margins(int rows, int columns) {}

  private final List<String> header;
  private final List<String> firstRow;
  private final int columns;
  private final CsvEdge top;
  private final CsvEdge topAfterCorner;
  private final CsvEdge left = new CsvEdge();
  private final CsvEdge leftBelowCorner = new CsvEdge();

  /** {@code header} is the last line of text above the first row, if there is one. */
  CsvLabels(List<String> header, List<String> firstRow) {
    this.header = header;
    this.firstRow = firstRow;
    columns = firstRow.size();
    top = CsvEdge.of(firstRow);
    topAfterCorner = CsvEdge.of(firstRow.subList(1, columns));
    left.add(firstRow.get(0));
  }

  /** Takes the first cell of each further row. */
  void add(String cell) {
    left.add(cell);
    leftBelowCorner.add(cell);
  }

  boolean firstColumnRises() {
    return left.rises();
  }

  /** Whether the first row could number the columns, or give their coordinates. */
  boolean firstRowCouldBeLabels() {
    return top.isClearNumbering() || hasCorner();
  }

  /** The margins that make the table fit, or else those that the header calls for. */
  Margins margins(int[] shape) {
    boolean numberedRows =
        !header.isEmpty() && header.get(0).isEmpty() && left.counts() && columns > 1;
    boolean numberedColumns =
        leavesOutFirstColumn() && header.stream().allMatch(CsvNumbers::looksNumeric);
    int least = numberedRows || numberedColumns ? 1 : 0;
    boolean labelsRise = left.isNumbering() || (left.rises() && left.length() > 1);
    List<Margins> choices = new ArrayList<>(List.of(new Margins(0, least)));
    if (columns > 1 ? firstRowCouldBeLabels() : header.isEmpty() && top.isNumberingFromZero()) {
      choices.add(new Margins(1, least));
    }
    if (left.isNames() || left.isClearNumbering() || (leavesOutFirstColumn() && labelsRise)) {
      choices.add(new Margins(0, 1));
    }
    if (hasCorner() && (leftBelowCorner.isNames() || leftBelowCorner.rises())) {
      choices.add(new Margins(1, 1));
    }
    return choices.stream()
        .filter(choice -> fits(choice, shape))
        .findFirst()
        .orElse(new Margins(0, leavesOutFirstColumn() && left.isNumbering() ? 1 : least));
  }

  boolean fits(Margins margins, int[] shape) {
    long[] size = size(margins);
    return shape.length == 3
        ? size[0] == (long) shape[0] * shape[1] && size[1] == shape[2]
        : Shapes.fits(size, shape);
  }

  /** The rows and columns of data. */
  long[] size(Margins margins) {
    return new long[] {left.length() - margins.rows(), columns - margins.columns()};
  }

  /** Warns of data that look like labels, and of a label that looks like data. */
  void check(Margins margins, int firstLine, Doubts doubts) {
    CsvEdge column = margins.rows() == 0 ? left : leftBelowCorner;
    CsvEdge row = margins.columns() == 0 ? top : topAfterCorner;
    if (margins.columns() == 0 && column.isTelling()) {
      String hint = "if it only numbers the rows, the table is a column short of the grid";
      if (column.counts()) {
        doubts.warn("the first column is " + column.start() + " and is taken as data", hint);
      } else if (column.rises() && header.size() > 1 && leavesOutFirstColumn()) {
        doubts.warn("the first column has no name in the header and is taken as data", hint);
      }
    }
    if (margins.rows() == 0 && row.isTelling() && row.counts()) {
      doubts.warn(
          "the first row (line " + firstLine + ") is " + row.start() + " and is taken as data",
          "if it only numbers the columns, the table is a row short of the grid");
    }
    if (margins.rows() == 1 && columns == 1) {
      doubts.warn(
          "the 0 in line " + firstLine + " is taken as a header, as pandas writes one",
          "if it is a value, the table has one more than the grid has points");
    }
  }

  /** Whether the header has an empty corner, as in pandas, or none, as in R's write.table. */
  private boolean leavesOutFirstColumn() {
    return !header.isEmpty() && header.size() == (header.get(0).isEmpty() ? columns : columns - 1);
  }

  /** Whether the first row is a name, or nothing, and then numbers or coordinates. */
  private boolean hasCorner() {
    String corner = firstRow.get(0);
    return columns > 1
        && !CsvNumbers.looksNumeric(corner)
        && !CsvNumbers.isMissing(corner)
        && topAfterCorner.rises()
        && (corner.isEmpty() || topAfterCorner.isNumberingFromZero() || !left.isNames());
  }
}
