package org.gflow.internal.settings;

import java.util.ArrayList;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.RunKeys;
import org.gflow.internal.vocabulary.RunKey;
import org.gflow.internal.vocabulary.RunKey.Kind;
import org.jspecify.annotations.Nullable;

/** Joins a model's {@code run} statement, the user's overrides and the defaults. */
public final class SettingsResolver {
  private static final double DEFAULT_TOLERANCE = 1e-4;

  /** Beyond this many steps, a step no longer moves the time in double precision. */
  private static final double MOST_STEPS = 1e15;

  private final Model model;
  private final Options options;
  private final RunKeys file;
  private final RunKeys flags;

  public SettingsResolver(Model model, Options options) {
    this.model = model;
    this.options = options;
    this.file = model.runKeys();
    this.flags = options.keys;
  }

  public Settings resolve() {
    RunKeys keys = new RunKeys();
    for (RunKey key : RunKey.values()) {
      keys.put(key, chosen(key));
      if (keys.get(key) instanceof Double number) {
        check(key, number);
      }
    }
    double horizon = horizon(keys);
    settleSteps(keys, horizon);
    settleSaves(keys, horizon);
    List<Double> stabilizers = stabilizers();
    boolean open = settleScheme(keys)
        && model.fields().stream().allMatch(field -> field.noise() == null)
        && stabilizers.stream().allMatch(value -> value == Options.AUTO);
    return new Settings(keys, stabilizers, open, horizon);
  }

  /** Fills in the scheme, and tells whether it is only the one that adaptive steps start with. */
  private boolean settleScheme(RunKeys keys) {
    Object named = keys.get(RunKey.SCHEME);
    SchemeNeeds needs = new SchemeNeeds(model, "local".equals(keys.get(RunKey.FLUX)));
    String scheme = named != null
        ? (String) named
        : needs.onlyImplicit() ? "implicit" : keys.get(RunKey.TOLERANCE) == null ? "bdf2" : "cn";
    needs.check(scheme);
    keys.put(RunKey.SCHEME, scheme);
    return named == null && scheme.equals("cn");
  }

  /** The flag, else the model's value, else the default. A flag's dt alone means fixed steps. */
  private @Nullable Object chosen(RunKey key) {
    if (flags.get(key) != null || (key == RunKey.TOLERANCE && flags.get(RunKey.DT) != null)) {
      return flags.get(key);
    }
    return file.get(key) != null ? file.get(key) : key.fallback();
  }

  private void check(RunKey key, double value) {
    if (key.kind() == Kind.FINITE) {
      if (!Double.isFinite(value)) {
        throw mistake(key, "is not finite", "give a number");
      }
    } else if (key.kind() == Kind.NOT_NEGATIVE) {
      if (!(Double.isFinite(value) && value >= 0)) {
        throw mistake(
            key,
            "must be positive and finite, or 0, but is " + Digits.brief(value),
            "a run starts at t = 0");
      }
    } else if (!(Double.isFinite(value) && value > 0)) {
      throw mistake(
          key,
          "must be positive and finite, but is " + Digits.brief(value),
          "give a number above 0");
    } else if (key.kind() == Kind.SHARE && value > 1) {
      throw mistake(
          key, "must be at most 1, but is " + Digits.brief(value), key.fallback() + " is usual");
    }
  }

  /** A run that ends at its start is set up as the model's own would be. */
  private double horizon(RunKeys keys) {
    Double until = keys.number(RunKey.UNTIL);
    if (until == null) {
      throw new ModelException("error: the run has no end time\n"
          + "  hint: add a line such as `run until = 10` to the model, or give --until");
    }
    if (until > 0) {
      return until;
    }
    keys.put(RunKey.UNTIL, 0.0); // It may have been −0.
    Double own = file.number(RunKey.UNTIL);
    return own != null && own > 0 && Double.isFinite(own) ? own : 1;
  }

