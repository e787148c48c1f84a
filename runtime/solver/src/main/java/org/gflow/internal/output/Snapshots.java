package org.gflow.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.files.Frame;
import org.gflow.internal.files.NpyWriter;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.files.Vti;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.plot.FieldPicture;
import org.gflow.internal.plot.Gif;
import org.gflow.internal.plot.ValueRange;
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
  private final SavedFields saved;
  private final Consumer<String> messages;
  private @Nullable Spectra spectra;
  private @Nullable Reel reel;

  /** The number of snapshots that the .pvd file lists; none are known to be listed at first. */
  private int listed;

  /** Goes on after the snapshots at {@code earlier}, which a new run has none of. */
  public Snapshots(
      RunFolder folder,
      SnapshotNames names,
      Grid grid,
      Run run,
      List<Double> earlier,
      Consumer<String> messages)
      throws IOException {
    this.folder = folder;
    this.names = names;
    this.grid = grid;
    this.run = run;
    this.messages = messages;
    saved = new SavedFields(folder, names, grid, run.outputs());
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

  /** Opens the files that grow with each snapshot, and brings them to the earlier ones. It comes before any {@link #save}. */
  public void begin() throws IOException {
    if (names.has("gif") && folder.ranks().isFirst()) {
      reel = new Reel(folder, grid, times.size());
    }
    if (!names.formats().isEmpty()) {
      openSpectra();
    }
  }

  public Grid grid() {
    return grid;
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
    if (spectra != null) {
      spectra.add(index);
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

  /** As {@link #flush}, and puts the files that grow on the disk. */
  public void sync() throws IOException {
    flush();
    if (spectra != null) {
      spectra.sync();
    }
    if (reel != null) {
      reel.sync();
    }
  }

  public boolean hasSpectra() {
    return spectra != null;
  }

  /** Writes a movie of each output, if they are wanted, from all the snapshots so far. */
  public void writeMovies() throws IOException {
    int lost = 0;
    for (int output = 0; reel != null && output < run.outputs().size(); output++) {
      lost = Math.max(lost, times.size() - writeMovie(output));
    }
    if (lost > 0) {
      messages.accept("warning: the movies lack " + lost + " of the " + times.size()
          + " snapshots, as those are neither in " + Reel.NAME + " nor in a file of numbers");
    }
  }

  /** The PNG of a snapshot, drawn from its data if it has none; null if its file is gone. */
  public byte @Nullable [] png(int output, int index) {
    if (!names.has("png")) {
      FieldPicture picture = picture(output, index);
      return picture == null ? null : picture.png();
    }
    try {
      return Files.readAllBytes(folder.resolve(names.file(output, index, "png")));
    } catch (IOException e) {
      return null;
    }
  }

  /** A snapshot to draw again; null if its numbers are not kept. */
  public @Nullable FieldPicture picture(int output, int index) {
    FieldPicture picture = saved.picture(output, index, times.get(index));
    return picture != null ? picture : movieFrame(output, index);
  }

  @Override
  public void close() throws IOException {
    Spectra openSpectra = spectra;
    Reel openReel = reel;
    try (table;
        openSpectra;
        openReel) {
      painter.await();
    }
  }

  /** A file of the user's that has a spectrum's name is no reason to refuse a run. */
  private void openSpectra() throws IOException {
    for (String name : Spectra.FILES) {
      if (folder.ranks().any(folder.isTaken(name))) {
        messages.accept(
            "warning: no spectra are saved, as a " + name + " that gflow did not write is in "
                + folder + "\n  hint: move it, or choose another --out");
        return;
      }
    }
    spectra = new Spectra(folder, run, times.size());
    int lost = spectra.catchUp(saved, times);
    if (lost > 0) {
      messages.accept("warning: the spectra lack " + lost + " of the " + times.size()
          + " earlier snapshots, whose fields are in no npy, h5 or vti file");
    }
  }

  /** Returns the number of its frames. */
  private int writeMovie(int output) throws IOException {
    List<Integer> found = new ArrayList<>();
    ValueRange range = ValueRange.NONE;
    for (int index = 0; index < times.size(); index++) {
      FieldPicture frame = movieFrame(output, index);
      if (frame != null) {
        found.add(index);
        range = range.and(frame.range());
      }
    }
    ValueRange ofAll = range;
    if (!found.isEmpty()) {
      folder.write(names.movie(output), out -> {
        Gif movie = new Gif(out, ofAll, found.size());
        for (int index : found) {
          FieldPicture frame = movieFrame(output, index);
          if (frame == null) {
            throw new IOException("one of its frames has just been removed");
          }
          movie.add(frame);
        }
      });
    }
    return found.size();
  }

  private @Nullable FieldPicture movieFrame(int output, int index) {
    if (reel == null) {
      return null;
    }
    FieldPicture frame = reel.picture(output, index, run.outputs().get(output), times.get(index));
    return frame != null ? frame : saved.picture(output, index, times.get(index));
  }

  private static String row(int index, double time) {
    return index + "," + Numbers.text(time) + "\n";
  }

  private void write(Frame frame, int index) throws IOException {
    boolean drawn = names.has("png") || names.has("gif");
    for (int output = 0; output < run.outputs().size() && (names.has("npy") || drawn); output++) {
      GridValues values = frame.values(output);
      if (names.has("npy")) {
        folder.writeTogether(
            names.file(output, index, "npy"), out -> NpyWriter.write(out, grid.shape(), values));
      }
      if (drawn) {
        boolean first = folder.ranks().isFirst();
        FieldPicture picture = FieldPicture.of(
            grid, run.outputs().get(output), frame.time(), first ? values : new Unseen(values));
        if (reel != null) {
          reel.add(output, index, picture);
        }
        if (first && names.has("png")) {
          painter.paint(names.file(output, index, "png"), picture);
        }
      }
    }
    for (String format : List.of("vti", "h5")) {
      if (names.has(format)) {
        folder.writeTogether(
            names.file(0, index, format), out -> saved.frameFormat(format).write(out, frame));
      }
    }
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
