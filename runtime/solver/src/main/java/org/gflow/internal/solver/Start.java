package org.gflow.internal.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Bookmark;
import org.gflow.internal.output.Checkpoint;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.RunFolder;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.vocabulary.RunKey;

/**
 * A run that is ready to step. Nothing in its folder has been changed yet.
 *
 * @param flags the flags in force, which on resuming come from the checkpoint
 * @param unrecorded whether the bookmark says something that the folder's checkpoint does not
 */
record Start(RunFlags flags, Plan plan, Run run, Bookmark bookmark, boolean unrecorded) {
  /** From the initial state. */
  static Start fresh(Job job) {
    RunFlags flags = job.flags();
    Plan plan = job.plan(flags);
    Bookmark bookmark = new Bookmark(
        job.definition().hash(),
        StoredFlags.asked(flags),
        StoredFlags.settled(flags, plan),
        job.inputFingerprints(),
        Fingerprint.NONE,
        List.of(),
        0,
        false);
    return new Start(flags, plan, plan.start(), bookmark, true);
  }

  /** From the folder's checkpoint, once it is known to belong to this model and these files. */
  static Start resumed(Job job, RunFolder folder) {
    Path file = folder.resolve(RunFolder.CHECKPOINT);
    try (Checkpoint checkpoint = Checkpoint.open(file, job.ranks())) {
      Bookmark stored = checkpoint.bookmark();
      requireSameModel(job, folder, stored);
      if (job.ranks().isFirst()) {
        requireSameHistory(folder, stored.history());
      }
      RunFlags asked = RunFlags.parse(stored.asked());
      RunFlags settled = RunFlags.parse(stored.settled());
      RunFlags flags = StoredFlags.inForce(asked, settled, job.flags());
      StoredFlags.requireSameRun(
          asked,
          settled,
          job.flags(),
          job.definition().bind(settled.parameters()).parameters());
      boolean steady = stored.steady()
          && Objects.equals(
              flags.text(Flag.of(RunKey.STEADY)), settled.text(Flag.of(RunKey.STEADY)));
      Plan plan = job.plan(flags);
      Bookmark bookmark = stored.with(
          StoredFlags.updated(asked, job.flags()).arguments(),
          StoredFlags.settled(flags, plan),
          steady);
      Run run = stored.isAtStart() ? plan.start() : plan.resume(checkpoint);
      if (run.last().time() > plan.settings().until()) {
        run.close();
        throw Refusal.of(
            "the run is at t = " + Numbers.text(run.last().time()) + " already, past --until "
                + flags.text(Flag.of(RunKey.UNTIL)),
            "give a later time, or leave --until out");
      }
      return new Start(flags, plan, run, bookmark, !bookmark.settled().equals(stored.settled()));
    } catch (IOException e) {
      throw Checkpoint.damaged(file, FileNames.reason(e));
    }
  }

  private static void requireSameModel(Job job, RunFolder folder, Bookmark stored) {
    String hint =
        "put it back as it was to resume, or start again with --overwrite or another --out";
    List<Fingerprint> inputs = job.inputFingerprints();
    if (!stored.modelHash().equals(job.definition().hash())
        || inputs.size() != stored.inputs().size()) {
      throw Refusal.of(
          "the model has changed: " + job.definition().fileName()
              + " is different from the one that wrote the checkpoint in " + folder,
          hint);
    }
    for (int i = 0; i < inputs.size(); i++) {
      // A file that is gone may have given only the initial state. If it is needed, the core says
      // so.
      if (inputs.get(i).length() > 0 && !inputs.get(i).matches(stored.inputs().get(i))) {
        throw Refusal.of(
            "the model's input " + job.definition().inputFiles().get(i)
                + " has changed since the run in " + folder + " began",
            hint);
      }
    }
  }

  private static void requireSameHistory(RunFolder folder, Fingerprint known) {
    Path file = folder.resolve(RunFolder.HISTORY);
    if (!Fingerprint.of(file, known.length()).matches(known)) {
      throw Refusal.of(
          file + (Files.exists(file) ? " was changed or cut short" : " is missing")
              + ", so the checkpoint cannot add to it",
          "put back the file that the run wrote, or start again with --overwrite or another --out");
    }
  }
}
