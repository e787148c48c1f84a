package org.gflow.internal.files;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.gflow.internal.exchange.BadContent;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table. It first sees them all, since only the whole table can tell
 * whether {@code 1,234} is about one or about a thousand.
 */
final class CsvNumbers {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[.,]?\\d[\\d.,' ]*+([eEdD][-+]?\\d++)?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' ])\\d{3}(\\1\\d{3}){0,6}((?!\\1)[.,]\\d*+)?");

  private static final Pattern MISSING =
      Pattern.compile("NA|(?i:[-+]?(nan|infinity|inf)|n/a|#N/A|#DIV/0!|#(NUM|VALUE|REF)!)");

  /** A cell that shows the decimal mark to be a point, and one that shows it to be a comma. */
  private @Nullable String point;

  private @Nullable String comma;

  /** A cell such as {@code 1.234}, and one such as {@code 1,234}. */
  private @Nullable String unclearPoint;

  private @Nullable String unclearComma;

  /** Whether some cell has both marks, and so shows that thousands are grouped. */
  private boolean grouped;

  private char decimal = '.';

  /** Whether the cell is a number in some locale. */
  static boolean looksNumeric(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** What programs write in place of a number: a bad cell, and neither a label nor a comment. */
  static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  static boolean startsWithMissing(String line) {
    return MISSING.matcher(line).lookingAt();
  }

  void see(int line, String cell) {
    int lastPoint = cell.lastIndexOf('.');
    int lastComma = cell.lastIndexOf(',');
    if (lastPoint == lastComma
        || (lastComma < 0 && point != null && cell.indexOf('.') == lastPoint)
        || !looksNumeric(cell)) {
      return;
    }
    String place = "`" + cell + "` in line " + line;
    boolean endsInPoint = lastPoint > lastComma;
    if (EITHER.matcher(cell).matches()) {
      unclearPoint = endsInPoint && unclearPoint == null ? place : unclearPoint;
      unclearComma = !endsInPoint && unclearComma == null ? place : unclearComma;
      return;
    }
    // A mark that stands twice groups thousands, so the decimal mark is the other one.
    boolean repeated = cell.indexOf(endsInPoint ? '.' : ',') != Math.max(lastPoint, lastComma);
    if (repeated && !GROUPED.matcher(cell).matches()) {
      return;
    }
    grouped |= repeated || Math.min(lastPoint, lastComma) >= 0;
    if (endsInPoint != repeated) {
      point = point == null ? place : point;
    } else {
      comma = comma == null ? place : comma;
    }
  }

  /** Settles on the decimal mark, or says why the table leaves it open. */
  void decide(char separator) throws IOException {
    if (point != null && comma != null) {
      throw new IOException(
          "it has both decimal points (" + point + ") and decimal commas (" + comma + ")");
    }
    // Semicolons go with decimal commas, and other separators with points.
    decimal = comma != null || (point == null && separator == ';') ? ',' : '.';
    String unclear = decimal == ',' ? unclearPoint : unclearComma;
    if (unclear != null && !grouped) {
      throw new IOException(
          "the mark of " + unclear
              + " could be decimal or group thousands; save the table with more decimals and no grouping");
    }
  }

  /** The value in a column of a line, which must have one. */
  double finite(int line, List<String> cells, int column) throws BadContent {
    String cell = column < cells.size() ? cells.get(column) : "";
    if (cell.isEmpty()) {
      throw empty(line, column);
    }
    double value = parse(cell);
    if (Double.isFinite(value)) {
      return value;
    }
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    throw new BadContent(
        "line " + line + ", column " + (column + 1) + ": `" + shown + "` is not a finite number",
        "put a plain number in that cell");
  }

  static BadContent empty(int line, int column) {
    return new BadContent(
        "line " + line + ", column " + (column + 1) + " is empty",
        "put a number in that cell: it is not taken as 0, and pandas writes NaN this way");
  }

  /** The value of a cell, or NaN if it is not a number. */
  double parse(String cell) {
    double plain = decimal == '.' || cell.indexOf('.') < 0
        ? Numbers.parse(cell.replace(decimal, '.'))
        : Double.NaN;
    if (!Double.isNaN(plain) || !looksNumeric(cell)) {
      return plain;
    }
    String digits = cell;
    if (GROUPED.matcher(cell).matches()) {
      digits = cell.replaceAll(decimal == '.' ? "[,' ]" : "[.' ]", "");
    }
    // Fortran writes the exponent of a double with a D.
    return Numbers.parse(digits.replace(decimal, '.').replace('D', 'e').replace('d', 'e'));
  }
}
