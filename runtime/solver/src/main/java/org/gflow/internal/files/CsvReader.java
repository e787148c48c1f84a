package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.exchange.BadContent;
import org.gflow.internal.exchange.GridSink;
import org.jspecify.annotations.Nullable;

/**
 * Reads a field from a table as spreadsheets, NumPy, pandas and R save it. A row follows the last
 * axis. Titles and headers above the numbers, comments and empty rows are passed over.
 */
final class CsvReader {
  private static final long SPARE_BYTES = 32 << 20;
  private static final long BYTES_PER_POINT = 128;
  private static final long MOST_UNSHAPED_BYTES = 256 << 20;

  private final TextFile text;
  private final int[] shape;
  private final CsvNumbers numbers = new CsvNumbers();
  private CsvDialect dialect = new CsvDialect(',');
  private String sample = "";
  private String sampleWithName = "";

  // The block of numbers, and the cells of the last line of text above it.
  private int firstLine;
  private int rows;
  private int columns;
  private boolean firstEndsInEmptyCell;
  private List<String> header = List.of();
  private @Nullable CsvLabels labels;

  /** The first row, while it may yet prove to be column numbers with no corner before them. */
  private List<String> cornerless = List.of();

  private boolean couldBeDecimalCommas = true;
  private long filled;

  // The places between two rows that have empty lines, the first such line, and the last since a
  // row.
  private int gaps;
  private int firstGap;
  private int openGap;

  private CsvReader(TextFile text, int[] shape) {
    this.text = text;
    this.shape = shape;
  }

  static void read(TextFile text, int[] shape, GridSink into, Doubts doubts) throws IOException {
    long limit = SPARE_BYTES + BYTES_PER_POINT * Shapes.size(shape);
    if (text.bytes() > limit) {
      throw new IOException("it has " + text.bytes() + " bytes, and a table for the grid's shape "
          + Shapes.text(Shapes.of(shape)) + " may have " + limit);
    }
    surveyed(text, shape).fill(into, doubts);
  }

  /** The shape of the numbers. With no grid to fit, only a header can show that some are labels. */
  static int[] shape(TextFile text, int axes, Doubts doubts) throws IOException {
    if (axes > 2 || text.bytes() > MOST_UNSHAPED_BYTES) {
      throw new BadContent(
          axes > 2
              ? "a table of text does not tell its shape in three dimensions"
              : "it has more than " + MOST_UNSHAPED_BYTES + " bytes of text",
          "save the array as .npy");
    }
    int[] none = new int[axes];
    CsvReader reader = surveyed(text, none);
    long[] size = reader.labels().size(reader.labels().margins(none));
    reader.requireNoGap(size);
    int[] shape = Arrays.stream(size)
        .filter(length -> length > 1)
        .mapToInt(Math::toIntExact)
        .toArray();
    if (shape.length != axes) {
      throw new IOException("its shape is " + Shapes.text(size) + ", but the grid has "
          + (axes == 1 ? "one axis" : "two axes"));
    }
    if (reader.firstEndsInEmptyCell) {
      doubts.warn(
          "line " + reader.firstLine + " ends in an empty cell, which is not taken as a column",
          "the array is read as " + Shapes.text(size)
              + "; if a column has lost its values, fill it in");
    }
    return shape;
  }

  static CsvDialect dialect(TextFile text) throws IOException {
    CsvReader reader = new CsvReader(text, new int[0]);
    text.forEachLine(reader::sample);
    return CsvDialect.of(reader.sample.isEmpty() ? reader.sampleWithName : reader.sample);
  }

  private static CsvReader surveyed(TextFile text, int[] shape) throws IOException {
    CsvReader reader = new CsvReader(text, shape);
    reader.survey(dialect(text));
    if (reader.isOneColumnWithDecimalCommas()) {
      reader = new CsvReader(text, shape);
      reader.survey(new CsvDialect(CsvDialect.NONE));
    }
    return reader;
  }

  /** In one column an empty cell is an empty line, unless all the lines are spaced out. */
  private void requireNoGap(long[] size) throws BadContent {
    if (size[1] == 1 && gaps > 0 && gaps < rows - 1) {
      throw CsvNumbers.empty(firstGap, 0);
    }
  }

  /** Keeps the line that shows the separator best: the last one of numbers that has one. */
  private void sample(int number, String line) {
    boolean numeric = line.chars().anyMatch(Character::isDigit)
        && line.chars()
            .noneMatch(c -> c == '#' || (Character.isLetter(c) && "eEdD".indexOf(c) < 0));
    if (numeric && (sample.isEmpty() || CsvDialect.of(line).separator() != CsvDialect.NONE)) {
      sample = line;
    } else if (sample.isEmpty()
        && !CsvDialect.isComment(line)
        && line.chars().anyMatch(Character::isDigit)
        && CsvDialect.of(line).separator() != CsvDialect.NONE) {
      sampleWithName = line;
    }
  }

  private void survey(CsvDialect found) throws IOException {
    dialect = found;
    text.forEachLine(this::survey);
    if (rows == 0) {
      throw new IOException(
          text.bytes() == 0
              ? "it is empty"
              : "it is not .npy or HDF5, and has no line that is mostly numbers");
    }
  }

