package org.gflow.internal.vector;

import static org.gflow.internal.kernel.ModeSolve.CHANGE;
import static org.gflow.internal.kernel.ModeSolve.DISSIPATION;
import static org.gflow.internal.kernel.ModeSolve.ENERGY;
import static org.gflow.internal.kernel.ModeSolve.SHIFT;
import static org.gflow.internal.kernel.ModeSolve.WORK;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.gflow.internal.kernel.ModeSolve;
import org.gflow.internal.model.Span;

/** The loops of a {@link ModeSolve}. {@link ScalarArithmetic} has the same formulas, easier to read. */
final class VectorSolve {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = LANES.length();

  private VectorSolve() {}

  static void stabilize(ModeSolve m, int first, int count) {
    double ofH = m.weights.ofH();
    double ofL = m.weights.ofL();
    DoubleVector rate = DoubleVector.broadcast(LANES, 1 / m.h);
    for (int k = first; k < first + count; k += WIDTH) {
      DoubleVector linear = DoubleVector.fromArray(LANES, m.linear.data, m.linear.offset + k);
      DoubleVector least = DoubleVector.fromArray(
              LANES, m.curvature.data, m.curvature.offset + (k & m.curvatureMask))
          .mul(ofH)
          .add(linear.mul(ofL))
          .sub(rate.div(DoubleVector.fromArray(LANES, m.mobility.data, m.mobility.offset + k)));
      DoubleVector floor = linear.abs().sub(linear).mul(0.5);
      floor
          .blend(least, least.compare(VectorOperators.GT, floor))
          .intoArray(m.stabilizer.data, m.stabilizer.offset + k);
    }
  }

