package org.gflow.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.control.PowerSpectrum;
import org.gflow.internal.files.Csv;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.run.Run;

/** The files with each field's radial power spectrum and its moments, at every snapshot. All ranks make each call. */
public final class Spectra implements AutoCloseable {
  public static final String POWER = "spectrum.csv";
  public static final String MOMENTS = "spectrum-moments.csv";
  public static final String PLOT = "spectrum.png";
  static final List<String> FILES = List.of(POWER, MOMENTS, PLOT);

  private static final String COLUMNS = "index,time,k,modes";

  private final Ranks ranks;
  private final Run run;
  private final SnapshotRows power;
  private final SnapshotRows moments;

  /** Goes on after the snapshots before index {@code known}. */
  Spectra(RunFolder folder, Run run, int known) throws IOException {
    this.run = run;
    ranks = folder.ranks();
    List<String> ofPower = new ArrayList<>();
    List<String> ofMoments = new ArrayList<>(List.of("index", "time"));
    for (String field : run.outputs().subList(0, run.fields())) {
      ofPower.add("power_" + field);
      ofMoments.addAll(List.of("variance_" + field, "k1_" + field));
    }
    int shells = known == 0 ? 0 : run.spectrum(0).shells().size();
    power = new SnapshotRows(folder, POWER, COLUMNS + "," + Csv.line(ofPower), shells, known);
    try {
      moments = new SnapshotRows(folder, MOMENTS, Csv.line(ofMoments), 1, known);
    } catch (IOException e) {
      power.close();
      throw e;
    }
  }

  /** Whether the folder has a spectrum that starts as gflow's do. */
  static boolean isIn(RunFolder folder) throws IOException {
    if (!Files.isRegularFile(folder.resolve(POWER))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(folder.resolve(POWER))) {
      return new String(in.readNBytes(COLUMNS.length()), StandardCharsets.UTF_8).equals(COLUMNS);
    }
  }

  /** Adds the rows of earlier snapshots that the files lack, from their saved fields. Returns how many of those are gone. */
  int catchUp(SavedFields saved, List<Double> times) throws IOException {
    int lost = 0;
    int first = (int) ranks.largest(Math.min(power.next(), moments.next()));
    for (int index = first; index < times.size(); index++) {
      List<PowerSpectrum> spectra = new ArrayList<>();
      for (int field = 0; field < run.fields() && spectra.size() == field; field++) {
        try (SavedFields.Saved values = saved.open(field, index, times.get(index))) {
          if (!ranks.any(values == null) && values != null) {
            spectra.add(run.spectrumOf(sink -> values.copyTo(sink, saved.grid().shape())));
          }
        } catch (UncheckedIOException e) {
          throw new IOException("cannot read snapshot " + index + " in " + saved.folder(), e);
        }
      }
      if (spectra.size() == run.fields()) {
        write(index, times.get(index), spectra);
      } else {
        lost++;
      }
    }
    return lost;
  }

  /** Adds the present state. */
  void add(int index) throws IOException {
    List<PowerSpectrum> spectra = new ArrayList<>();
    for (int field = 0; field < run.fields(); field++) {
      spectra.add(run.spectrum(field));
    }
    write(index, run.last().time(), spectra);
  }

  void sync() throws IOException {
    power.sync();
    moments.sync();
  }

  @Override
  public void close() throws IOException {
    try (power) {
      moments.close();
    }
  }

  private void write(int index, double time, List<PowerSpectrum> spectra) throws IOException {
    String start = index + "," + Numbers.text(time);
    StringBuilder rows = new StringBuilder();
    List<PowerSpectrum.Shell> shells = spectra.get(0).shells();
    for (int shell = 0; shell < shells.size(); shell++) {
      cell(rows.append(start), shells.get(shell).k());
      rows.append(',').append(shells.get(shell).modes());
      for (PowerSpectrum spectrum : spectra) {
        cell(rows, spectrum.shells().get(shell).power());
      }
      rows.append('\n');
    }
    power.add(index, rows.toString());
    StringBuilder row = new StringBuilder(start);
    for (PowerSpectrum spectrum : spectra) {
      cell(row, spectrum.variance());
      cell(row, spectrum.firstMoment());
    }
    moments.add(index, row + "\n");
  }

  private static void cell(StringBuilder row, double value) {
    row.append(',').append(Double.isFinite(value) ? Numbers.text(value) : "");
  }
}
