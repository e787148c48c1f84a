package org.gflow.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.gflow.Scheme;
import org.gflow.Step;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.plot.Chart;
import org.gflow.internal.run.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a run of an example did.
 *
 * @param history the initial state, then each accepted step
 * @param snapshots one for each save time after the start
 * @param seconds the time spent stepping
 * @param stop why the run could not go on, if it ended early
 */
record Outcome(
    Example example,
    Plan plan,
    List<Step> history,
    List<Snapshot> snapshots,
    long rejected,
    double seconds,
    List<String> warnings,
    @Nullable String stop) {
  /** Round-off, as a share of the largest energy of the run, and of a field of order 1. */
  private static final double ROUND_OFF = 1e-12;

  Step last() {
    return history.get(history.size() - 1);
  }

  Snapshot end() {
    return snapshots.get(snapshots.size() - 1);
  }

  double[] column(ToDoubleFunction<Step> value) {
    return history.stream().mapToDouble(value).toArray();
  }

  /** Adds a column against time to a chart. The initial row, which has no step, is left out. */
  Chart plot(Chart chart, String name, ToDoubleFunction<Step> value) {
    double[] times = column(Step::time);
    times[0] = Double.NaN;
    return chart.line(name, times, column(value));
  }

  /** The share of the steps that found a root η. */
  double roots() {
    return history.stream().filter(step -> step.kind().equals("root")).count()
        / (history.size() - 1.0);
  }

  /** The largest rise of the energy in one step, over its largest size; 0 if it never rose. */
  double largestRise() {
    double[] energy = column(Step::energy);
    double rise = 0;
    double size = Math.abs(energy[0]);
    for (int i = 1; i < energy.length; i++) {
      rise = Math.max(rise, energy[i] - energy[i - 1]);
      size = Math.max(size, Math.abs(energy[i]));
    }
    return rise / size;
  }

  /** The farthest that the mean of a conserved field gets from its start, if there is such a field. */
  OptionalDouble meanDrift() {
    return plan.model().fields().stream()
        .filter(Outcome::isConserved)
        .mapToDouble(field -> meanDrift(field.name()))
        .max();
  }

  /** Where the run fell short of what gflow promises; empty if nowhere. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (stop != null) {
      faults.add("it stopped: " + stop);
    }
    boolean falls = plan.settings().scheme() != Scheme.SAV
        && plan.model().fields().stream().noneMatch(Outcome::isForced);
    if (falls && !(largestRise() <= ROUND_OFF)) {
      faults.add("its energy rose by a share of " + largestRise());
    }
    if (!(meanDrift().orElse(0) <= ROUND_OFF)) {
      faults.add("a conserved mean moved by " + meanDrift().orElseThrow());
    }
    return faults;
  }

  /** The history has the mode k = 0, so the snapshots are summed too: they have what a user gets. */
  private double meanDrift(String field) {
    double[] logged = column(step -> step.value("mean_" + field));
    DoubleStream summed = snapshots.stream()
        .mapToDouble(snapshot -> Arrays.stream(snapshot.field(field)).average().orElseThrow());
    return DoubleStream.concat(Arrays.stream(logged), summed)
        .map(mean -> Math.abs(mean - logged[0]))
        .max()
        .orElseThrow();
  }

  private static boolean isForced(FieldSpec field) {
    return field.forcing() != null || field.noise() != null;
  }

  private static boolean isConserved(FieldSpec field) {
    Mobility mobility = field.mobility();
    return !isForced(field)
        && !field.instant()
        && mobility.local() == Mobility.NONE
        && mobility.constant().at(0, 0, 0) == 0;
  }
}
