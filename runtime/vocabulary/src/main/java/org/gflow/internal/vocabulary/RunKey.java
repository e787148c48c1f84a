package org.gflow.internal.vocabulary;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The keys of {@code run}. An entry here is known to the model's statement, the flags and their
 * help, the checks and defaults, checkpoints, summary.json and sweeps, all in this order.
 */
public enum RunKey {
  UNTIL(Kind.NOT_NEGATIVE, "TIME", null, "The end time; 0 shows just the start"),
  DT(Kind.POSITIVE, "STEP", null, "The time step; fixed, unless with --tolerance"),
  SCHEME(
      List.of("bdf2", "cn", "euler", "sav", "etdrk4", "implicit"),
      null,
      "bdf2, cn, euler, sav, etdrk4 or implicit"),
  TOLERANCE(Kind.POSITIVE, "ERROR", null, "Adapt the steps to this relative error"),
  DT_MIN(Kind.POSITIVE_IN_RUN, "STEP", null, "The shortest step"),
  DT_MAX(Kind.POSITIVE, "STEP", null, "The longest adaptive step"),
  SAFETY(Kind.SHARE, "FACTOR", 0.9, "The safety factor of adaptive steps"),
  SEED(Kind.WHOLE, "N", 1L, "The seed of random starts and of noise"),
  STEADY(Kind.POSITIVE_IN_RUN, "RATE", null, "Stop below this relative rate of fall of energy"),
  SAV_SHIFT(Kind.FINITE, "C0", 1.0, "The constant under the square root of sav"),
  FLUX(
      List.of("auto", "spectral", "local"),
      "auto",
      "Of a varying mobility: auto, spectral or local"),
  SAVE_FACTOR(Kind.POSITIVE, "FACTOR", null, "Save at times that are spaced by this factor"),
  SAVE_FROM(Kind.POSITIVE, "TIME", null, "The first of those times (default: near until/1000)");

  /** What a key takes. A value is a {@link Double}, unless its kind says otherwise. */
  public enum Kind {
    FINITE,
    NOT_NEGATIVE,
    POSITIVE,
    /** Positive when a run starts. A model with 0 compiles, since a flag may override it. */
    POSITIVE_IN_RUN,
    /** Positive, and at most 1. */
    SHARE,
    /** A {@link Long}. */
    WHOLE,
    /** A {@link String} from the key's choices. */
    WORD
  }

  private final Kind kind;
  private final String label;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> choices;

  @SuppressWarnings("ImmutableEnumChecker") // A Double, a Long or a String.
  private final @Nullable Object fallback;

  RunKey(Kind kind, String label, @Nullable Number fallback, String description) {
    this.kind = kind;
    this.label = label;
    this.choices = List.of();
    this.fallback = fallback;
    this.description = description;
  }

  RunKey(List<String> choices, @Nullable String fallback, String description) {
    this.kind = Kind.WORD;
    this.label = "NAME";
    this.choices = choices;
    this.fallback = fallback;
    this.description = description;
  }

  /** The key that a model spells so, or null. */
  public static @Nullable RunKey named(String word) {
    for (RunKey key : values()) {
      if (key.word().equals(word)) {
        return key;
      }
    }
    return null;
  }

  /** As in a model and in summary.json, such as {@code dt_min}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its bare name means a parameter that has it too, as it did in releases without this key. */
  public boolean yieldsToParameter() {
    return compareTo(SAV_SHIFT) > 0;
  }

  /** As on the command line, such as {@code --dt-min}. */
  public String option() {
    return "--" + word().replace('_', '-');
  }

  public Kind kind() {
    return kind;
  }

  /** What stands for the value in the help. */
  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  /** The words that it takes, in lower case; empty where it takes a number. */
  public List<String> choices() {
    return choices;
  }

  /** The default; null if there is none, or if it follows from other keys. */
  public @Nullable Object fallback() {
    return fallback;
  }
}
