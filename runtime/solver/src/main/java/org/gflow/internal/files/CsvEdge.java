package org.gflow.internal.files;

import java.util.List;

/** The cells along the top or the left of a table, and whether they look like labels. */
final class CsvEdge {
  private int length;
  private double first;
  private double last = Double.NEGATIVE_INFINITY;
  private boolean counts = true;
  private boolean rises = true;
  private boolean digits = true;
  private boolean names = true;

  static CsvEdge of(List<String> cells) {
    CsvEdge edge = new CsvEdge();
    cells.forEach(edge::add);
    return edge;
  }

  void add(String cell) {
    double value = Numbers.parse(cell.replace(',', '.'));
    first = length == 0 ? value : first;
    counts &= length == 0 ? value == 0 || value == 1 : value == last + 1;
    rises &= value > last;
    digits &= cell.chars().allMatch(Character::isDigit);
    names =
        names && !cell.isEmpty() && !CsvNumbers.looksNumeric(cell) && !CsvNumbers.isMissing(cell);
    last = value;
    length++;
  }

  int length() {
    return length;
  }

  /** Whether the values are 0, 1, 2, … or 1, 2, 3, …, however they are spelled. */
  boolean counts() {
    return counts;
  }

  /** Whether they count in plain digits, as pandas and R number rows and columns. */
  boolean isNumbering() {
    return counts && digits;
  }

  boolean isNumberingFromZero() {
    return isNumbering() && first == 0;
  }

  /** Whether there are enough cells for a pattern in them to be more than chance. */
  boolean isTelling() {
    return length >= 3;
  }

  /** Whether they are a numbering even where no header says so. */
  boolean isClearNumbering() {
    return (isNumbering() && isTelling()) || (isNumberingFromZero() && length > 1);
  }

  /** Whether each value is above the last, as coordinates and the numbers of chosen rows are. */
  boolean rises() {
    return rises;
  }

  boolean isNames() {
    return names;
  }

  /** The start of a count, for a message. */
  String start() {
    return first == 0 ? "0, 1, 2, …" : "1, 2, 3, …";
  }
}