  private void survey(int number, String line) throws IOException {
    List<String> cells = dialect.data(line);
    if (cells.isEmpty()) {
      openGap = rows > 0 && !CsvDialect.isComment(line) ? number : openGap;
      return;
    }
    if (openGap > 0) {
      firstGap = gaps++ == 0 ? openGap : firstGap;
      openGap = 0;
    }
    if (rows == 1 && showsFirstRowIsHeader(cells)) {
      rows = 0;
    }
    if (rows == 0) {
      if (isHeader(cells)) {
        header = cells;
        return;
      }
      start(number, line, cells);
    } else {
      if (cells.size() != columns) {
        couldBeDecimalCommas &= cells.size() <= 2;
        if (shape.length > 1 || !couldBeDecimalCommas) {
          throw uneven(number, line, cells.size());
        }
        columns = 2;
      }
      labels().add(cells.get(0));
    }
    couldBeDecimalCommas &= dialect.separator() == ','
        && cells.size() <= 2
        && line.strip().matches("[-+−]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
    cells.forEach(cell -> numbers.see(number, cell));
    rows++;
  }

  /** Empty cells at the end of a line are not counted, so the shorter of two lines may end in one. */
  private BadContent uneven(int number, String line, int count) {
    boolean shorter = count < columns;
    if (shorter ? dialect.endsInEmptyCell(line) : rows == 1 && firstEndsInEmptyCell) {
      return CsvNumbers.empty(shorter ? number : firstLine, Math.min(count, columns));
    }
    return new BadContent(
        "line " + number + " has " + count + " values, but line " + firstLine + " has " + columns,
        "every row needs a number in each column");
  }

  private void start(int number, String line, List<String> cells) {
    firstLine = number;
    columns = cells.size();
    firstEndsInEmptyCell = dialect.endsInEmptyCell(line);
    labels = new CsvLabels(header, cells);
    // Between blanks, the empty corner of pandas is only an indent. R quotes its header.
    CsvEdge row = CsvEdge.of(cells);
    boolean marked =
        line.startsWith("\"") || (line.startsWith(" ") && dialect.separator() == CsvDialect.BLANKS);
    cornerless = (marked && row.rises()) || (row.isNumbering() && columns > 1) ? cells : List.of();
  }

  /**
   * Whether the second row is longer by a label than a first of column numbers, or is the name of
   * the rows, which pandas prints on a line of its own.
   */
  private boolean showsFirstRowIsHeader(List<String> second) {
    if (!cornerless.isEmpty() && second.size() == columns + 1) {
      header = cornerless;
      return true;
    }
    return second.size() == 1
        && columns > 1
        && isHeader(second)
        && labels().firstRowCouldBeLabels();
  }

  /** Text, or the column numbers of pandas after an empty corner. One bad cell makes no header. */
  private static boolean isHeader(List<String> cells) {
    long numeric = cells.stream().filter(CsvNumbers::looksNumeric).count();
    return (2 * numeric <= cells.size() && !CsvNumbers.isMissing(cells.get(0)))
        || (cells.get(0).isEmpty()
            && CsvEdge.of(cells.subList(1, cells.size())).isNumberingFromZero());
  }

  private CsvLabels labels() {
    return Objects.requireNonNull(labels);
  }

  /** {@code 0,5} on each line of a 1-D field, unless the lines could be pairs of x and a value. */
  private boolean isOneColumnWithDecimalCommas() throws IOException {
    if (shape.length > 1
        || columns != 2
        || rows == 1
        || !couldBeDecimalCommas
        || header.size() > 1) {
      return false;
    }
    if (labels().firstColumnRises()) {
      throw new IOException(
          "its lines could be two columns, or one with decimal commas; save one column with decimal points");
    }
    return true;
  }

  private void fill(GridSink into, Doubts doubts) throws IOException {
    numbers.decide(dialect.separator());
    CsvLabels.Margins margins = labels().margins(shape);
    long[] size = labels().size(margins);
    if (!labels().fits(margins, shape)) {
      requireNoGap(size);
      throw new IOException(Shapes.mismatch(size[1] == 1 ? new long[] {size[0]} : size, shape)
          + (shape.length == 3
              ? ", which is " + (long) shape[0] * shape[1] + " rows of " + shape[2]
              : "")
          + (!header.isEmpty() ? " (the numbers start in line " + firstLine + ")" : ""));
    }
    long points = Shapes.size(shape);
    double[] row = new double[(int) size[1]];
    text.forEachLine((number, line) -> {
      List<String> cells = number < firstLine + margins.rows() ? List.of() : dialect.data(line);
      if (cells.isEmpty()) {
        return;
      }
      if (cells.size() != margins.columns() + row.length || filled == points) {
        throw new IOException(
            "line " + number + " has " + cells.size() + " values, unlike the others");
      }
      for (int column = margins.columns(); column < cells.size(); column++) {
        row[column - margins.columns()] = numbers.finite(number, cells, column);
      }
      into.put(filled, row, 0, row.length);
      filled += row.length;
    });
    if (filled < points) {
      throw new IOException("it changed while it was read");
    }
    labels().check(margins, firstLine, doubts);
  }
}
