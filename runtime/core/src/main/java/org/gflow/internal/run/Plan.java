package org.gflow.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gflow.Backend;
import org.gflow.ModelException;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.formula.GivenStart;
import org.gflow.internal.formula.InputFiles;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.kernel.VectorModule;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.ModelDefinition;
import org.gflow.internal.model.WallPlace;
import org.gflow.internal.settings.GridResolver;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.SaveSchedule;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.settings.SettingsResolver;
import org.gflow.internal.vocabulary.Spacings;
import org.gflow.internal.vocabulary.Suggestions;
import org.jspecify.annotations.Nullable;

/** A model with its parameters, grid and settings fixed and checked. It holds no grid data yet. */
public final class Plan {
  private static final int MOST_THREADS = 1024;

  /** With fewer points each, threads spend more on meeting than they save. */
  private static final int POINTS_PER_THREAD = 32_768;

  private final ModelDefinition definition;
  private final Options options;
  private final Model model;
  private final Grid grid;
  private final Settings settings;
  private final SaveSchedule saves;
  private final Backend backend;
  private final int threads;
  private final double bytes;
  private final List<String> tableDoubts = new ArrayList<>();

  private Plan(ModelDefinition definition, Options options) {
    this.definition = definition;
    this.options = options;
    Model asWritten = bind(definition, options.parameters);
    grid = GridResolver.resolve(asWritten.axes(), options.points);
    GridResolver.requireRoomFor(grid, options.ranks.count());
    model = asWritten.walls().isEmpty() ? asWritten : bindSpacings(asWritten);
    new InputFiles(options.folder, tableDoubts::add).fillTables(model);
    Settings asked = new SettingsResolver(model, options).resolve();
    boolean tight = asked.isSchemeOpen() && !MemoryNeed.allowsImplicit(model, grid, asked, options);
    settings = tight ? asked.withSchemeClosed() : asked;
    saves = new SaveSchedule(model, settings);
    bytes = MemoryNeed.check(model, grid, settings, options);
    backend = chooseBackend();
    threads = chooseThreads();
  }

  /**
   * Checks all that can be checked without allocating the grid.
   *
   * @throws ModelException for a mistake in the parameters, the grid or the settings
   */
  public static Plan of(ModelDefinition definition, Options options) {
    return new Plan(definition, options);
  }

  public ModelDefinition definition() {
    return definition;
  }

  public Options options() {
    return options;
  }

  public Model model() {
    return model;
  }

  public Grid grid() {
    return grid;
  }

  public Settings settings() {
    return settings;
  }

  public Backend backend() {
    return backend;
  }

  public int threads() {
    return threads;
  }

  /** About how much memory the run's arrays take in this process. */
  public double bytes() {
    return bytes;
  }

  /** The first snapshot time after the given one, or the end time. */
  public double nextSave(double after) {
    return saves.next(after);
  }

  /**
   * Begins at the initial state.
   *
   * @throws ModelException if that state, or a symbol on this grid, is not allowed
   */
  public Run start() {
    return start(null);
  }

  /** The same, but from the given values if there are any. */
  public Run start(@Nullable GivenStart given) {
    try {
      return Evolution.open(this, null, given);
    } catch (IOException impossible) {
      throw new AssertionError("only a stored state is read", impossible);
    }
  }

  /** Goes on from what {@link Run#save} wrote, on any back end and number of threads. */
  public Run resume(StateSource source) throws IOException {
    return Evolution.open(this, source, null);
  }

  /** The warnings from reading the tables, which each run gives. */
  List<String> tableDoubts() {
    return tableDoubts;
  }

  private static Model bind(ModelDefinition definition, Map<String, Double> given) {
    Model model = definition.bind(given);
    Set<String> known = model.parameters().keySet();
    List<String> mistakes = new ArrayList<>();
    for (String name : given.keySet()) {
      if (!known.contains(name)) {
        String hint = Suggestions.closest(name, known)
            .map(meant -> "did you mean `" + meant + "`?")
            .orElse(
                known.isEmpty() ? "it has no parameters" : "it has " + String.join(", ", known));
        mistakes.add("error: " + definition.fileName() + " has no parameter `" + name
            + "`\n  hint: " + hint);
      }
    }
    for (Map.Entry<String, Double> parameter : model.parameters().entrySet()) {
      if (!Double.isFinite(parameter.getValue())) {
        mistakes.add(definition.fileName() + ": error: the parameter `" + parameter.getKey()
            + "` is " + Digits.brief(parameter.getValue()) + "\n  hint: parameters must be finite");
      }
    }
    if (!mistakes.isEmpty()) {
      throw new ModelException(String.join("\n", mistakes));
    }
    return model;
  }

  /** A wall's terms need the grid's spacing. */
  private Model bindSpacings(Model asWritten) {
    Map<String, Double> given = new HashMap<>(options.parameters);
    for (WallPlace wall : asWritten.walls()) {
      Grid.Line line = grid.axes().get(wall.axis());
      double at = wall.at().value();
      if (!(Math.min(Math.abs(at - line.from()), Math.abs(at - line.to()))
          <= 1e-9 * (line.to() - line.from()))) {
        throw wall.at()
            .place()
            .mistake(
                Digits.brief(at) + " is not an end of the axis `" + line.name() + "`",
                "its walls are at " + Digits.brief(line.from()) + " and "
                    + Digits.brief(line.to()));
      }
      given.put(Spacings.parameter(line.name()), line.spacing());
    }
    return definition.bind(given);
  }

  private Backend chooseBackend() {
    // A single line has no neighbours to fill a vector's lanes with.
    if (options.backend == Backend.PORTABLE
        || (options.backend == null && grid.dimensions() == 1)) {
      return Backend.PORTABLE;
    }
    if (VectorModule.load()) {
      return Backend.VECTOR;
    }
    if (options.backend == Backend.VECTOR) {
      throw new ModelException("error: the vector back end cannot run here: "
          + VectorModule.obstacle() + "\n  hint: the portable back end runs on any JVM");
    }
    return Backend.PORTABLE;
  }

  private int chooseThreads() {
    Integer given = options.threads;
    if (given == null) {
      int useful = grid.dimensions() == 1
          ? 1
          : (int) Math.max(1, grid.size() / options.ranks.count() / POINTS_PER_THREAD);
      return Math.min(useful, options.cores);
    }
    if (given < 1 || given > MOST_THREADS) {
      throw new ModelException(
          "error: `threads` must be from 1 to " + MOST_THREADS + ", but is " + given);
    }
    return given;
  }
}
