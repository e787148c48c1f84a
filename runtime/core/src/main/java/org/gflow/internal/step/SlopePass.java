package org.gflow.internal.step;

import java.util.List;
import java.util.function.Consumer;
import org.gflow.Scheme;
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

/** The pass that sends F′ toward the modes, freezes the varying mobilities, and bounds F″ at φⁿ. */
public final class SlopePass {
  private final Discretization model;
  private final Mobilities mobilities;
  private final JitWarmUp slopeWarmUp = new JitWarmUp();
  private final JitWarmUp curvatureWarmUp = new JitWarmUp();

  SlopePass(Discretization model, Mobilities mobilities) {
    this.model = model;
    this.mobilities = mobilities;
  }

  /** At a scheme's extrapolation for the step ratio w. */
  Slope atExtrapolation(
      Accepted now, Scheme scheme, double w, boolean withCurvature, JetChannels out) {
    return run(now, null, scheme, w, withCurvature, out);
  }

  public Slope atState(Accepted now, boolean withCurvature, JetChannels out) {
    return run(now, null, Scheme.EULER, 0, withCurvature, out);
  }

  /** At φⁿ + p, for the p that a pass over the modes has spread on the same channels. */
  public Slope after(Accepted now, Increment increment, JetChannels channels) {
    // BDF2 with equal steps extrapolates by the whole of what it is given as the last step.
    return run(now, increment, Scheme.BDF2, 1, false, channels);
  }

  private Slope run(
      Accepted now,
      @Nullable Increment increment,
      Scheme scheme,
      double w,
      boolean withCurvature,
      JetChannels channels) {
    int jets = model.jets.size();
    double[] weights = new double[jets];
    for (int j = 0; j < jets; j++) {
      weights[j] = model.jets.get(j).weight();
    }
    double reach = model.loops.scalar.stepper(scheme).weights(w).reach();
    PointLoops.Work curvature = (block, code) -> code.loops().curvature(block, weights);
    PointLoops.Work slope = (block, code) -> {
      code.stepper(scheme).extrapolate(block, w);
      if (block.mobility.length > 0) {
        code.loops().mobility(block, reach);
      }
    };
    FrozenMobility mobility = new FrozenMobility(mobilities);
    // A slot for each jet's curvature, and one for the points outside the domain.
    Tally tally = model.space.tally(jets + 1);
    Consumer<Points> work = tile -> {
      try (Loans scratch = new Loans()) {
        PointLoops.Call call = model.loops.on(tile);
        Span[] slopes = new Span[jets];
        for (int j = 0; j < jets; j++) {
          slopes[j] = scratch.keep(tile.scratch());
          call.bind(call.block.state[j], now.jet(tile, j));
          call.bind(
              call.block.lastStep[j],
              increment == null ? now.lastStep(tile, j) : increment.jetP(j));
          call.bind(call.block.slope[j], slopes[j]);
        }
        for (int i = 0; i < mobility.values.size(); i++) {
          call.bind(call.block.mobility[i], mobility.values.get(i));
        }
        if (withCurvature) {
          double[] largest = call.run(curvatureWarmUp, curvature);
          for (int j = 0; j < jets; j++) {
            tally.raise(tile, j, largest[j]);
          }
        }
        tally.add(tile, jets, call.run(slopeWarmUp, slope)[0]);
        mobility.clip(tile);
        for (int j = 0; j < jets; j++) {
          if (model.jets.get(j).spec.inEnergy()) {
            channels.send(tile, j, slopes[j]);
          }
        }
      }
    };
    if (increment == null) {
      model.space.overPoints(List.of(), channels.inEnergy, work);
    } else {
      increment.receive(channels, null, channels.inEnergy, work);
    }
    double[] curvatures = new double[jets];
    for (int j = 0; j < jets; j++) {
      curvatures[j] = weights[j] == 0 ? 0 : tally.largest(j) / (weights[j] * weights[j]);
    }
    return new Slope(mobility.finish() && tally.sum(jets) == 0, mobility, curvatures);
  }
}
