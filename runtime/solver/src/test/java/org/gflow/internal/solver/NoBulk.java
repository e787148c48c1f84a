package org.gflow.internal.solver;

import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.model.Block;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Domain;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.Singularity;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.Weights;

/** F = 0. */
final class NoBulk implements PointwiseTerms, Loops {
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
  public Stepper stepper(Scheme scheme) {
    return new Stepper() {
      @Override
      public Weights weights(double w) {
        return switch (scheme) {
          case CN -> new Weights(0.5, 1, 0, w / 2, 1, 0);
          case BDF2 -> new Weights(1, (1 + 2 * w) / (1 + w), w * w / (1 + w), w, 0.75, -0.25);
          default -> new Weights(1, 1, 0, 0, 0.5, -0.5);
        };
      }

      @Override
      public void slope(Block block, double w) {}
    };
  }

  @Override
  public Loops loops() {
    return this;
  }

  @Override
  public VectorLoops vectorLoops() {
    return null;
  }

  @Override
  public void increment(Block block, double s) {}

  @Override
  public void curvature(Block block, double[] w) {}

  @Override
  public void mobility(Block block, double reach) {}
}
