package org.gflow.internal.step;

import java.util.List;
import java.util.function.IntFunction;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.PointLoops;
import org.jspecify.annotations.Nullable;

/**
 * ∫F at φⁿ + p + s q, as a polynomial in s about a centre. It is exact if F is a polynomial, and
 * otherwise a Taylor polynomial that one more pass makes about another centre.
 */
public final class EnergySeries {
  /** Sums series over the points. */
  public static final class Maker {
    private final Discretization model;
    private final JitWarmUp warmUp = new JitWarmUp();

    Maker(Discretization model) {
      this.model = model;
    }

    /** About s = 0, while it takes in the jets that a pass over the modes has spread. */
    public EnergySeries receive(
        Accepted now, Increment increment, JetChannels ofP, @Nullable JetChannels ofQ) {
      if (!model.nesting.isEmpty()) {
        increment.receive(ofP, ofQ, List.of(), tile -> {});
        model.nesting.follow(now, increment, 0, ofQ != null);
        return about(now, increment, 0);
      }
      Tally tally = model.space.tally(model.terms.degree() + 2);
      increment.receive(
          ofP, ofQ, List.of(), tile -> add(tile, now, increment::jetP, increment::jetQ, 0, tally));
      return series(0, tally);
    }

    public EnergySeries about(Accepted now, Increment increment, double centre) {
      double s = model.terms.isPolynomial() ? 0 : centre;
      Tally tally = model.space.tally(model.terms.degree() + 2);
      model.space.overPoints(tile -> add(tile, now, increment::jetP, increment::jetQ, s, tally));
      return series(s, tally).about(centre);
    }

    /** ∫F at φⁿ + reach d⁻. */
    double valueAhead(Accepted now, double reach) {
      return ahead(now, reach).value(0);
    }

    EnergySeries ahead(Accepted now, double reach) {
      Tally tally = model.space.tally(model.terms.degree() + 2);
      model.space.overPoints(tile -> {
        try (Loans scratch = new Loans()) {
          Span[] steps = new Span[model.jets.size()];
          for (int j = 0; j < steps.length; j++) {
            steps[j] = scratch.keep(tile.scratch());
            model.math.scale(tile, steps[j], reach, now.lastStep(tile, j));
          }
          add(tile, now, j -> steps[j], j -> steps[j], 0, tally);
        }
      });
      return series(0, tally);
    }

    private void add(
        Points tile,
        Accepted now,
        IntFunction<Span> p,
        IntFunction<Span> q,
        double s,
        Tally tally) {
      PointLoops.Call call = model.loops.on(tile);
      for (int j = 0; j < model.jets.size(); j++) {
        call.bind(call.block.state[j], now.jet(tile, j));
        call.bind(call.block.p[j], p.apply(j));
        call.bind(call.block.q[j], q.apply(j));
      }
      double[] parts = call.run(warmUp, (block, code) -> code.loops().increment(block, s));
      for (int i = 0; i < model.terms.degree() + 2; i++) {
        tally.add(tile, i, parts[i]);
      }
    }

    private EnergySeries series(double centre, Tally tally) {
      double[] rises = new double[model.terms.degree() + 1];
      for (int m = 0; m < rises.length; m++) {
        rises[m] = tally.sum(1 + m) * model.cellVolume;
      }
      return new EnergySeries(centre, tally.sum(0) * model.cellVolume, rises);
    }
  }

  final double centre;

  /** The coefficients of ∫[F(φⁿ + d) − F(φⁿ)], which has all the digits that subtracting would lose. */
  final double[] rises;

  private final double atCentre;

  private EnergySeries(double centre, double atCentre, double[] rises) {
    this.centre = centre;
    this.atCentre = atCentre;
    this.rises = rises;
  }

  /** The same polynomial about another centre, by Horner's scheme. */
  private EnergySeries about(double s) {
    if (s == centre) {
      return this;
    }
    double[] moved = rises.clone();
    for (int low = 0; low < moved.length; low++) {
      for (int m = moved.length - 2; m >= low; m--) {
        moved[m] += (s - centre) * moved[m + 1];
      }
    }
    return new EnergySeries(s, value(s), moved);
  }

  double value(double s) {
    return atCentre + beyondCentre(s);
  }

  double rise(double s) {
    return rises[0] + beyondCentre(s);
  }

  private double beyondCentre(double s) {
    double sum = 0;
    // At the centre itself, a derivative that is infinite there must not matter.
    for (int m = rises.length - 1; m >= 1 && s != centre; m--) {
      sum = (sum + rises[m]) * (s - centre);
    }
    return sum;
  }
}
