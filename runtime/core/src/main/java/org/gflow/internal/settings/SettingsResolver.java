package org.gflow.internal.settings;

import java.util.ArrayList;
import java.util.List;
import org.gflow.ModelException;
import org.gflow.Scheme;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.RunKeys;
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
    Double until = positive("until", flags.until, file.until);
    if (until == null) {
      throw new ModelException("error: the run has no end time\n"
          + "  hint: add a line such as `run until = 10` to the model, or give --until");
    }
    Double dt = positive("dt", flags.dt, file.dt);
    Double tolerance =
        positive("tolerance", flags.tolerance, flags.dt == null ? file.tolerance : null);
    if (tolerance == null && dt == null) {
      tolerance = DEFAULT_TOLERANCE;
    }
    Double givenMin = positive("dt_min", flags.dtMin, file.dtMin);
    Double givenMax = positive("dt_max", flags.dtMax, file.dtMax);
    double dtMax =
        givenMax != null ? givenMax : Math.max(until / 10, givenMin != null ? givenMin : 0);
    double step = dt != null ? dt : 1e-6 * until;
    double dtMin = givenMin != null ? givenMin : Math.min(1e-14 * until, Math.min(step, dtMax));
    if (tolerance == null) {
      dtMin = Math.min(dtMin, step);
    } else if (dtMin > dtMax) {
      throw mistake(
          "dt_min",
          flags.dtMin,
          "is above `dt_max`, " + Digits.brief(dtMax),
          "lower it, or raise `dt_max`");
    } else {
      step = Math.max(dtMin, Math.min(step, dtMax));
    }
    if (until / (tolerance == null ? step : dtMax) > MOST_STEPS) {
      throw mistake(
          tolerance == null ? "dt" : "dt_max",
          tolerance == null ? flags.dt : flags.dtMax,
          "is so short that the run would take over 1e15 steps",
          "lengthen it, or end the run earlier");
    }
    double safety = either(positive("safety", flags.safety, file.safety), null, 0.9);
    if (safety > 1) {
      throw mistake(
          "safety",
          flags.safety,
          "must be at most 1, but is " + Digits.brief(safety),
          "0.9 is usual");
    }
    double savShift = either(flags.savShift, file.savShift, 1.0);
    if (!Double.isFinite(savShift)) {
      throw mistake("sav_shift", flags.savShift, "is not finite", "give a number");
    }
    return new Settings(
        until,
        step,
        either(flags.scheme, file.scheme, tolerance == null ? Scheme.BDF2 : Scheme.CN),
        tolerance,
        dtMin,
        dtMax,
        safety,
        either(flags.seed, file.seed, 1L),
        positive("steady", flags.steady, file.steady),
        savShift,
        stabilizers());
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
      values.add(either(given, written == null ? null : written.value(), Options.AUTO));
    }
    return List.copyOf(values);
  }

  private static boolean isStabilizer(double value) {
    return Double.isFinite(value) && value >= 0;
  }

  private @Nullable Double positive(String key, @Nullable Double flag, @Nullable Double written) {
    Double value = flag != null ? flag : written;
    if (value != null && !(Double.isFinite(value) && value > 0)) {
      throw mistake(
          key,
          flag,
          "must be positive and finite, but is " + Digits.brief(value),
          "give a number above 0");
    }
    return value;
  }

  private static <T> T either(@Nullable T flag, @Nullable T written, T otherwise) {
    return flag != null ? flag : written != null ? written : otherwise;
  }

  private ModelException mistake(String key, @Nullable Double flag, String fault, String hint) {
    Place place = flag == null ? file.places.get(key) : null;
    String message = "`" + key + "` " + fault;
    return place != null
        ? place.mistake(message, hint)
        : new ModelException("error: " + message + "\n  hint: " + hint);
  }
}
