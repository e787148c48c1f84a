package org.gflow.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.List;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ColumnMajor;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.FrameFormat;
import org.gflow.internal.files.Hdf5;
import org.gflow.internal.files.NpyWriter;
import org.gflow.internal.files.Vti;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.FieldPicture;
import org.jspecify.annotations.Nullable;

/** Reads earlier snapshots back, from whichever of their files with numbers is still there. */
record SavedFields(RunFolder folder, SnapshotNames names, Grid grid, List<String> outputs) {
  /** One output in an open file. Reading it may throw an {@link UncheckedIOException}. */
  record Saved(FileChannel file, GridValues values, AxisOrder order) implements AutoCloseable {
    void copyTo(GridSink sink, int[] shape) {
      double[] batch = new double[Binary.BATCH];
      if (order == AxisOrder.LAST_FASTEST) {
        for (long from = 0; from < values.size(); from += batch.length) {
          int count = (int) Math.min(batch.length, values.size() - from);
          if (sink.wants(from, count)) {
            values.copy(from, batch, count);
            sink.put(from, batch, 0, count);
          }
        }
        return;
      }
      ColumnMajor.Transfer fromFile = (first, into, offset, count) -> {
        for (int done = 0; done < count; done += batch.length) {
          int now = Math.min(batch.length, count - done);
          values.copy(first + done, batch, now);
          System.arraycopy(batch, 0, into, offset + done, now);
        }
      };
      try {
        new ColumnMajor(shape).read(fromFile, sink);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** Null if no such file is there as it was written. */
  @Nullable
  Saved open(int output, int index, double time) {
    for (String format : List.of("npy", "h5", "vti")) {
      Saved saved = names.has(format) ? open(format, output, index, time) : null;
      if (saved != null) {
        return saved;
      }
    }
    return null;
  }

  @Nullable
  FieldPicture picture(int output, int index, double time) {
    try (Saved saved = open(output, index, time)) {
      return saved == null
          ? null
          : FieldPicture.of(grid, outputs.get(output), time, saved.values(), saved.order());
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }

  FrameFormat frameFormat(String format) {
    return format.equals("vti") ? new Vti(grid, outputs) : new Hdf5(grid, outputs);
  }

  private @Nullable Saved open(String format, int output, int index, double time) {
    try {
      FileChannel in = FileChannel.open(folder.resolve(names.file(output, index, format)));
      try {
        if (format.equals("npy")) {
          return new Saved(in, NpyWriter.reopen(in, grid.shape()), AxisOrder.LAST_FASTEST);
        }
        FrameFormat stored = frameFormat(format);
        return new Saved(in, stored.open(in, time, output), stored.order());
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      return null;
    }
  }
}
