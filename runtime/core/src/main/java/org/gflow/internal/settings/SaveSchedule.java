package org.gflow.internal.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.SaveTimes;
import org.gflow.internal.vocabulary.RunKey;
import org.jspecify.annotations.Nullable;

/** The times at which a run takes a snapshot. */
public final class SaveSchedule {
  static final int MOST_SNAPSHOTS = 1_000_000;

  /** Times that differ by less than this share are one time, reached by two roundings. */
  private static final double SAME = 1e-12;

  private final SaveTimes times;
  private final double until;

  /** Null without {@code save_factor}. */
  private final @Nullable Series series;

  /** The times from · factorⁿ. */
  private record Series(double from, double factor) {
    double after(double time) {
      double power = time < from
          ? 0
          : Math.floor((StrictMath.log(time) - StrictMath.log(from)) / StrictMath.log(factor));
      while (at(power) <= time) {
        power++;
      }
      return at(power);
    }

    /** To 12 digits, so that four factors of 10^(1/4) are 10. */
    private double at(double power) {
      return rounded(from * StrictMath.pow(factor, power), 12);
    }
  }

  /** A factor that the model does not have itself takes the place of its {@code save every}. */
  public SaveSchedule(Model model, Settings settings) {
    until = settings.until();
    series = settings.get(RunKey.SAVE_FACTOR) instanceof Double factor
            && settings.get(RunKey.SAVE_FROM) instanceof Double from
        ? new Series(from, factor)
        : null;
    times = series != null && model.runKeys().get(RunKey.SAVE_FACTOR) == null
        ? new SaveTimes(List.of(), model.saveTimes().at())
        : model.saveTimes();
    for (Located<Double> period : times.every()) {
      if (!(Double.isFinite(period.value()) && period.value() > 0)) {
        throw period
            .place()
            .mistake(
                "the time between snapshots is " + Digits.brief(period.value()),
                "it must be positive and finite");
      }
      if (until / period.value() > MOST_SNAPSHOTS) {
        throw period
            .place()
            .mistake(
                "this asks for " + Digits.brief(Math.floor(until / period.value()))
                    + " snapshots, and the limit is " + MOST_SNAPSHOTS,
                "save less often");
      }
    }
    for (Located<Double> time : times.at()) {
      if (!(Double.isFinite(time.value()) && time.value() >= 0)) {
        throw time.place()
            .mistake(
                "the time of this snapshot is " + Digits.brief(time.value()),
                "a run starts at t = 0");
      }
    }
  }

  public double next(double after) {
    double least = after * (1 + SAME);
    double next = series == null || least >= until ? until : Math.min(until, series.after(least));
    for (Located<Double> period : times.every()) {
      // In decimal, so that three times 0.1 is 0.3.
      BigDecimal count = BigDecimal.valueOf((long) Math.floor(least / period.value()) + 1);
      BigDecimal time = count.multiply(new BigDecimal(period.value()));
      next = Math.min(next, time.round(new MathContext(15)).doubleValue());
    }
    for (Located<Double> time : times.at()) {
      if (time.value() > least) {
        next = Math.min(next, time.value());
      }
    }
    return next >= until * (1 - SAME) ? until : next;
  }

  /** The least whole power of a factor that is not below a time. */
  static double powerFrom(double factor, double time) {
    double power = Math.ceil(StrictMath.log(time) / StrictMath.log(factor) - 1e-9);
    double exact = Math.max(Double.MIN_NORMAL, Math.min(StrictMath.pow(factor, power), 1e308));
    double plain = rounded(exact, 6);
    return Math.abs(plain - exact) < 1e-13 * exact ? plain : exact;
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }
}
