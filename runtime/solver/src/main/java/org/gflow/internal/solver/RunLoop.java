package org.gflow.internal.solver;

import java.io.IOException;
import org.gflow.RunException;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.CheckpointWriter;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.output.History;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.output.Snapshots;
import org.gflow.internal.output.Spectra;
import org.gflow.internal.output.Summary;
import org.gflow.internal.output.Summary.Status;
import org.gflow.internal.report.Report;
import org.gflow.internal.report.SpectrumCharts;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Row;
import org.gflow.internal.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Steps a run to its end and keeps its files. A checkpoint is written only once every file that it
 * knows of is on the disk, and whatever follows it is written again on resuming.
 */
final class RunLoop {
  private static final double FLUSH_SECONDS = 0.5;

  private final Start start;
  private final Plan plan;
  private final Run run;
  private final RunFolder folder;
  private final String modelCopy;
  private final History history;
  private final Snapshots snapshots;
  private final Progress progress;
  private long steppingNanos;

  RunLoop(
      Start start,
      RunFolder folder,
      String modelCopy,
      History history,
      Snapshots snapshots,
      Progress progress) {
    this.start = start;
    this.plan = start.plan();
    this.run = start.run();
    this.folder = folder;
    this.modelCopy = modelCopy;
    this.history = history;
    this.snapshots = snapshots;
    this.progress = progress;
  }

  Status run(StopSignal signal) throws IOException {
    if (start.bookmark().isAtStart()) {
      history.add(run.last());
      history.flush();
      snapshots.save();
    }
    Status status;
    String reason = null;
    try {
      status = start.bookmark().steady() ? Status.STEADY : advance(signal);
    } catch (RunException e) {
      status = Status.STOPPED;
      reason = e.getMessage();
      progress.say(Solver.asError(String.valueOf(reason)));
    }
    finish(status, reason);
    return status;
  }

  private Status advance(StopSignal signal) throws IOException {
    double until = plan.settings().until();
    double interval = start.flags().checkpointSeconds();
    double checkpointDue = interval;
    double flushDue = FLUSH_SECONDS;
    Row row = run.last();
    double target = plan.nextSave(row.time());
    progress.begin(row.time(), plan.settings().tolerance() != null);
    long origin = System.nanoTime();
    while (row.time() < until) {
      if (folder.ranks().any(signal.isRaised())) {
        return Status.INTERRUPTED;
      }
      long before = System.nanoTime();
      row = run.stepToward(target);
      long after = System.nanoTime();
      steppingNanos += after - before;
      history.add(row);
      if (run.isSteady()) {
        return Status.STEADY;
      }
      if (row.time() >= target && row.time() < until) {
        run.checkResolution();
        snapshots.save();
        target = plan.nextSave(row.time());
      }
      double seconds = 1e-9 * (double) (after - origin);
      if (folder.ranks().any(seconds >= checkpointDue)) {
        checkpoint(false);
        checkpointDue = 1e-9 * (double) (System.nanoTime() - origin) + interval;
      } else if (seconds >= flushDue) {
        history.flush();
        flushDue = seconds + FLUSH_SECONDS;
      }
      progress.update(row, until, seconds);
    }
    return Status.DONE;
  }

  private void finish(Status status, @Nullable String reason) throws IOException {
    if (plan.settings().until() == 0) {
      // The checkpoint stays at the start, so that a later end time sets up the run as a new one.
      snapshots.flush();
    } else if (status == Status.DONE || status == Status.STEADY) {
      run.checkResolution();
      snapshots.save();
      checkpoint(status == Status.STEADY);
    } else {
      // An unbroken run has no snapshot here, so the checkpoint must not know of this one.
      checkpoint(false);
      if (status == Status.STOPPED) {
        run.checkResolution();
      }
      snapshots.save();
      snapshots.flush();
    }
    if (folder.ranks().isFirst()) {
      report(status, reason);
    }
  }

  private void report(Status status, @Nullable String reason) throws IOException {
    Summary summary = Summary.of(plan, run, status, reason, steppingSeconds(), modelCopy);
    String outcome = outcome(status);
    snapshots.writeMovies();
    SpectrumCharts spectra = SpectrumCharts.NONE;
    if (snapshots.hasSpectra()) {
      spectra = SpectrumCharts.read(folder, run.outputs().subList(0, run.fields()));
      folder.write(Spectra.PLOT, spectra.png());
    }
    folder.write(
        RunFolder.REPORT,
        Report.html(
            plan.definition(),
            run,
            summary,
            outcome,
            snapshots,
            spectra,
            folder.resolve(RunFolder.HISTORY)));
    // Last, so that a summary stands for a run whose files are all there.
    folder.write(RunFolder.SUMMARY, summary.json());
    String line = outcome + " Results are in " + folder;
    switch (status) {
      case DONE -> progress.note(line);
      case INTERRUPTED ->
        progress.say(
            line + "\nTo go on, add --resume to the command, in place of any --overwrite.");
      default -> progress.say(line);
    }
  }

  private void checkpoint(boolean steady) throws IOException {
    snapshots.sync();
    Fingerprint rows = history.sync();
    folder.sync();
    CheckpointWriter.write(
        folder, start.bookmark().at(rows, snapshots.times(), steppingSeconds(), steady), run);
  }

  private double steppingSeconds() {
    return start.bookmark().steppingSeconds() + (double) steppingNanos / 1e9;
  }

  private String outcome(Status status) {
    Row last = run.last();
    String where = " at t = " + Numbers.brief(last.time()) + " after " + last.index()
        + (last.index() == 1 ? " step" : " steps") + ", with E = "
        + Numbers.rounded(last.energy(), 8) + ".";
    return switch (status) {
      case DONE -> "Done" + where;
      case STEADY ->
        "Reached a steady state" + where + " The energy's relative rate of fall is under `steady`.";
      case STOPPED -> "Stopped" + where + " That last good state is kept.";
      case INTERRUPTED -> "Interrupted" + where + " A checkpoint is saved.";
    };
  }
}