  /** Fills in the first of the times that are spaced by a factor: a power of it, so that t = 1 is among them. */
  private void settleSaves(RunKeys keys, double until) {
    Double factor = keys.number(RunKey.SAVE_FACTOR);
    Double from = keys.number(RunKey.SAVE_FROM);
    if (factor == null) {
      if (from != null) {
        throw mistake(
            RunKey.SAVE_FROM,
            "is the first of the times that `save_factor` spaces",
            "give that too, such as 2");
      }
      return;
    }
    if (factor <= 1) {
      throw mistake(
          RunKey.SAVE_FACTOR,
          "must be above 1, but is " + Digits.brief(factor),
          "2 doubles the time, and 10^(1/4) gives four snapshots to a decade");
    }
    if (from == null) {
      Double fixed = keys.get(RunKey.TOLERANCE) == null ? keys.number(RunKey.DT) : null;
      from = SaveSchedule.powerFrom(factor, Math.max(until / 1000, fixed == null ? 0 : fixed));
      keys.put(RunKey.SAVE_FROM, from);
    }
    double count = (Math.log(until) - Math.log(from)) / Math.log(factor);
    if (count > SaveSchedule.MOST_SNAPSHOTS) {
      throw mistake(
          RunKey.SAVE_FACTOR,
          "asks for " + Digits.brief(Math.floor(count)) + " snapshots, and the limit is "
              + SaveSchedule.MOST_SNAPSHOTS,
          "choose a larger factor");
    }
  }

  /** Fills in the step, its limits and the tolerance, whose defaults follow one another. */
  private void settleSteps(RunKeys keys, double until) {
    Double dt = keys.number(RunKey.DT);
    if (dt == null && keys.get(RunKey.TOLERANCE) == null) {
      keys.put(RunKey.TOLERANCE, DEFAULT_TOLERANCE);
    }
    boolean fixed = keys.get(RunKey.TOLERANCE) == null;
    Double givenMin = keys.number(RunKey.DT_MIN);
    Double givenMax = keys.number(RunKey.DT_MAX);
    double dtMax =
        givenMax != null ? givenMax : Math.max(until / 10, givenMin != null ? givenMin : 0);
    double step = dt != null ? dt : 1e-6 * until;
    double dtMin = givenMin != null ? givenMin : Math.min(1e-14 * until, Math.min(step, dtMax));
    if (fixed) {
      dtMin = Math.min(dtMin, step);
    } else if (dtMin > dtMax) {
      throw mistake(
          RunKey.DT_MIN,
          "is above `dt_max`, " + Digits.brief(dtMax),
          "lower it, or raise `dt_max`");
    } else {
      step = Math.max(dtMin, Math.min(step, dtMax));
    }
    if (until / (fixed ? step : dtMax) > MOST_STEPS) {
      throw mistake(
          fixed ? RunKey.DT : RunKey.DT_MAX,
          "is so short that the run would take over 1e15 steps",
          "lengthen it, or end the run earlier");
    }
    keys.put(RunKey.DT, step);
    keys.put(RunKey.DT_MIN, dtMin);
    keys.put(RunKey.DT_MAX, dtMax);
  }

  private List<Double> stabilizers() {
    Double given = options.stabilizer;
    if (given != null && given != Options.AUTO && !isStabilizer(given)) {
      throw new ModelException(
          "error: `stabilize` must be `auto` or a number that is not negative, but is "
              + Digits.brief(given));
    }
    List<Double> values = new ArrayList<>();
    for (FieldSpec field : model.fields()) {
      Located<Double> written = field.stabilizer();
      if (given == null && written != null && !isStabilizer(written.value())) {
        throw written
            .place()
            .mistake(
                "a stabiliser must be finite and not negative, but this is "
                    + Digits.brief(written.value()),
                "write `auto` for the least one that keeps the run stable");
      }
      values.add(given != null ? given : written != null ? written.value() : Options.AUTO);
    }
    return List.copyOf(values);
  }

  private static boolean isStabilizer(double value) {
    return Double.isFinite(value) && value >= 0;
  }

  private ModelException mistake(RunKey key, String fault, String hint) {
    Place place = flags.get(key) == null ? file.place(key) : null;
    String message = "`" + key.word() + "` " + fault;
    return place != null
        ? place.mistake(message, hint)
        : new ModelException("error: " + message + "\n  hint: " + hint);
  }
}
