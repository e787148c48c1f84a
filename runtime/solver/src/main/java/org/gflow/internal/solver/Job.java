package org.gflow.internal.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.exchange.FileNames;
import org.gflow.internal.files.PackedInputs;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.output.Fingerprint;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.run.Plan;
import org.gflow.internal.settings.Options;
import org.gflow.internal.slab.Slabs;

/** A model, the folder that its input files are relative to, and what one command asks of it. */
record Job(
    ModelDefinition definition, Path modelFolder, RunFlags flags, Progress progress, Ranks ranks) {
  /** Checks the model under the given flags, which on resuming are not this command's own. */
  Plan plan(RunFlags effective) {
    Options options = effective.options();
    options.folder = modelFolder;
    options.warnings = warning -> progress.say("warning: " + warning);
    options.notes = progress::note;
    if (ranks.count() > 1) {
      String own = definition.hash() + effective.arguments();
      if (!own.equals(ranks.fromFirst(own))) {
        throw Refusal.of(
            "the ranks have different models or flags",
            "start all with one command, on a model that every node sees");
      }
      Slabs.configure(options, ranks);
    }
    return Plan.of(definition, options);
  }

  List<Path> inputs() {
    List<Path> files = new ArrayList<>();
    for (String name : definition.inputFiles()) {
      files.add(FileNames.resolve(modelFolder, name));
    }
    return files;
  }

  /** Only the first rank reads the files for them. */
  List<Fingerprint> inputFingerprints() {
    List<Fingerprint> fingerprints = new ArrayList<>();
    for (Path file : inputs()) {
      fingerprints.add(
          ranks.isFirst()
              ? Fingerprint.of(PackedInputs.locate(file), Long.MAX_VALUE)
              : Fingerprint.NONE);
    }
    return fingerprints;
  }
}
