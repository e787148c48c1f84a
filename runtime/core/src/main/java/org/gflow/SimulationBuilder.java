package org.gflow;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.run.Plan;
import org.gflow.internal.settings.Options;
import org.gflow.internal.vocabulary.RunKey;

/**
 * The settings that every model shares. What is not set comes from the model's file. Each generated
 * model extends it with its own parameters; nothing else should.
 *
 * @param <B> the generated builder
 */
public abstract class SimulationBuilder<B extends SimulationBuilder<B>> {
  private final ModelDefinition definition;
  private final Options options = new Options();

  protected SimulationBuilder(ModelDefinition definition) {
    this.definition = definition;
  }

  protected abstract B self();

  /** Sets a parameter by its name in the model. */
  public final B set(String parameter, double value) {
    options.parameters.put(parameter, value);
    return self();
  }

  /** One size for all axes, or one for each. */
  public final B points(int... sizes) {
    options.points = Arrays.stream(sizes).boxed().toList();
    return self();
  }

  public final B scheme(Scheme scheme) {
    options.keys.put(RunKey.SCHEME, scheme.name().toLowerCase(Locale.ROOT));
    return self();
  }

  public final B flux(Flux flux) {
    options.keys.put(RunKey.FLUX, flux.name().toLowerCase(Locale.ROOT));
    return self();
  }

  /** A fixed step; with {@link #tolerance}, the first step. */
  public final B dt(double dt) {
    options.keys.put(RunKey.DT, dt);
    return self();
  }

  /** The length of the run, which the defaults of adaptive steps follow. A run may pass it. */
  public final B until(double until) {
    options.keys.put(RunKey.UNTIL, until);
    return self();
  }

  /** Adapts the steps to this relative error. */
  public final B tolerance(double tolerance) {
    options.keys.put(RunKey.TOLERANCE, tolerance);
    return self();
  }

  public final B dtMin(double dtMin) {
    options.keys.put(RunKey.DT_MIN, dtMin);
    return self();
  }

  public final B dtMax(double dtMax) {
    options.keys.put(RunKey.DT_MAX, dtMax);
    return self();
  }

  /** The share of the longest allowed step that an adaptive run takes. */
  public final B safety(double safety) {
    options.keys.put(RunKey.SAFETY, safety);
    return self();
  }

  public final B seed(long seed) {
    options.keys.put(RunKey.SEED, seed);
    return self();
  }

  /** Ends {@link Simulation#advanceTo} once the energy's relative rate of fall is under this. */
  public final B steady(double rate) {
    options.keys.put(RunKey.STEADY, rate);
    return self();
  }

  /** C₀ of {@link Scheme#SAV}. */
  public final B savShift(double shift) {
    options.keys.put(RunKey.SAV_SHIFT, shift);
    return self();
  }

  /** Lands on the times {@code from}, {@code from * factor} and so on, as a command that saves there does. */
  public final B saveFactor(double factor, double from) {
    options.keys.put(RunKey.SAVE_FACTOR, factor);
    options.keys.put(RunKey.SAVE_FROM, from);
    return self();
  }

  /** A fixed stabiliser S for every field. */
  public final B stabilize(double stabilizer) {
    options.stabilizer = stabilizer;
    return self();
  }

  /** The least stabiliser for every field. */
  public final B stabilizeAuto() {
    return stabilize(Options.AUTO);
  }

  /** Results are the same bits for any number of threads. */
  public final B threads(int threads) {
    options.threads = threads;
    return self();
  }

  public final B backend(Backend backend) {
    options.backend = backend;
    return self();
  }

  /** The folder that the model's {@code file(...)} paths start from; by default the working one. */
  public final B folder(Path folder) {
    options.folder = folder;
    return self();
  }

  /** Takes the warnings, which otherwise go to standard error. */
  public final B onWarning(Consumer<String> listener) {
    options.warnings = listener;
    return self();
  }

  /** Takes the line that tells of a change of scheme or flux, which otherwise goes to standard error. */
  public final B onNote(Consumer<String> listener) {
    options.notes = listener;
    return self();
  }

  final Plan plan() {
    RunKeys written = definition.bind(options.parameters).runKeys();
    Double given = options.keys.number(RunKey.DT);
    Double dt = given != null ? given : written.number(RunKey.DT);
    if (options.keys.get(RunKey.UNTIL) != null || written.get(RunKey.UNTIL) != null || dt == null) {
      return Plan.of(definition, options);
    }
    // A program says where to stop as it goes, so a step is all that it has to give.
    options.keys.put(RunKey.UNTIL, dt > 0 ? 1e5 * dt : 1);
    try {
      return Plan.of(definition, options);
    } finally {
      options.keys.put(RunKey.UNTIL, null);
    }
  }
}
