package org.gflow.internal.step;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.model.Singularity.Nature;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Shift;
import org.jspecify.annotations.Nullable;

/** Finds which of a model's poles, edges and kinks a step runs into. */
public final class Singularities {
  /** A score for the loaded points of a segment. */
  private interface Scan {
    double score(Probe probe, int singularity, Points tile, int at, int count);
  }

  /** One thread's segment, and room for the distances at three places along it. */
  @SuppressWarnings("ArrayRecordComponent") // They are scratch space.
  private record Probe(Segment segment, double[] start, double[] middle, double[] end) {}

  /** A distance that falls to this share of its ends in mid-step may touch zero. */
  private static final double DIP = 0.1;

  /** F has a pole if it changes no less over each of this many ever shorter stretches. */
  private static final int STRETCHES = 5;

  /** A singularity is near if its distance somewhere is under this share of the largest. */
  private static final double NEAR = 1e-3;

  private final Space space;
  private final List<Singularity> all;
  private final Probe[] probes;
  private final Tally tally;

  Singularities(Discretization model) {
    space = model.space;
    all = model.terms.singularities();
    probes = new Probe[all.isEmpty() ? 0 : space.workers()];
    for (int worker = 0; worker < probes.length; worker++) {
      int n = Segment.CAPACITY;
      probes[worker] = new Probe(new Segment(model), new double[n], new double[n], new double[n]);
    }
    tally = space.tally(all.size());
  }

  /** A pole, or a gap in a domain, that lies on the way. No solution crosses one. */
  @Nullable
  Singularity jumped(Shift way) {
    return all.isEmpty()
        ? null
        : highest(scan(way, EnumSet.of(Nature.POLE, Nature.CURVED_EDGE), this::jumps), 0);
  }

  /** What a trial step ran into, if it left a domain or passed a pole. */
  public @Nullable Singularity overstepped(Accepted now, Increment increment) {
    Shift way = Shift.trial(now, increment, 0);
    Singularity edge =
        highest(scan(way, EnumSet.of(Nature.EDGE, Nature.CURVED_EDGE), this::exits), 0);
    return edge != null ? edge : jumped(way);
  }

  /**
   * The kink at which a trial step meets most of F's change of slope.
   *
   * @param turning whether to count only the points that turn back, and so are stuck at it
   */
  public @Nullable Singularity kink(Accepted now, Increment increment, boolean turning) {
    Shift way = Shift.trial(now, increment, 0);
    Set<Nature> kinks = EnumSet.of(Nature.KINK, Nature.TIP);
    double[] scores = scan(way, kinks, (probe, which, tile, at, count) -> {
      probe.segment.load(tile, at, count, Shift.extrapolation(now, -1));
      probe.segment.distances(which, 1, count, probe.middle);
      probe.segment.load(tile, at, count, way);
      return jolts(probe, which, count, turning);
    });
    if (highest(scores, 0) == null) {
      return null;
    }
    double[] everywhere = scan(
        way,
        kinks,
        (probe, which, tile, at, count) -> scores[which] == 0
            ? 0
            : probe.segment.slope(0, count, 1) - probe.segment.slope(0, count, 0));
    return highest(scores, Arrays.stream(everywhere).map(Math::abs).max().orElse(0) / 2);
  }

  /** The edge, pole or tip that the present state is very close to, where F″ is then large. */
  public @Nullable Singularity nearest(Accepted now) {
    return nearest(now, EnumSet.complementOf(EnumSet.of(Nature.KINK)));
  }

  /** The pole or edge that a trial step closes in on, by a good share of the distance that is left. */
  public @Nullable Singularity approached(Accepted now, Increment increment) {
    Set<Nature> barriers = EnumSet.of(Nature.EDGE, Nature.CURVED_EDGE, Nature.POLE);
    return highest(scan(Shift.trial(now, increment, 0), barriers, this::approaches), 0);
  }

  public boolean isNearAnEdge(Accepted now) {
    return nearest(now, EnumSet.of(Nature.EDGE, Nature.CURVED_EDGE, Nature.POLE)) != null;
  }

  private @Nullable Singularity nearest(Accepted now, Set<Nature> sharp) {
    double[] closeness = largest(now, sharp, distance -> 1 / Math.abs(distance));
    double[] reach = largest(now, sharp, Math::abs);
    Arrays.setAll(closeness, which -> closeness[which] * reach[which]);
    return highest(closeness, 1 / NEAR);
  }

  private double jumps(Probe probe, int which, Points tile, int at, int count) {
    probe.segment.distances(which, 0, count, probe.start);
    probe.segment.distances(which, 0.5, count, probe.middle);
    probe.segment.distances(which, 1, count, probe.end);
    for (int i = 0; i < count; i++) {
      double side = probe.start[i] < 0 ? -1 : 1;
      double a = side * probe.start[i];
      double m = side * probe.middle[i];
      double b = side * probe.end[i];
      // The parabola through the three is a + slope λ + bend λ².
      double bend = 2 * (a - 2 * m + b);
      double slope = b - a - bend;
      boolean dips =
          slope < 0 && -slope < 2 * bend && a - slope * slope / (4 * bend) < DIP * Math.min(a, b);
      if (a > 0 && (m <= 0 || b <= 0 || dips) && isBlocked(probe.segment, which, i, side, m, b)) {
        return 1;
      }
    }
    return 0;
  }

  private boolean isBlocked(
      Segment segment, int which, int point, double side, double m, double b) {
    double beyond = m <= 0 ? 0.5 : b <= 0 ? 1 : lowest(segment, which, point, side);
    double distance = side * segment.distance(which, point, beyond);
    if (all.get(which).nature() == Nature.CURVED_EDGE && distance < 0) {
      return true;
    }
    return diverges(segment, point, distance > 0 ? beyond : segment.crossing(which, point, beyond));
  }

