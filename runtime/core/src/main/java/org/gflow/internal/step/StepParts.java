package org.gflow.internal.step;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.InitialState;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Discretization;

/** What every scheme of a run works with. */
public final class StepParts {
  public final Discretization model;
  public final Formulas formulas;
  public final Observables observables;
  public final Forcing forcing;
  public final Singularities singularities;
  public final Stabilizer stabilizer;
  public final Curvature curvature;
  public final Stability stability;
  public final Mobilities mobilities;
  public final Reactions reactions;
  public final Constraints constraints;
  public final SlopePass slopes;
  public final Guard guard;

  /** Makes the energy's series in a step; it is kept for the sake of the JIT's warm-up. */
  public final EnergySeries.Maker series;

  public StepParts(
      Discretization model, Settings settings, Path folder, Consumer<String> warnings) {
    this.model = model;
    mobilities = new Mobilities(model);
    slopes = new SlopePass(model, mobilities);
    series = new EnergySeries.Maker(model);
    observables = new Observables(model, slopes, series);
    formulas = new Formulas(model, observables::writePotential, folder, warnings, settings.seed());
    InitialState.loadCoefficients(formulas);
    stabilizer = new Stabilizer(model, settings);
    forcing = new Forcing(model, formulas);
    singularities = new Singularities(model);
    curvature = new Curvature(model, slopes);
    stability = new Stability(model, slopes, curvature, formulas);
    reactions = new Reactions(model, formulas);
    constraints = new Constraints(model, slopes);
    guard = new Guard(
        model,
        mobilities,
        singularities,
        forcing.isPresent() || model.terms.isTimed() || constraints.areTimed());
  }
}
