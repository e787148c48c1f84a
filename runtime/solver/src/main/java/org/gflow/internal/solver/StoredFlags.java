package org.gflow.internal.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.output.Refusal;
import org.gflow.internal.output.Summary;
import org.gflow.internal.run.Plan;
import org.gflow.internal.settings.Options;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.vocabulary.RunKey;

/** The flags that a checkpoint keeps, and what a later command may change in them. */
final class StoredFlags {
  /** Flags that belong to one command and not to the run. */
  private static final Flag[] PASSING = {Flag.OUT, Flag.RESUME, Flag.OVERWRITE, Flag.QUIET, Flag.MPI
  };

  /** Flags that change when a run ends or how it is computed, but not its equations or its steps. */
  private static final Set<Flag> FREE = Set.of(
      Flag.of(RunKey.UNTIL),
      Flag.of(RunKey.STEADY),
      Flag.THREADS,
      Flag.BACKEND,
      Flag.CHECKPOINT_EVERY);

  private static final Flag SCHEME = Flag.of(RunKey.SCHEME);

  private StoredFlags() {}

  static List<String> asked(RunFlags flags) {
    return flags.without(PASSING).arguments();
  }

  /** The flags with every setting spelt out, so that a resumed run depends on no default. A scheme that may change stays unnamed. */
  static List<String> settled(RunFlags flags, Plan plan) {
    Settings settings = plan.settings();
    List<String> words = asked(flags);
    for (RunKey key : RunKey.values()) {
      Object value = settings.get(key);
      if (value != null && !(key == RunKey.SCHEME && settings.isSchemeOpen())) {
        words.add(
            key.option() + "=" + (value instanceof Double number ? Numbers.text(number) : value));
      }
    }
    words.add("--backend=" + Summary.word(plan.backend()));
    words.add(
        "--format=" + (flags.formats().isEmpty() ? "none" : String.join(",", flags.formats())));
    words.add("--points=" + shape(plan.grid()));
    if (new HashSet<>(settings.stabilizers()).size() == 1) {
      double stabilizer = settings.stabilizers().get(0);
      words.add("--stabilize=" + (stabilizer == Options.AUTO ? "auto" : Numbers.text(stabilizer)));
    }
    return RunFlags.parse(words).arguments();
  }

  static String shape(Grid grid) {
    StringJoiner shape = new StringJoiner("x");
    for (int size : grid.shape()) {
      shape.add(Integer.toString(size));
    }
    return shape.toString();
  }

  /** Stored flags, with those of the present command that may differ from them. */
  static RunFlags updated(RunFlags stored, RunFlags given) {
    List<String> words = stored.arguments();
    for (Flag flag : FREE) {
      if (given.has(flag)) {
        words.add(flag.option() + "=" + given.text(flag));
      }
    }
    return RunFlags.parse(words);
  }

  /** The flags of a resumed run. Limits on the step that nobody set follow a new end time, and after a preview so do all defaults. */
  static RunFlags inForce(RunFlags asked, RunFlags settled, RunFlags given) {
    RunFlags flags = updated(settled, given);
    if (closesScheme(settled, given)) {
      flags = flags.with(SCHEME.option() + "=cn");
    }
    List<RunKey> following = "0.0".equals(settled.text(Flag.of(RunKey.UNTIL)))
        ? List.of(RunKey.DT_MIN, RunKey.DT_MAX, RunKey.DT, RunKey.SAVE_FROM)
        : List.of(RunKey.DT_MIN, RunKey.DT_MAX);
    for (RunKey key : following) {
      Flag limit = Flag.of(key);
      if (!asked.has(limit)
          && !Objects.equals(
              flags.text(Flag.of(RunKey.UNTIL)), settled.text(Flag.of(RunKey.UNTIL)))) {
        flags = flags.without(limit);
      }
    }
    return flags;
  }

  /** Refuses the flags that would make another run of it. */
  static void requireSameRun(
      RunFlags asked, RunFlags settled, RunFlags given, Map<String, Double> parameters) {
    List<String> conflicts = new ArrayList<>();
    RunFlags lasting = given.without(PASSING);
    for (Flag flag : Flag.OF_RUN) {
      String text = lasting.text(flag);
      if (text != null
          && !FREE.contains(flag)
          && !(flag.equals(SCHEME) && closesScheme(settled, given))
          && !text.equals(asked.text(flag))
          && !means(flag, text, settled)) {
        String was =
            settled.has(flag) ? flag.option() + " " + settled.text(flag) : "no " + flag.option();
        conflicts.add(flag.option() + " " + text + " (the run has " + was + ")");
      }
    }
    if (given.has(Flag.of(RunKey.DT))
        && !given.has(Flag.of(RunKey.TOLERANCE))
        && settled.has(Flag.of(RunKey.TOLERANCE))) {
      conflicts.add("--dt alone, which means fixed steps (the run's are adaptive)");
    }
    for (Map.Entry<String, Double> set : given.parameters().entrySet()) {
      Double was = parameters.get(set.getKey());
      if (!set.getValue().equals(was)) {
        conflicts.add("--set " + set.getKey() + "=" + Numbers.text(set.getValue())
            + " (the run has "
            + (was == null ? "no such parameter" : set.getKey() + "=" + Numbers.text(was)) + ")");
      }
    }
    if (!conflicts.isEmpty()) {
      throw Refusal.of(
          "--resume cannot change the run's settings:\n  " + String.join("\n  ", conflicts),
          "--resume alone takes them from the checkpoint; for other settings, start a run in another --out");
    }
  }

  /** A run that named no scheme began with cn, and may be held to that from here on. */
  private static boolean closesScheme(RunFlags settled, RunFlags given) {
    return !settled.has(SCHEME) && "cn".equals(given.text(SCHEME));
  }

  private static boolean means(Flag flag, String text, RunFlags settled) {
    String was = settled.text(flag);
    if (flag.equals(Flag.POINTS)
        && was != null
        && Set.copyOf(List.of(was.split("x", -1))).equals(Set.of(text))) {
      return true;
    }
    return text.equals(was);
  }
}