  /**
   * Writes p and q, and adds to each sum's lanes, without the factors that {@link #finish} supplies.
   * Where u is up to date, {@code lastQ} is a vector of zeros and its mask 0; a branch here would
   * have the JIT compile this twice.
   */
  static void solve(ModeSolve m, Span lastQ, int lastQMask, int at, int tableAt, int count) {
    DoubleVector theta = DoubleVector.broadcast(LANES, m.weights.theta());
    DoubleVector reach = DoubleVector.broadcast(LANES, m.weights.reach());
    DoubleVector rate = DoubleVector.broadcast(LANES, m.weights.a() / m.h);
    DoubleVector memory = DoubleVector.broadcast(LANES, m.weights.c() / m.h);
    DoubleVector lag = DoubleVector.broadcast(LANES, -m.weights.c() / m.weights.a());
    DoubleVector half = DoubleVector.broadcast(LANES, 0.5);
    DoubleVector minusOne = DoubleVector.broadcast(LANES, -1.0);
    DoubleVector lastS = DoubleVector.broadcast(LANES, m.s);
    DoubleVector behind = DoubleVector.broadcast(LANES, (double) -lastQMask);
    DoubleVector ofState = DoubleVector.broadcast(LANES, m.ofState);
    double[] lanes = m.lanes;
    DoubleVector work0 = DoubleVector.fromArray(LANES, lanes, WORK * WIDTH);
    DoubleVector work1 = DoubleVector.fromArray(LANES, lanes, (WORK + 1) * WIDTH);
    DoubleVector shift0 = DoubleVector.fromArray(LANES, lanes, SHIFT * WIDTH);
    DoubleVector shift1 = DoubleVector.fromArray(LANES, lanes, (SHIFT + 1) * WIDTH);
    DoubleVector shift2 = DoubleVector.fromArray(LANES, lanes, (SHIFT + 2) * WIDTH);
    DoubleVector change0 = DoubleVector.fromArray(LANES, lanes, CHANGE * WIDTH);
    DoubleVector change1 = DoubleVector.fromArray(LANES, lanes, (CHANGE + 1) * WIDTH);
    DoubleVector change2 = DoubleVector.fromArray(LANES, lanes, (CHANGE + 2) * WIDTH);
    DoubleVector loss0 = DoubleVector.fromArray(LANES, lanes, DISSIPATION * WIDTH);
    DoubleVector loss1 = DoubleVector.fromArray(LANES, lanes, (DISSIPATION + 1) * WIDTH);

    DoubleVector energy = DoubleVector.fromArray(LANES, lanes, ENERGY * WIDTH);
    for (int j = 0; j < count; j += WIDTH) {
      int i = at + j;
      int k = tableAt + j;
      DoubleVector s = DoubleVector.fromArray(
          LANES, m.stabilizer.data, m.stabilizer.offset + (k & m.stabilizerMask));
      DoubleVector linear = DoubleVector.fromArray(LANES, m.linear.data, m.linear.offset + k);
      DoubleVector mobility = DoubleVector.fromArray(LANES, m.mobility.data, m.mobility.offset + k);
      DoubleVector previous = DoubleVector.fromArray(
              LANES, lastQ.data, lastQ.offset + (i & lastQMask))
          .mul(lastS)
          .add(DoubleVector.fromArray(LANES, m.previous.data, m.previous.offset + i));
      DoubleVector u =
          previous.fma(behind, DoubleVector.fromArray(LANES, m.u.data, m.u.offset + i));
      DoubleVector slope = DoubleVector.fromArray(LANES, m.slope.data, m.slope.offset + i);
      DoubleVector f =
          DoubleVector.fromArray(LANES, m.forcing.data, m.forcing.offset + (i & m.forcingMask));

      DoubleVector shifted = linear.add(s);
      DoubleVector implicit = shifted.mul(theta);
      DoubleVector minusInverse = minusOne.div(implicit.fma(mobility, rate));
      DoubleVector force = slope.sub(s.mul(previous).mul(reach));
      DoubleVector v = u.mul(ofState);
      DoubleVector g = force.sub(s.mul(v));
      DoubleVector explicit = linear.fma(u, force);
      DoubleVector q = mobility.mul(g).mul(minusInverse);
      DoubleVector p = mobility.mul(explicit).sub(previous.fma(memory, f)).mul(minusInverse);
      previous.intoArray(m.previous.data, m.previous.offset + i);
      u.intoArray(m.u.data, m.u.offset + i);
      p.intoArray(m.p.data, m.p.offset + i);
      q.intoArray(m.q.data, m.q.offset + i);

      DoubleVector halfway = p.fma(half, u).mul(p);
      DoubleVector ahead = u.add(p).mul(q);
      DoubleVector square = q.mul(q);
      DoubleVector lagged = previous.mul(lag);
      work0 = g.fma(p.add(lagged), work0);
      work1 = g.fma(q, work1);
      shift0 = s.fma(v.sub(previous.mul(half)).fma(lagged, p.fma(half, v).mul(p)), shift0);
      shift1 = s.fma(v.add(p).mul(q), shift1);
      shift2 = s.fma(square, shift2);
      change0 = linear.fma(halfway, change0);
      change1 = linear.fma(ahead, change1);
      change2 = linear.fma(square, change2);
      energy = linear.mul(u).fma(u, energy);
      DoubleVector mu = implicit.fma(p, explicit);
      loss0 = mobility.mul(mu).fma(mu, loss0);
      loss1 = q.fma(mu, loss1);
    }
    work0.intoArray(lanes, WORK * WIDTH);
    work1.intoArray(lanes, (WORK + 1) * WIDTH);
    shift0.intoArray(lanes, SHIFT * WIDTH);
    shift1.intoArray(lanes, (SHIFT + 1) * WIDTH);
    shift2.intoArray(lanes, (SHIFT + 2) * WIDTH);
    change0.intoArray(lanes, CHANGE * WIDTH);
    change1.intoArray(lanes, (CHANGE + 1) * WIDTH);
    change2.intoArray(lanes, (CHANGE + 2) * WIDTH);
    loss0.intoArray(lanes, DISSIPATION * WIDTH);
    loss1.intoArray(lanes, (DISSIPATION + 1) * WIDTH);

    energy.intoArray(lanes, ENERGY * WIDTH);
  }

  /** Adds the totals, which are the first values of the lanes, to the sums. */
  static void finish(ModeSolve m) {
    // G times the slope of μ in s is −(a/h) q, which gives two of the dissipation's sums cheaply.
    double rate = m.weights.a() / m.h;
    m.lanes[DISSIPATION + 2] =
        m.weights.theta() * (m.lanes[CHANGE + 2] + m.lanes[SHIFT + 2]) + m.lanes[WORK + 1];
    for (int i = 0; i < ModeSolve.SUMS; i++) {
      double factor = switch (i) {
        case SHIFT + 2, CHANGE + 2, ENERGY -> 0.5;
        case DISSIPATION + 1 -> -2 * rate;
        case DISSIPATION + 2 -> -rate;
        default -> 1;
      };
      m.sums[i] += (i < CHANGE ? m.weights.a() : 1) * factor * m.lanes[i];
    }
  }
}
