package org.gflow.internal.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.Backend;
import org.gflow.ModelException;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.settings.Options;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** The flags of one run, checked and immutable. A later flag overrides an earlier one. */
public final class RunFlags {
  private final Map<Flag, String> values = new HashMap<>();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final List<String> operands = new ArrayList<>();

  private RunFlags() {}

  /**
   * Reads {@code --flag value}, {@code --flag=value} and operands, in any order.
   *
   * @throws ModelException with every mistake found
   */
  public static RunFlags parse(List<String> arguments) {
    return of(Arguments.parse(Flag.OF_RUN, arguments));
  }

  /** The flags of {@code run} among those of a command. */
  public static RunFlags of(Arguments arguments) {
    RunFlags flags = new RunFlags();
    flags.operands.addAll(arguments.operands());
    for (Flag flag : Flag.OF_RUN) {
      String text = arguments.text(flag);
      if (text != null && !flag.equals(Flag.SET)) {
        flags.values.put(flag, text);
      }
    }
    for (String text : arguments.all(Flag.SET)) {
      flags.parameters.putAll(FlagValues.assignments(text));
    }
    if (flags.has(Flag.RESUME) && flags.has(Flag.OVERWRITE)) {
      throw Refusal.of(
          "--resume and --overwrite exclude each other",
          "--resume goes on with a run; --overwrite replaces it");
    }
    return flags;
  }

  /** The words that are not flags, such as the model's file. */
  public List<String> operands() {
    return List.copyOf(operands);
  }

  public boolean wantsHelp() {
    return has(Flag.HELP);
  }

  public boolean has(Flag flag) {
    return flag.equals(Flag.SET) ? !parameters.isEmpty() : values.containsKey(flag);
  }

  /** A flag's value in its one canonical spelling, or null. For --set, see {@link #parameters}. */
  public @Nullable String text(Flag flag) {
    return values.get(flag);
  }

  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** These flags and then more, without the operands. */
  public RunFlags with(String... more) {
    List<String> all = arguments();
    all.addAll(List.of(more));
    return parse(all);
  }

  /** These flags less some, without the operands. */
  public RunFlags without(Flag... unwanted) {
    RunFlags rest = with();
    for (Flag flag : unwanted) {
      rest.values.remove(flag);
      if (flag.equals(Flag.SET)) {
        rest.parameters.clear();
      }
    }
    return rest;
  }

  /** A new list of words that {@link #parse} reads as these flags, without the operands. */
  public List<String> arguments() {
    List<String> words = new ArrayList<>();
    for (Flag flag : Flag.OF_RUN) {
      String text = values.get(flag);
      if (text != null) {
        words.add(flag.label().isEmpty() ? flag.option() : flag.option() + "=" + text);
      }
    }
    for (Map.Entry<String, Double> entry : parameters.entrySet()) {
      words.add("--set=" + entry.getKey() + "=" + Numbers.text(entry.getValue()));
    }
    return words;
  }

  /** What the flags ask of the numerical core. */
  public Options options() {
    Options options = new Options();
    for (RunKey key : RunKey.values()) {
      String text = text(Flag.of(key));
      options.keys.put(key, text == null ? null : value(key, text));
    }
    String stabilizer = text(Flag.STABILIZE);
    if (stabilizer != null) {
      options.stabilizer =
          stabilizer.equals("auto") ? Options.AUTO : Double.parseDouble(stabilizer);
    }
    String points = text(Flag.POINTS);
    options.points = points == null ? List.of() : sizes(points);
    String threads = text(Flag.THREADS);
    options.threads = threads == null ? null : Integer.valueOf(threads);
    String backend = text(Flag.BACKEND);
    options.backend = backend == null ? null : Backend.valueOf(backend.toUpperCase(Locale.ROOT));
    options.parameters.putAll(parameters);
    return options;
  }

  /** The formats of the snapshots; empty for {@code none}. */
  List<String> formats() {
    String list = values.getOrDefault(Flag.FORMAT, "npy,png");
    return list.equals("none") ? List.of() : List.of(list.split(",", -1));
  }

  double checkpointSeconds() {
    return Double.parseDouble(values.getOrDefault(Flag.CHECKPOINT_EVERY, "300"));
  }

  private static Object value(RunKey key, String text) {
    return switch (key.kind()) {
      case WORD -> text;
      case WHOLE -> Long.valueOf(text);
      default -> Double.valueOf(text);
    };
  }

  private static List<Integer> sizes(String text) {
    List<Integer> sizes = new ArrayList<>();
    for (String size : text.split("x", -1)) {
      sizes.add(Integer.valueOf(size));
    }
    return sizes;
  }
}
