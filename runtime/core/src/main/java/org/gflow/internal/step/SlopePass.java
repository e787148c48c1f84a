package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.gflow.Scheme;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.JetOperator;
import org.gflow.internal.state.PointLoops;
import org.gflow.internal.state.Shift;
import org.jspecify.annotations.Nullable;

/** The pass that sends F′ toward the modes, freezes the varying mobilities, and bounds F″ at φⁿ. */
public final class SlopePass {
  /** Adds to the slopes in the jets, on one tile. */
  public interface Force {
    void add(Points tile, List<? extends Span> slopes);
  }

  private static final Force NO_FORCE = (tile, slopes) -> {};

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
    return run(now, null, null, scheme, w, withCurvature, NO_FORCE, out);
  }

  public Slope atState(Accepted now, boolean withCurvature, JetChannels out) {
    return run(now, null, null, Scheme.EULER, 0, withCurvature, NO_FORCE, out);
  }

  /** At φⁿ + p, for the p that a pass over the modes has spread on the same channels. */
  public Slope after(Accepted now, Increment increment, JetChannels channels) {
    // BDF2 with equal steps extrapolates by the whole of what it is given as the last step.
    if (model.nesting.isEmpty()) {
      return run(now, increment, channels, Scheme.BDF2, 1, false, NO_FORCE, channels);
    }
    receive(now, increment, channels);
    return at(now, increment, NO_FORCE, channels);
  }

  /** Brings an increment without q to the points, nested jets and all. */
  public void receive(Accepted now, Increment increment, JetChannels channels) {
    increment.receive(channels, null, List.of(), tile -> {});
    model.nesting.follow(now, increment, 0, false);
  }

  /** At φⁿ + p, for a p that is at the points already. A force is added to F′. */
  public Slope at(Accepted now, Increment increment, Force force, JetChannels out) {
    return run(now, increment, null, Scheme.BDF2, 1, false, force, out);
  }

  /** Sends a force alone, in place of F′. */
  public void send(Shift at, Force force, JetChannels out) {
    if (model.nesting.isEmpty()) {
      deliver(at, null, force, out);
    } else {
      deliverNested(force, slopes -> model.nesting.pullBack(at, slopes, false, new double[0]), out);
    }
  }

  /** {@code arriving} are the channels that the increment is yet to come in on. */
  private Slope run(
      Accepted now,
      @Nullable Increment increment,
      @Nullable JetChannels arriving,
      Scheme scheme,
      double w,
      boolean withCurvature,
      Force force,
      JetChannels out) {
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
    Force energy = (tile, slopes) -> {
      PointLoops.Call call = model.loops.on(tile);
      for (int j = 0; j < jets; j++) {
        call.bind(call.block.state[j], now.jet(tile, j));
        call.bind(
            call.block.lastStep[j], increment == null ? now.lastStep(tile, j) : increment.jetP(j));
        call.bind(call.block.slope[j], slopes.get(j));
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
      force.add(tile, slopes);
    };
    double[] curvatures = new double[jets];
    Shift at = increment == null ? Shift.extrapolation(now, reach) : Shift.trial(now, increment, 0);
    Runnable bound = () -> Arrays.setAll(
        curvatures, j -> weights[j] == 0 ? 0 : tally.largest(j) / (weights[j] * weights[j]));
    if (model.nesting.isEmpty()) {
      deliver(at, arriving, energy, out);
      bound.run();
    } else {
      deliverNested(
          energy,
          slopes -> {
            bound.run();
            model.nesting.pullBack(at, slopes, true, withCurvature ? curvatures : new double[0]);
          },
          out);
    }
    return new Slope(mobility.finish() && tally.sum(jets) == 0, mobility, curvatures);
  }

  /** The slopes are whole arrays, between their writing and their sending. */
  private void deliverNested(Force writer, Consumer<List<Lease>> between, JetChannels out) {
    try (Loans loans = new Loans()) {
      List<Lease> slopes =
          model.jets.stream().map(jet -> loans.keep(model.space.leasePoints())).toList();
      model.space.overPoints(tile -> write(tile, writer, slopes));
      between.accept(slopes);
      model.space.overPoints(List.of(), out.inEnergy, tile -> send(tile, slopes, out));
    }
  }

  /** Writes the slopes and sends them, in one pass. */
  private void deliver(Shift at, @Nullable JetChannels arriving, Force writer, JetChannels out) {
    Consumer<Points> work = tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> slopes = new ArrayList<>();
        for (int j = 0; j < model.jets.size(); j++) {
          slopes.add(scratch.keep(tile.scratch()));
        }
        write(tile, writer, slopes);
        send(tile, slopes, out);
      }
    };
    if (arriving == null) {
      model.space.overPoints(List.of(), out.inEnergy, work);
    } else {
      Objects.requireNonNull(at.increment()).receive(arriving, null, out.inEnergy, work);
    }
  }

  /** F's loop leaves out the jets that only a density depends on. */
  private void write(Points tile, Force writer, List<? extends Span> slopes) {
    if (model.hasDensities()) {
      slopes.forEach(slope -> tile.fill(slope, 0));
    }
    writer.add(tile, slopes);
  }

  private void send(Points tile, List<? extends Span> slopes, JetChannels out) {
    for (int j = 0; j < slopes.size(); j++) {
      JetOperator jet = model.jets.get(j);
      if (jet.spec.inEnergy() && !jet.isNested()) {
        out.send(tile, j, slopes.get(j));
      }
    }
  }
}
