package org.gflow.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.model.Block;
import org.gflow.internal.model.Domain;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.ModeBlock;
import org.gflow.internal.model.ModeSums;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;

/** F = 0, with the schemes written out by hand, and one formula: twice its input. */
final class NoTerms implements PointwiseTerms, Loops {
  @Override
  public List<Jet> jets() {
    return List.of();
  }

  @Override
  public List<Located<Formula>> coefficients() {
    return List.of();
  }

  @Override
  public List<Domain> domains() {
    return List.of();
  }

  @Override
  public List<Singularity> singularities() {
    return List.of();
  }

  @Override
  public int degree() {
    return 1;
  }

  @Override
  public boolean isPolynomial() {
    return true;
  }

  @Override
  public int mobilities() {
    return 0;
  }

  @Override
  public int spares() {
    return 0;
  }

  @Override
  public int inputs() {
    return 1;
  }

  @Override
  public Stepper stepper(Scheme scheme) {
    return new LinearStepper(scheme);
  }

  @Override
  public Loops loops() {
    return this;
  }

  @Override
  public Loops vectorLoops() {
    return null;
  }

  @Override
  public void increment(Block block, double s) {}

  @Override
  public void curvature(Block block, double[] w) {}

  @Override
  public void mobility(Block block, double reach) {}

  @Override
  public void formula(Block block, int which) {
    for (int i = 0; i < block.length; i++) {
      block.result.data[block.result.offset + i] = 2 * at(block.input[0], i);
    }
  }

  private static double at(Span span, int i) {
    return span.data[span.offset + i];
  }

  /** There is no F′ for η to multiply, so q is 0 and there is no root. */
  private record LinearStepper(Scheme scheme) implements Stepper {
    @Override
    public Weights weights(double w) {
      return switch (scheme) {
        case CN -> new Weights(0.5, 1, 0, w / 2, 1, 0);
        case BDF2 -> new Weights(1, (1 + 2 * w) / (1 + w), w * w / (1 + w), w, 0.75, -0.25);
        default -> new Weights(1, 1, 0, 0, 0.5, -0.5);
      };
    }

    @Override
    public void extrapolate(Block block, double w) {}

    @Override
    public void stabilize(ModeBlock block) {
      Arrays.fill(
          block.stabilizer.data,
          block.stabilizer.offset,
          block.stabilizer.offset + block.length,
          0);
    }

    @Override
    public void solve(ModeBlock m) {
      Weights w = weights(m.w);
      for (int i = 0; i < m.length; i++) {
        double last = at(m.lastStep, i) + m.lastS * at(m.lastQ, i);
        double u = at(m.state, i) + m.behind * last;
        double linear = at(m.linear, i);
        double mobility = at(m.mobility, i);
        double known =
            w.c() / m.h * last + (m.forced ? at(m.forcing, i) : 0) - mobility * linear * u;
        double p = known / (w.a() / m.h + w.theta() * mobility * linear);
        m.lastStep.data[m.lastStep.offset + i] = last;
        m.state.data[m.state.offset + i] = u;
        m.p.data[m.p.offset + i] = p;
        m.q.data[m.q.offset + i] = 0;
        m.sums[5] += linear * (u + p / 2) * p;
        m.sums[8] += mobility * Math.pow(linear * (u + w.theta() * p), 2);
        m.sums[11] += linear * u * u / 2;
      }
    }

    @Override
    public double[] etaPolynomial(double w, double s, double[] f, double lastRise, ModeSums sums) {
      return new double[3];
    }
  }
}
