package org.gflow.internal.formula;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.kernel.LineResampler;

/**
 * Takes an array onto a finer or coarser grid over the same box, one axis after the other. It keeps the modes
 * that both have, and so the mean. A rank keeps only the planes that its sink wants, and reads a large source
 * several times, for some of its columns each time. The bits depend on neither.
 */
public final class Resampler {
  /** An array that can be read again and again. All ranks read it together. */
  public interface Source {
    void read(GridSink into) throws IOException;
  }

  /** The values of the source that a rank may hold at once, if its share of the grid is smaller. */
  private static final int HELD = 1 << 24;

  private static final int BATCH = 1 << 14;

  private final int[] from;
  private final int[] to;
  private final LineResampler[] lines;
  private final double[] line;

  /** The source's values for each position along the first axis. */
  private final int columns;

  private final int held;

  /** From an array of the given shape, with as many axes as the grid. */
  public Resampler(int[] shape, Grid grid) {
    this(shape, grid, HELD);
  }

  Resampler(int[] shape, Grid grid, int held) {
    this.held = held;
    from = shape.clone();
    to = grid.shape();
    lines = new LineResampler[to.length];
    Arrays.setAll(
        lines,
        axis -> LineResampler.of(from[axis], to[axis], grid.axes().get(axis).wall()));
    line = new double
        [IntStream.concat(Arrays.stream(from), Arrays.stream(to)).max().orElseThrow()];
    columns = product(from, 1);
  }

  /** Puts the resampled values in the sink. The caller finishes it. */
  public void move(GridValues values, GridSink into) {
    double[] batch = new double[BATCH];
    try {
      move(
          sink -> {
            for (long first = 0; first < values.size(); first += BATCH) {
              int count = (int) Math.min(BATCH, values.size() - first);
              values.copy(first, batch, count);
              sink.put(first, batch, 0, count);
            }
          },
          into);
    } catch (IOException impossible) {
      throw new AssertionError("only a file fails so", impossible);
    }
  }

  /** The same from a source that fills a sink. */
  public void move(Source source, GridSink into) throws IOException {
    int stride = product(to, 1);
    int[] own = IntStream.range(0, to[0])
        .filter(plane -> into.wants((long) plane * stride, stride))
        .toArray();
    double[][] planes = new double[own.length][columns];
    long room =
        Math.max(held, Math.min(1 << 30, (long) to[0] * stride / into.ranks().count()));
    int width = (int) Math.max(1, Math.min(columns, room / from[0]));
    double[] block = new double[from[0] * width];
    for (int first = 0; first < columns; first += width) {
      source.read(new Columns(first, width, columns, block));
      for (int column = first; column < Math.min(columns, first + width); column++) {
        for (int i = 0; i < from[0]; i++) {
          line[i] = block[i * width + column - first];
        }
        lines[0].move(line);
        for (int i = 0; i < own.length; i++) {
          planes[i][column] = line[own[i]];
        }
      }
    }
    for (int i = 0; i < own.length; i++) {
      double[] plane = planes[i];
      for (int axis = 1; axis < to.length; axis++) {
        plane = along(axis, plane);
      }
      into.put((long) own[i] * stride, plane, 0, stride);
    }
  }

  /** A plane in which the axes before this one have their new lengths already. */
  private double[] along(int axis, double[] plane) {
    int inner = product(from, axis + 1);
    int outer = plane.length / (from[axis] * inner);
    double[] moved = new double[outer * to[axis] * inner];
    for (int before = 0; before < outer; before++) {
      for (int after = 0; after < inner; after++) {
        for (int i = 0; i < from[axis]; i++) {
          line[i] = plane[(before * from[axis] + i) * inner + after];
        }
        lines[axis].move(line);
        for (int i = 0; i < to[axis]; i++) {
          moved[(before * to[axis] + i) * inner + after] = line[i];
        }
      }
    }
    return moved;
  }

  private static int product(int[] shape, int firstAxis) {
    return Arrays.stream(shape).skip(firstAxis).reduce(1, Math::multiplyExact);
  }

  /** Keeps {@code width} of the source's columns, from {@code start} on. */
  @SuppressWarnings("ArrayRecordComponent") // It is scratch space.
  private record Columns(int start, int width, int columns, double[] block) implements GridSink {
    @Override
    public void put(long first, double[] values, int offset, int count) {
      for (long row = first / columns; row * columns < first + count; row++) {
        long left = row * columns + start;
        long begin = Math.max(first, left);
        long end = Math.min(first + count, Math.min(left + width, (row + 1) * columns));
        if (begin < end) {
          System.arraycopy(
              values,
              offset + (int) (begin - first),
              block,
              (int) (row * width + begin - left),
              (int) (end - begin));
        }
      }
    }
  }
}
