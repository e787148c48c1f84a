package org.gflow.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Frame;
import org.gflow.internal.files.FrameFormat;
import org.gflow.internal.files.Hdf5;
import org.gflow.internal.files.NpyWriter;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.files.Vti;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.FieldPicture;
import org.gflow.internal.plot.Picture;
import org.gflow.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** Saves the fields of a run in the chosen formats, with one of them open at a time. */
public final class Snapshots implements AutoCloseable {
  private final RunFolder folder;
  private final SnapshotNames names;
  private final Grid grid;
  private final Run run;
  private final List<Double> times;
  private final Painter painter;
  private final Table table;

  /** The number of snapshots that the .pvd file lists; none are known to be listed at first. */
  private int listed;

  /** Goes on after the snapshots at {@code earlier}, which a new run has none of. */
  public Snapshots(RunFolder folder, SnapshotNames names, Grid grid, Run run, List<Double> earlier)
      throws IOException {
    this.folder = folder;
    this.names = names;
    this.grid = grid;
    this.run = run;
    times = new ArrayList<>(earlier);
    painter = new Painter(folder);
    StringBuilder rows = new StringBuilder("index,time\n");
    for (int index = 0; index < times.size(); index++) {
      rows.append(row(index, times.get(index)));
    }
    byte[] bytes = rows.toString().getBytes(StandardCharsets.UTF_8);
    folder.write(RunFolder.SNAPSHOTS, bytes);
    table = new Table(folder, RunFolder.SNAPSHOTS, bytes.length);
  }

  public List<Double> times() {
    return List.copyOf(times);
  }

  /** Saves the present state, unless it is saved already or no format is wanted. */
  public void save() throws IOException {
    double time = run.last().time();
    int index = times.size();
    if (names.formats().isEmpty() || (index > 0 && times.get(index - 1) == time)) {
      return;
    }
    try (LiveFrame frame = new LiveFrame(run)) {
      write(frame, index);
    }
    table.append(row(index, time));
    times.add(time);
    // The series is written whole each time, so a long one is brought up to date less often.
    if (times.size() - listed > listed / 100) {
      listSeries();
    }
  }

  /** Waits until every file of the snapshots so far is written. */
  public void flush() throws IOException {
    painter.await();
    if (listed < times.size()) {
      listSeries();
    }
  }

  /** The PNG of a snapshot, drawn from its data if it has none; null if its file is gone. */
  public byte @Nullable [] png(int output, int index) {
    String format = names.has("png") ? "png" : names.formats().get(0);
    Path file = folder.resolve(names.file(output, index, format));
    try {
      return format.equals("png") ? Files.readAllBytes(file) : redraw(file, format, output, index);
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    try (table) {
      painter.await();
    }
  }

  private static String row(int index, double time) {
    return index + "," + Numbers.text(time) + "\n";
  }

  private void write(Frame frame, int index) throws IOException {
    for (int output = 0;
        output < run.outputs().size() && (names.has("npy") || names.has("png"));
        output++) {
      GridValues values = frame.values(output);
      if (names.has("npy")) {
        folder.writeTogether(
            names.file(output, index, "npy"), out -> NpyWriter.write(out, grid.shape(), values));
      }
      if (names.has("png")) {
        boolean first = folder.ranks().isFirst();
        Picture picture = FieldPicture.of(
            grid, run.outputs().get(output), frame.time(), first ? values : new Unseen(values));
        if (first) {
          painter.paint(names.file(output, index, "png"), picture);
        }
      }
    }
    for (String format : List.of("vti", "h5")) {
      if (names.has(format)) {
        folder.writeTogether(
            names.file(0, index, format), out -> frameFormat(format).write(out, frame));
      }
    }
  }

  private byte[] redraw(Path file, String format, int output, int index) throws IOException {
    String name = run.outputs().get(output);
    double time = times.get(index);
    try (FileChannel in = FileChannel.open(file)) {
      if (format.equals("npy")) {
        return FieldPicture.of(grid, name, time, NpyWriter.reopen(in, grid.shape()))
            .png();
      }
      FrameFormat stored = frameFormat(format);
      return FieldPicture.of(grid, name, time, stored.open(in, time, output), stored.order())
          .png();
    }
  }

  private FrameFormat frameFormat(String format) {
    return format.equals("vti") ? new Vti(grid, run.outputs()) : new Hdf5(grid, run.outputs());
  }

  private void listSeries() throws IOException {
    if (names.has("vti")) {
      List<String> files = new ArrayList<>();
      for (int index = 0; index < times.size(); index++) {
        files.add(names.file(0, index, "vti"));
      }
      folder.write(RunFolder.SERIES, Vti.collection(files, times).getBytes(StandardCharsets.UTF_8));
    }
    listed = times.size();
  }
}
