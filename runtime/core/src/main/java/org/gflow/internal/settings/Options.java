package org.gflow.internal.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gflow.Backend;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.ranks.Ranks;
import org.jspecify.annotations.Nullable;

/** What a user asks of one run, beyond what the model says. Null means not given. */
public final class Options {
  /** Asks for the least stabiliser in {@link #stabilizer}. */
  public static final double AUTO = Double.NEGATIVE_INFINITY;

  public final RunKeys keys = new RunKeys();
  public final Map<String, Double> parameters = new LinkedHashMap<>();

  /** One size for all axes, one for each, or none to keep the model's. */
  public List<Integer> points = List.of();

  /** S for every field, or {@link #AUTO}. */
  public @Nullable Double stabilizer;

  public @Nullable Integer threads;
  public @Nullable Backend backend;

  /** The processes that share the run, and what splits the grid among them; null keeps it whole. */
  public Ranks ranks = Ranks.ALONE;

  public Space.@Nullable Factory spaces;

  /** The cores that this process may use. */
  public int cores = Runtime.getRuntime().availableProcessors();

  /** The bytes that this process may use. */
  public long memory = Runtime.getRuntime().maxMemory();

  /** The folder that {@code file(...)} paths are relative to. */
  public Path folder = Path.of("");

  /** Takes each warning, without a prefix or a final line break. */
  public Consumer<String> warnings = warning -> System.err.println("warning: " + warning);

  /** Takes each line that tells of a change of scheme or flux. */
  public Consumer<String> notes = note -> System.err.println(note);
}
