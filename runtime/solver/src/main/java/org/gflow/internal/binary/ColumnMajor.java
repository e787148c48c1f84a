package org.gflow.internal.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;

/**
 * Turns between the grid's order and a file whose first axis is fastest, a tile at a time. A tile
 * is some lines along the last axis that are neighbours in the file, cut to a width, so that both
 * sides move whole stretches.
 */
public final class ColumnMajor {
  private static final int TILE = 1 << 16;
  private static final int MOST_LINES = 1 << 11;
  private static final int SEQUENTIAL_TILE = 1 << 20;

  /** Moves values between an array and the file, whose own are counted from {@code first}. */
  public interface Transfer {
    void move(long first, double[] values, int offset, int count) throws IOException;
  }

  private final int[] shape;
  private final int length;
  private final long lines;
  private final int height;
  private final double[] line;

  /** The values of the present tile in the file's order. */
  private final double[] tile;

  public ColumnMajor(int[] shape) {
    this(shape, TILE, MOST_LINES);
  }

  /** One that goes through the file from its start to its end, as a compressed one needs. */
  public static ColumnMajor inSequence(int[] shape) {
    return new ColumnMajor(shape, SEQUENTIAL_TILE, SEQUENTIAL_TILE);
  }

  private ColumnMajor(int[] shape, int tileSize, int mostLines) {
    this.shape = shape.clone();
    length = shape[shape.length - 1];
    long product = 1;
    for (int axis = 0; axis < shape.length - 1; axis++) {
      product *= shape[axis];
    }
    lines = product;
    height = (int) Math.min(lines, mostLines);
    line = new double[Math.min(length, tileSize / height)];
    tile = new double[height * line.length];
  }

  /** Writes an array from the file's position on. Several ranks each take a stretch of the file, and pick its values from the slabs. */
  public void write(GridValues values, SharedFile out) throws IOException {
    if (out.ranks().count() > 1) {
      out.write(inFileOrder(values));
      return;
    }
    long start = out.position();
    ByteBuffer bytes = Binary.buffer(Double.BYTES * Binary.BATCH);
    write(values, (first, from, offset, count) -> {
      out.moveTo(start + Double.BYTES * first);
      Binary.write(out.channel(), from, offset, count, bytes);
    });
    out.moveTo(start + Double.BYTES * values.size());
  }

  void write(GridValues values, Transfer toFile) throws IOException {
    for (long column = 0; column < length; column += line.length) {
      int width = (int) Math.min(line.length, length - column);
      for (long top = 0; top < lines; top += height) {
        int rows = (int) Math.min(height, lines - top);
        for (int row = 0; row < rows; row++) {
          values.copy(start(top + row) + column, line, width);
          for (int i = 0; i < width; i++) {
            tile[i * rows + row] = line[i];
          }
        }
        moveTile(toFile, column * lines + top, width, rows);
      }
    }
  }

  public void read(Transfer fromFile, GridSink into) throws IOException {
    for (long column = 0; column < length; column += line.length) {
      int width = (int) Math.min(line.length, length - column);
      for (long top = 0; top < lines; top += height) {
        int rows = (int) Math.min(height, lines - top);
        moveTile(fromFile, column * lines + top, width, rows);
        for (int row = 0; row < rows; row++) {
          for (int i = 0; i < width; i++) {
            line[i] = tile[i * rows + row];
          }
          into.put(start(top + row) + column, line, 0, width);
        }
      }
    }
  }

  private GridValues inFileOrder(GridValues values) {
    return new GridValues() {
      @Override
      public long size() {
        return values.size();
      }

      @Override
      public void copy(long from, double[] into, int count) {
        values.pick(
            LongStream.range(from, from + count)
                .map(i -> start(i % lines) + i / lines)
                .toArray(),
            into,
            count);
      }
    };
  }

  private void moveTile(Transfer transfer, long first, int width, int rows) throws IOException {
    if (rows == lines) {
      transfer.move(first, tile, 0, width * rows);
      return;
    }
    for (int i = 0; i < width; i++) {
      transfer.move(first + i * lines, tile, i * rows, rows);
    }
  }

  /** The grid index at which a line begins, by its number in the file's order. */
  private long start(long number) {
    long rest = number;
    long index = 0;
    for (int axis = 0; axis < shape.length - 1; axis++) {
      index = index * shape[axis] + rest % shape[axis];
      rest /= shape[axis];
    }
    return index * length;
  }
}
