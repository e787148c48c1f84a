package org.gflow.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/**
 * A flag of a command. Flags that are typed alike are equal, whatever a command says of them.
 *
 * @param option the flag as it is typed, such as {@code --dt-min}
 * @param label what stands for the value in the help; empty for a flag that takes none
 * @param choices the words that the value is made of; empty where it is a number or a path
 * @param description empty for a flag that the help leaves out
 */
public record Flag(
    String option, Form form, String label, List<String> choices, String description) {
  /** How a value is written. {@link FlagValues} checks each form. */
  public enum Form {
    /** No value. */
    SWITCH,
    /** No value, or {@code =true} or {@code =false}. */
    TRUTH,
    /** Taken as it is typed. */
    TEXT,
    /** Text that may itself start with {@code --}. */
    OPTIONS,
    /** An {@code int}, whose range the command checks. */
    COUNT,
    NUMBER,
    WHOLE,
    WORD,
    FORMATS,
    POINTS,
    FOLDER,
    THREADS,
    STABILIZER,
    SECONDS,
    ASSIGNMENTS
  }

  public static final Flag STABILIZE =
      new Flag("--stabilize", Form.STABILIZER, "auto|S", "The stabiliser of every field");
  public static final Flag SET =
      new Flag("--set", Form.ASSIGNMENTS, "NAME=VALUE", "Set a parameter; may be repeated");
  public static final Flag POINTS =
      new Flag("--points", Form.POINTS, "N|NxM", "The grid, such as 256 or 256x128");
  public static final Flag THREADS =
      new Flag("--threads", Form.THREADS, "N", "How many threads; results do not depend on it");
  public static final Flag MPI =
      new Flag("--mpi", Form.SWITCH, "", "Split the grid among the ranks of mpirun or srun");
  public static final Flag BACKEND =
      new Flag("--backend", Form.WORD, "NAME", List.of("vector", "portable"), "vector or portable");
  public static final Flag OUT =
      new Flag("--out", Form.FOLDER, "DIR", "The output folder (default: a new one in out/)");
  public static final Flag FORMAT = new Flag(
      "--format",
      Form.FORMATS,
      "LIST",
      List.of("npy", "png", "vti", "h5", "gif", "none"),
      "Any of npy,png,vti,h5,gif or none (default: npy,png)");
  public static final Flag CHECKPOINT_EVERY = new Flag(
      "--checkpoint-every", Form.SECONDS, "SECONDS", "Time between checkpoints (default: 300)");
  public static final Flag RESUME =
      new Flag("--resume", Form.SWITCH, "", "Go on with the run in the output folder");
  public static final Flag OVERWRITE =
      new Flag("--overwrite", Form.SWITCH, "", "Replace the run in the output folder");
  public static final Flag QUIET = new Flag("--quiet", Form.SWITCH, "", "Show no progress");
  public static final Flag HELP = new Flag("--help", Form.SWITCH, "", "Show this help");

  public static final Flag VERSION = new Flag("--version", Form.SWITCH, "", "Show the version");

  /** The flags of {@code run}, in the order of the help and of a checkpoint. */
  public static final List<Flag> OF_RUN = keysAnd(
      STABILIZE,
      SET,
      POINTS,
      THREADS,
      MPI,
      BACKEND,
      OUT,
      FORMAT,
      CHECKPOINT_EVERY,
      RESUME,
      OVERWRITE,
      QUIET,
      HELP);

  public Flag(String option, Form form, String label, String description) {
    this(option, form, label, List.of(), description);
  }

  /** The flag that overrides a run key. */
  public static Flag of(RunKey key) {
    Form form = switch (key.kind()) {
      case WORD -> Form.WORD;
      case WHOLE -> Form.WHOLE;
      default -> Form.NUMBER;
    };
    return new Flag(key.option(), form, key.label(), key.choices(), key.description());
  }

  /** The flag of each run key, and then the given ones. */
  public static List<Flag> keysAnd(Flag... others) {
    List<Flag> flags = new ArrayList<>();
    for (RunKey key : RunKey.values()) {
      flags.add(of(key));
    }
    flags.addAll(List.of(others));
    return List.copyOf(flags);
  }

  /** A line of help for each flag that has a description. */
  public static String help(List<Flag> flags) {
    StringBuilder help = new StringBuilder();
    for (Flag flag : flags) {
      if (!flag.description.isEmpty()) {
        String usage = flag.option + " " + flag.label;
        help.append("  ").append(usage).append(" ".repeat(Math.max(2, 28 - usage.length())));
        help.append(flag.description).append('\n');
      }
    }
    return help.toString();
  }

  public Flag describedAs(String words) {
    return new Flag(option, form, label, choices, words);
  }

  /** The name as a model or a table would have it, such as {@code dt_min}. */
  public String word() {
    return option.substring(2).replace('-', '_');
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flag flag && flag.option.equals(option);
  }

  @Override
  public int hashCode() {
    return option.hashCode();
  }
}
