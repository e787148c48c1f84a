package org.gflow.internal.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gflow.ModelException;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Bookmark;
import org.gflow.internal.output.CheckpointWriter;
import org.gflow.internal.output.History;
import org.gflow.internal.output.ModelCopy;
import org.gflow.internal.output.NumberedFolders;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.output.SnapshotNames;
import org.gflow.internal.output.Snapshots;
import org.gflow.internal.output.Summary;
import org.gflow.internal.output.Summary.Status;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Settings;

/** One command's stay in a folder: it finds the folder, starts or resumes the run, and clears the way. */
final class Session {
  private final Job job;
  private final RunFlags flags;
  private final StopSignal signal;
  private final Ranks ranks;
  private boolean underWay;

  Session(Job job, StopSignal signal) {
    this.job = job;
    this.flags = job.flags();
    this.signal = signal;
    this.ranks = job.ranks();
  }

  /** Whether the folder has a checkpoint of this run to go back to. */
  boolean isUnderWay() {
    return underWay;
  }

  Status run() throws IOException {
    String out = flags.text(Flag.OUT);
    NumberedFolders numbered =
        new NumberedFolders(Path.of("out"), job.definition().fileName());
    Path named = out != null
        ? FileNames.path(out)
        : flags.has(Flag.RESUME) ? chosenByFirst(numbered::newest) : null;
    if (named != null && ranks.any(ranks.isFirst() && Files.exists(named))) {
      try (RunFolder folder = RunFolder.open(named, ranks)) {
        boolean resumes = ranks.any(ranks.isFirst() && resumes(folder));
        Start start = resumes ? Start.resumed(job, folder) : Start.fresh(job);
        try (Run run = start.run()) {
          return proceed(start, run, folder, resumes);
        }
      }
    }
    // A model that is refused leaves no folder behind.
    Start start = Start.fresh(job);
    try (Run run = start.run();
        RunFolder folder =
            RunFolder.open(named != null ? named : chosenByFirst(numbered::create), ranks)) {
      if (ranks.isFirst() && folder.holdsRun()) {
        throw occupied(folder);
      }
      return proceed(start, run, folder, false);
    }
  }

  private interface Choice {
    Path make() throws IOException;
  }

  private Path chosenByFirst(Choice choice) throws IOException {
    Path path = ranks.isFirst() ? choice.make() : Path.of("");
    String text = ranks.fromFirst(FileNames.text(path));
    return ranks.isFirst() ? path : FileNames.path(text);
  }

  /** Whether to go on from the folder's checkpoint. Refuses a folder that the flags do not open. */
  private boolean resumes(RunFolder folder) {
    if (!folder.holdsRun() || flags.has(Flag.OVERWRITE)) {
      return false;
    }
    if (!flags.has(Flag.RESUME)) {
      throw occupied(folder);
    }
    if (!folder.has(RunFolder.CHECKPOINT)) {
      throw Refusal.of(
          folder + " has no checkpoint to resume from",
          "start again with --overwrite or another --out");
    }
    return true;
  }

  private static ModelException occupied(RunFolder folder) {
    return Refusal.of(
        folder + " already holds a run",
        "go on with it by --resume, replace it by --overwrite, or choose another --out");
  }

  private Status proceed(Start start, Run run, RunFolder folder, boolean resumes)
      throws IOException {
    Bookmark bookmark = start.bookmark();
    SnapshotNames names = new SnapshotNames(folder, run.outputs(), start.flags().formats());
    if (ranks.isFirst()) {
      folder.requireRoomFor(names);
      if (!resumes) {
        requireInputsStay(folder);
      }
    }
    signal.arm();
    // From here on a kill at any moment leaves a checkpoint that tells --resume what to do.
    if (start.unrecorded()) {
      CheckpointWriter.write(folder, bookmark, bookmark.isAtStart() ? null : run);
    }
    underWay = true;
    String copy = ranks.isFirst() ? tidy(folder, bookmark, names) : "";
    announce(start, folder, resumes);
    // A run that starts from the beginning has just given its warnings itself.
    if (!bookmark.isAtStart()) {
      run.warnings().forEach(warning -> job.progress().say("earlier warning: " + warning));
    }
    try (History history = bookmark.isAtStart()
            ? History.create(folder, run.columns())
            : History.resume(folder, bookmark.history());
        Snapshots snapshots = new Snapshots(
            folder, names, start.plan().grid(), run, bookmark.snapshots(), job.progress()::say)) {
      snapshots.begin();
      return new RunLoop(start, folder, copy, history, snapshots, job.progress()).run(signal);
    }
  }

  /** Removes what the checkpoint does not know of, and returns the name of the model's copy. */
  private String tidy(RunFolder folder, Bookmark bookmark, SnapshotNames names) throws IOException {
    int known = bookmark.snapshots().size();
    folder.keepOnly(name ->
        bookmark.isAtStart() ? name.equals(RunFolder.CHECKPOINT) : names.indexOf(name) < known);
    return ModelCopy.keep(folder, job.definition());
  }

  private void requireInputsStay(RunFolder folder) throws IOException {
    for (Path input : job.inputs()) {
      if (folder.owns(input)) {
        throw Refusal.of(
            "the model reads " + input + ", which a new run in " + folder + " would remove",
            "copy the file elsewhere and read that, or choose another --out");
      }
    }
  }

  private void announce(Start start, RunFolder folder, boolean resumes) {
    if (flags.has(Flag.RESUME) && !resumes) {
      job.progress()
          .say(folder + " has no checkpoint to resume, so the run starts from the beginning.");
    }
    if (flags.has(Flag.QUIET)) {
      return;
    }
    Plan plan = start.plan();
    Settings settings = plan.settings();
    job.progress()
        .note(job.definition().name() + ": grid " + StoredFlags.shape(plan.grid()) + ", "
            + Summary.word(settings.scheme())
            + (settings.tolerance() == null
                ? ", dt = " + Numbers.brief(settings.dt())
                : ", adaptive steps")
            + (resumes
                ? ", resumed from t = " + Numbers.brief(start.run().last().time())
                : ",")
            + " to t = " + Numbers.brief(settings.until()) + " (" + Summary.word(plan.backend())
            + ", " + (ranks.count() > 1 ? ranks.count() + " ranks of " : "") + plan.threads()
            + (plan.threads() == 1 ? " thread" : " threads") + "), in " + folder);
  }
}
