package org.gflow.internal.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.SaveTimes;

/** The times at which a run takes a snapshot. */
public final class SaveSchedule {
  private static final int MOST_SNAPSHOTS = 1_000_000;

  /** Times that differ by less than this share are one time, reached by two roundings. */
  private static final double SAME = 1e-12;

  private final SaveTimes times;
  private final double until;

  public SaveSchedule(SaveTimes times, double until) {
    this.times = times;
    this.until = until;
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
    double next = until;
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
}
