package org.gflow.internal.files;

import java.io.IOException;
import java.util.Arrays;
import org.gflow.internal.exchange.BadContent;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.model.Digits;

/** The rows of a {@code table}, in the order of the file. Their arguments must rise or fall throughout. */
final class TableRows {
  static final int MOST = 1_000_000;

  private double[] arguments = new double[64];
  private double[] values = new double[64];
  private int count;

  /** From an array of n × 2 or of 2 × n numbers. */
  static TableRows of(ArrayFile file) throws IOException {
    int[] shape = file.shape(2);
    if (shape[0] != 2 && shape[1] != 2) {
      throw new IOException("its shape is " + Shapes.text(Shapes.of(shape)));
    }
    requireFew(Math.max(shape[0], shape[1]));
    int rows = shape[0] * shape[1] / 2;
    double[] all = new double[2 * rows];
    file.read(shape, GridSink.into(all));
    TableRows table = new TableRows();
    for (int i = 0; i < rows; i++) {
      table.add(
          "row " + (i + 1),
          all[shape[1] == 2 ? 2 * i : i],
          all[shape[1] == 2 ? 2 * i + 1 : rows + i]);
    }
    return table;
  }

  /** {@code place} names the row in a message. */
  void add(String place, double argument, double value) throws IOException {
    if (!Double.isFinite(argument) || !Double.isFinite(value)) {
      throw new BadContent(
          place + " is not two finite numbers", "fill it in, or leave the row out");
    }
    if (count > 0
        && (argument == arguments[count - 1]
            || (count > 1 && (argument > arguments[count - 1]) != rises()))) {
      throw new BadContent(
          "in " + place + " the argument " + Digits.brief(argument) + " follows "
              + Digits.brief(arguments[count - 1]),
          "the first column is the argument; sort the rows by it, and give each argument once");
    }
    requireFew(count + 1);
    if (count == arguments.length) {
      arguments = Arrays.copyOf(arguments, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    arguments[count] = argument;
    values[count++] = value;
  }

  /** The arguments and the values, by rising argument. */
  double[][] columns() throws IOException {
    if (count < 2) {
      throw new IOException("it has " + (count == 0 ? "no row" : "only one row") + " of numbers");
    }
    double[][] columns = new double[2][count];
    for (int i = 0; i < count; i++) {
      int row = rises() ? i : count - 1 - i;
      columns[0][i] = arguments[row];
      columns[1][i] = values[row];
    }
    return columns;
  }

  private boolean rises() {
    return arguments[1] > arguments[0];
  }

  private static void requireFew(int rows) throws BadContent {
    if (rows > MOST) {
      throw new BadContent(
          "it has more than " + MOST + " rows",
          "a cubic spline needs far fewer; thin the table out");
    }
  }
}
