package org.gflow.internal.sweep;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gflow.ModelException;
import org.gflow.internal.files.Numbers;

/** The time that each run of a sweep is to reach. It may be varied, or depend on a parameter. */
final class EndTimes {
  private final SweepDesign sweep;
  private final Map<String, Double> known = new ConcurrentHashMap<>();

  EndTimes(SweepDesign sweep) {
    this.sweep = sweep;
  }

  /** NaN for a combination that the solver will refuse. */
  double of(Combination combination) {
    return known.computeIfAbsent(combination.name(), name -> find(combination));
  }

  private double find(Combination combination) {
    String given = combination.applyTo(sweep.flags()).text(Manifest.UNTIL);
    if (given != null) {
      return Numbers.parse(given);
    }
    try {
      return sweep.plan(combination, Long.MAX_VALUE).settings().until();
    } catch (ModelException refused) {
      return Double.NaN;
    }
  }
}