  private static double lowest(Segment segment, int which, int point, double side) {
    double low = 0;
    double high = 1;
    for (int i = 0; i < 60; i++) {
      double third = (high - low) / 3;
      if (side * segment.distance(which, point, low + third)
          < side * segment.distance(which, point, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return low;
  }

  /** Each stretch is a quarter of the last. A logarithm changes as much over each, and a pole more. */
  private static boolean diverges(Segment segment, int point, double place) {
    double before = segment.density(point, 0);
    double lastChange = 0;
    int run = 0;
    for (int k = 1; k <= 20 && run < STRETCHES; k++) {
      double value = segment.density(point, place * (1 - Math.scalb(1.0, -2 * k)));
      double change = value - before;
      run = change * lastChange > 0 && change / lastChange >= 0.9 ? run + 1 : 0;
      before = value;
      lastChange = change;
    }
    return run == STRETCHES;
  }

  private double exits(Probe probe, int which, Points tile, int at, int count) {
    probe.segment.distances(which, 1, count, probe.end);
    int outside = 0;
    for (int i = 0; i < count; i++) {
      outside += probe.end[i] <= 0 ? 1 : 0;
    }
    return outside;
  }

  private double approaches(Probe probe, int which, Points tile, int at, int count) {
    probe.segment.distances(which, 0, count, probe.start);
    probe.segment.distances(which, 1, count, probe.end);
    int closing = 0;
    for (int i = 0; i < count; i++) {
      closing += Math.abs(probe.end[i] - probe.start[i]) > DIP * Math.abs(probe.start[i]) ? 1 : 0;
    }
    return closing;
  }

  /** The probe's middle holds the distances of a step ago. */
  private double jolts(Probe probe, int which, int count, boolean turning) {
    Segment segment = probe.segment;
    segment.distances(which, 0, count, probe.start);
    segment.distances(which, 1, count, probe.end);
    boolean tip = all.get(which).nature() == Nature.TIP;
    double total = 0;
    for (int i = 0; i < count; i++) {
      double a = probe.start[i];
      double b = probe.end[i];
      double earlier = probe.middle[i];
      boolean touches = tip ? Math.abs(b - a) > 0.2 * (a + b) : a * b <= 0 && a != b;
      // A point that is stuck may take several steps to come back; it has just turned, or does now.
      boolean turns = tip || a * earlier <= 0 || Math.abs(a - earlier) > Math.abs(a);
      if (touches && (turns || !turning)) {
        total += tip ? bendOf(segment, i, 0, 1) : jumpOf(segment, which, i);
      }
    }
    return total;
  }

  /** How much F or its slope jumps at a kink; 0 if both are continuous, as for max(0, u)². */
  private static double jumpOf(Segment segment, int which, int point) {
    double place = segment.crossing(which, point, 1);
    double near = bendOf(segment, point, place - 0.01, place + 0.01);
    return near >= bendOf(segment, point, place - 0.5, place + 0.5) / 2 ? near : 0;
  }

  /** The change of F's slope over a stretch, and the change of F that its slopes do not explain. */
  private static double bendOf(Segment segment, int point, double from, double to) {
    double first = segment.slope(point, 1, from);
    double last = segment.slope(point, 1, to);
    double before = segment.density(point, from);
    double rise = segment.density(point, to) - before - (to - from) * (first + last) / 2;
    double bend = Math.abs(last - first) + Math.max(0, Math.abs(rise) - 1e-12 * Math.abs(before));
    return Double.isFinite(bend) ? bend : 0;
  }

  private double[] largest(Accepted now, Set<Nature> natures, DoubleUnaryOperator ofDistance) {
    overSegments(Shift.extrapolation(now, 0), natures, true, (probe, which, tile, at, count) -> {
      probe.segment.distances(which, 0, count, probe.start);
      return Arrays.stream(probe.start, 0, count).map(ofDistance).max().orElse(0);
    });
    return IntStream.range(0, all.size()).mapToDouble(tally::largest).toArray();
  }

  /** The total score of each singularity of the given natures. */
  private double[] scan(Shift way, Set<Nature> natures, Scan scan) {
    overSegments(way, natures, false, scan);
    double[] totals = new double[all.size()];
    for (int which = 0; which < totals.length; which++) {
      totals[which] = tally.sum(which);
    }
    return totals;
  }

  private void overSegments(Shift way, Set<Nature> natures, boolean largest, Scan scan) {
    tally.clear();
    boolean any = false;
    for (Singularity singularity : all) {
      any |= natures.contains(singularity.nature());
    }
    if (!any) {
      return;
    }
    space.overPoints(tile -> {
      Probe probe = probes[tile.worker];
      for (int at = tile.at; at < tile.at + tile.length; at += Segment.CAPACITY) {
        int count = Math.min(Segment.CAPACITY, tile.at + tile.length - at);
        probe.segment.load(tile, at, count, way);
        for (int which = 0; which < all.size(); which++) {
          if (!natures.contains(all.get(which).nature())) {
            continue;
          }
          double score = scan.score(probe, which, tile, at, count);
          if (largest) {
            tally.raise(tile, which, score);
          } else {
            tally.add(tile, which, score);
          }
        }
      }
    });
  }

  private @Nullable Singularity highest(double[] scores, double above) {
    Singularity best = null;
    double bar = above;
    for (int which = 0; which < scores.length; which++) {
      if (scores[which] > bar) {
        bar = scores[which];
        best = all.get(which);
      }
    }
    return best;
  }
}
