package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.Scheme;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Primer;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.model.VectorLoops;
import org.gflow.internal.state.JetState;
import org.gflow.internal.state.State;

/**
 * The pass over the points that opens a step: it sends F′(φ*) toward the modes, freezes the varying
 * mobilities at φ*, and bounds the Hessian of F at φⁿ.
 */
final class Slope {
  private final State state;
  private final Bulk bulk;
  private final Blocks blocks;
  private final Mobilities mobilities;
  private final List<Channel> inEnergy = new ArrayList<>();
  private final List<Channel> all = new ArrayList<>();
  private final double[] weights;
  private final Primer slopePrimer = new Primer();
  private final Primer curvaturePrimer = new Primer();

  /** A slot for each jet's curvature, and one for the points outside the domain. */
  private final Tally tally;

  Slope(State state, Bulk bulk, Blocks blocks, Mobilities mobilities) {
    this.state = state;
    this.bulk = bulk;
    this.blocks = blocks;
    this.mobilities = mobilities;
    weights = new double[state.jets.size()];
    for (JetState jet : state.jets) {
      all.add(jet.first);
      if (jet.spec.inEnergy()) {
        inEnergy.add(jet.first);
      }
    }
    tally = state.space.tally(weights.length + 1);
  }

  /** At the scheme's extrapolation for the step ratio w. False if that is outside the domain. */
  boolean sendAt(Stepper stepper, double w, boolean withCurvature) {
    return send(stepper, w, withCurvature, false);
  }

  boolean sendAtState() {
    return send(bulk.stepper(Scheme.EULER), 0, false, false);
  }

  /** At φⁿ + p, for the p that a pass over the modes has spread. */
  boolean sendAtTrial() {
    return send(bulk.stepper(Scheme.BDF2), 1, false, true);
  }

  /** The bound h_j that goes with |D_j|² in H. */
  double curvature(JetState jet) {
    return jet.weight == 0 ? 0 : tally.largest(jet.index) / (jet.weight * jet.weight);
  }

  private boolean send(Stepper stepper, double w, boolean withCurvature, boolean atTrial) {
    double reach = stepper.weights(w).reach();
    Blocks.Work curvature = (block, loops) -> loops.curvature(block, weights);
    Blocks.Work slope = (block, loops) -> {
      if (loops instanceof VectorLoops vector) {
        vector.slope(block, reach);
      } else {
        stepper.slope(block, w);
      }
      if (block.mobility.length > 0) {
        loops.mobility(block, reach);
      }
    };
    for (int j = 0; j < weights.length; j++) {
      weights[j] = state.jets.get(j).weight;
    }
    tally.clear();
    mobilities.beginFreezing();
    state.overPoints(atTrial ? all : List.of(), inEnergy, tile -> {
      for (int j = 0; atTrial && j < weights.length; j++) {
        tile.receive(all.get(j), state.jets.get(j).points.p);
      }
      if (withCurvature) {
        double[] largest = blocks.run(tile, false, curvaturePrimer, curvature).sums;
        for (int j = 0; j < weights.length; j++) {
          tally.raise(tile, j, largest[j]);
        }
      }
      tally.add(tile, weights.length, blocks.run(tile, atTrial, slopePrimer, slope).sums[0]);
      mobilities.freeze(tile);
      for (int j = 0; j < weights.length; j++) {
        if (state.jets.get(j).spec.inEnergy()) {
          tile.send(tile.scratch(j), all.get(j));
        }
      }
    });
    return mobilities.endFreezing() && tally.sum(weights.length) == 0;
  }
}
