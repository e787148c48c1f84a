package org.gflow.internal.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gflow.RunException;
import org.gflow.Step;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.run.Plan;
import org.gflow.internal.run.Run;
import org.gflow.internal.settings.Options;
import org.gflow.internal.solver.RunFlags;

/** A model of {@code src/main/gflow}, by its file's name, and the flags of {@code gflow run} for it. */
record Example(String model, String flags) {
  /** The model with the settings in its file. */
  Example(String model) {
    this(model, "");
  }

  Example with(String more) {
    return new Example(model, (flags + " " + more).strip());
  }

  Plan plan(Consumer<String> warnings) {
    Options options = RunFlags.parse(flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1)))
        .options();
    options.warnings = warnings;
    options.notes = note -> {};
    return Plan.of(definition(), options);
  }

  /** Runs to the end, or until the run cannot go on, with the steps that the command would take. */
  Outcome run() {
    List<String> warnings = new ArrayList<>();
    Plan plan = plan(warnings::add);
    List<Step> history = new ArrayList<>();
    List<Snapshot> snapshots = new ArrayList<>();
    String stop = null;
    try (Run run = plan.start()) {
      history.add(run.last());
      long start = System.nanoTime();
      try {
        while (run.last().time() < plan.settings().until()) {
          double save = plan.nextSave(run.last().time());
          while (run.last().time() < save) {
            history.add(run.stepToward(save));
          }
          run.checkResolution();
          snapshots.add(Snapshot.of(run, plan.grid()));
        }
      } catch (RunException e) {
        stop = e.getMessage();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Outcome(this, plan, history, snapshots, run.rejected(), seconds, warnings, stop);
    }
  }

  @Override
  public String toString() {
    return (model + ".gflow " + flags).strip();
  }

  private ModelDefinition definition() {
    String name = Pattern.compile("(?:^|-)(.)")
        .matcher(model)
        .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
    try {
      return Class.forName("org.gflow.examples." + name + "Definition")
          .asSubclass(ModelDefinition.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("no example " + model + ".gflow", e);
    }
  }
}
