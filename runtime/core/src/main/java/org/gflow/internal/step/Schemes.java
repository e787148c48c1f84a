package org.gflow.internal.step;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.gflow.Scheme;
import org.gflow.internal.model.Bulk;
import org.gflow.internal.model.Span;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.GridWorkspace;
import org.gflow.internal.state.InitialState;
import org.gflow.internal.state.State;
import org.jspecify.annotations.Nullable;

/** Puts a model's schemes together on a {@link State}, and tries steps with them. */
public final class Schemes {
  public final GridWorkspace workspace;
  public final Present present;
  public final Auxiliary auxiliary;

  public final Singularities singularities;
  public final Curvature curvature;
  public final Stability stability;
  private final Mobilities mobilities;
  private final LinearSolve solve;
  private final Drag drag;
  private final Forcing forcing;
  private final MultiplierStep multiplier;
  private final @Nullable ExponentialStep exponential;

  /** {@code lanes} is the width of the model's vector loops, or 1 for its scalar ones. */
  public Schemes(
      State state,
      Bulk bulk,
      Settings settings,
      int lanes,
      Path folder,
      Consumer<String> warnings) {
    workspace = new GridWorkspace(state, this::readPotential, folder, warnings, settings.seed());
    mobilities = new Mobilities(state, bulk.mobilities());
    Span[] coefficients = InitialState.coefficients(bulk, state.space, workspace);
    Blocks blocks = new Blocks(state, bulk, lanes, coefficients, mobilities.values);
    Slope slope = new Slope(state, bulk, blocks, mobilities);
    Increment increment = new Increment(state, bulk, blocks, mobilities);
    Stabilizer stabilizer = new Stabilizer(state, settings.stabilizers());
    forcing = new Forcing(state, workspace, mobilities);
    singularities = new Singularities(state, bulk, coefficients);
    curvature = new Curvature(state, slope);
    stability = new Stability(state, bulk, slope, mobilities, curvature, workspace);
    drag = new Drag(state, mobilities);
    Guard guard = new Guard(state, bulk, increment, singularities, forcing.isPresent());
    present = new Present(state, slope, mobilities, increment);
    auxiliary = new Auxiliary(settings.savShift());
    solve = new LinearSolve(state, stabilizer, mobilities, forcing);
    multiplier = new MultiplierStep(bulk, slope, stabilizer, forcing, solve, increment, guard);
    exponential = settings.scheme() != Scheme.ETDRK4
        ? null
        : new ExponentialStep(state, slope, stabilizer, mobilities, forcing, increment, guard);
  }

  public boolean hasNoise() {
    return forcing.hasNoise();
  }

  /** The highest temperature of the noise on any field. */
  public double temperature() {
    return forcing.highestTemperature();
  }

  /** Whether the forcing of some field will yet change by over {@code rate} times that field's size. */
  public boolean forcingChanges(double time, double until, double rate) {
    return forcing.changes(time, until, rate);
  }

  /** The Krylov iterations since the last call. */
  public long takeIterations() {
    return mobilities.takeIterations();
  }

  /** How many times a field's largest mobility is its least, in the latest attempt. */
  public double mobilityRange(FieldState field) {
    return mobilities.range(field);
  }

  /** For each field, how far the latest attempt fell behind the true flow; see {@link Drag}. */
  public List<Drag.Loss> drag(Attempt attempt) {
    return drag.measure(
        attempt.h(),
        attempt.scheme() == Scheme.ETDRK4
            ? Objects.requireNonNull(exponential)::showDrag
            : solve::showDrag);
  }

  /** Leaves the trial increment in the state, which is otherwise unchanged. */
  public Trial attempt(Attempt attempt) {
    return switch (attempt.scheme()) {
      case EULER, CN, BDF2 -> multiplier.attempt(attempt);
      case SAV -> multiplier.attemptSav(attempt, auxiliary);
      case ETDRK4 -> attemptExponential(attempt, List.of());
    };
  }

  /** A step of ETDRK4 that also writes each field's second-order increment. */
  public Trial attemptExponential(Attempt attempt, List<Span> lowerOrder) {
    return Objects.requireNonNull(exponential).attempt(attempt, lowerOrder);
  }

  /** Sets SAV's variable from the initial state. */
  public void startSav(double h) {
    multiplier.startSav(h, auxiliary);
  }

  private void readPotential(FieldState field, double[] into) {
    present.readPotential(field, into);
  }
}
