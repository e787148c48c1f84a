package org.gflow.internal.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.implicit.FieldSize;
import org.gflow.internal.state.Accepted;

/**
 * The sizes that each field's errors are measured against. Only round-off depends on a constant that
 * is added to a field.
 */
final class Yardsticks {
  /** A field that fades counts as this share of its largest size; one that grows, as far less. */
  private static final double FADED = 1e-5, SEED = 1e-10;

  /** A field that began uniform has no scale of its own, and borrows this share of the others'. */
  private static final double BORROWED = 1e-6;

  private static final double ROUND_OFF = 1e-14;

  /** A rate is too slow to matter if it moves a field by this share in the whole run. */
  private static final double IMPERCEPTIBLE = 1e-7;

  private final Accepted now;
  private final double until;

  /** For each field, its largest squared size so far, and 1 if it began uniform. */
  private final double[] scales;

  /** For each field, its first mean, and its largest rate so far. */
  private final double[] origins;

  Yardsticks(Accepted now, double until) {
    this.now = now;
    this.until = until;
    double[] means = now.means();
    scales = new double[2 * means.length];
    origins = new double[2 * means.length];
    for (int f = 0; f < means.length; f++) {
      double spread = now.deviation(now.model.fields.get(f));
      boolean uniform = spread <= ROUND_OFF * Math.abs(means[f]);
      scales[2 * f] = uniform ? 0 : spread * spread;
      scales[2 * f + 1] = uniform ? 1 : 0;
      origins[2 * f] = means[f];
    }
  }

  /** Takes note of a step that was accepted. */
  void record(List<Motion> motions, double h) {
    for (int f = 0; f < motions.size(); f++) {
      double size = extent(f, motions.get(f));
      scales[2 * f] = Math.max(scales[2 * f], size * size);
      origins[2 * f + 1] = Math.max(origins[2 * f + 1], motions.get(f).change() / h);
    }
  }

  /**
   * The size of each field in the present state, as if it grew. A faded field that was solved more loosely than it is then
   * measured would ring, and hold the steps at the limit of an explicit scheme.
   */
  List<FieldSize> sizes() {
    List<Motion> motions = Motion.ofState(now);
    List<FieldSize> sizes = new ArrayList<>();
    for (int f = 0; f < motions.size(); f++) {
      sizes.add(new FieldSize(
          ofSpread(f, motions, SEED),
          motions.get(f).whole(),
          ROUND_OFF * largest(f, motions.get(f))));
    }
    return sizes;
  }

  /** Whether a field has been uniform and still so far. */
  boolean isBlank(int field) {
    return scales[2 * field] == 0;
  }

  /** What an error about the mean is measured against: the field's size about its mean. */
  double ofSpread(int field, List<Motion> motions) {
    return ofSpread(field, motions, motions.get(field).spreads() ? SEED : FADED);
  }

  private double ofSpread(int field, List<Motion> motions, double leastShare) {
    Motion own = motions.get(field);
    double largest = largest(field, own);
    double floor = leastShare * largest;
    for (int f = 0; scales[2 * field + 1] != 0 && f < motions.size(); f++) {
      floor = Math.max(floor, BORROWED * largest(f, motions.get(f)));
    }
    return Math.max(own.spread(), floor);
  }

  /** What an error in the mean is measured against: that, or how far the mean has moved. */
  double ofMean(int field, List<Motion> motions) {
    return Math.max(ofSpread(field, motions), extent(field, motions.get(field)));
  }

  /** The larger of a field's size about its mean and its mean's way, now or at any time before. */
  double largest(int field, Motion motion) {
    return Math.max(Math.sqrt(scales[2 * field]), extent(field, motion));
  }

  static double roundOff(Motion motion) {
    return ROUND_OFF * motion.whole();
  }

  /** The rate that rounding may leave a field at rest with. */
  double restingRate(int field, Motion motion) {
    // A uniform field has one F″, which the stabiliser suits, so it stands still only at rest.
    if (Math.max(motion.spread(), motion.change()) <= roundOff(motion) && motion.mean() != 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(ROUND_OFF * origins[2 * field + 1], IMPERCEPTIBLE * motion.whole() / until);
  }

  void save(StateSink sink) throws IOException {
    sink.put("scales", scales);
    sink.put("origins", origins);
  }

  /** Without stored origins, those of the restored state stay. */
  void restore(StateSource source) throws IOException {
    source.get("scales", scales);
    source.getIfPresent("origins", origins);
  }

  private double extent(int field, Motion motion) {
    return Math.max(motion.spread(), Math.abs(motion.mean() - origins[2 * field]));
  }
}
