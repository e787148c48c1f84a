package org.gflow.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.gflow.Backend;
import org.gflow.Flux;
import org.gflow.ModelException;
import org.gflow.RunException;
import org.gflow.Scheme;
import org.gflow.internal.control.Advice;
import org.gflow.internal.control.Columns;
import org.gflow.internal.control.PowerSpectrum;
import org.gflow.internal.control.Resolution;
import org.gflow.internal.control.Rest;
import org.gflow.internal.control.Shells;
import org.gflow.internal.control.StepControl;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.formula.GivenStart;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.formula.InitialState;
import org.gflow.internal.formula.WorstPoint;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.kernel.PortableKernels;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.kernel.VectorModule;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.settings.Settings;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.step.Integrator;
import org.gflow.internal.step.StepParts;
import org.gflow.internal.step.Verdict;
import org.jspecify.annotations.Nullable;

/** A {@link Run}: it puts the state, the scheme and the step control together. */
final class Evolution implements Run {
  /** Checkpoints store these by position. */
  private static final List<String> KINDS =
      List.of("initial", "root", "unit", "damped", "sav", "etdrk4", "implicit");

  /** From this many points on, the arrays that set up a run are worth a collection. */
  private static final int LARGE = 1 << 20;

  /** For each jet, a step has use for so many arrays beside the state's own. */
  private static final int STEP_ARRAYS = 3;

  private final Plan plan;
  private final StepParts parts;
  private final Accepted now;
  private final Advice advice;
  private final StepControl control;
  private final Columns columns;
  private final Resolution resolution;
  private final Rest rest;
  private final Shells shells;
  private final List<String> outputs = new ArrayList<>();
  private Row last;
  private boolean steady;

  private Evolution(
      Plan plan, Space space, int lanes, @Nullable StateSource source, @Nullable GivenStart given)
      throws IOException {
    this.plan = plan;
    Model model = plan.model();
    Settings settings = plan.settings();
    advice = new Advice(plan.grid(), plan.options().warnings, plan.options().notes);
    if (source != null) {
      advice.restore(source);
    }
    model.warnings().forEach(advice::note);
    plan.tableDoubts().forEach(advice::note);
    TableAdvice.checkSymbols(model, advice::note);
    parts = new StepParts(
        new Discretization(model, space, lanes), settings, plan.options().folder, advice::note);
    now = source == null ? Origin.initial(parts, given, advice) : Origin.stored(parts, source);

    control = new StepControl(settings, now, parts, advice);
    columns = new Columns(model, parts, control.first(), advice);
    resolution = new Resolution(now, parts, advice);
    rest = new Rest(now, parts);
    shells = new Shells(space);
    for (FieldOperators field : parts.model.fields) {
      outputs.add(field.spec.name());
    }
    outputs.addAll(model.shows().keySet());
    last = source == null ? begin() : restore(source);
    if (!plan.definition().inputFiles().isEmpty()) {
      readLastingFiles();
    }
    if (space.trim(STEP_ARRAYS * parts.model.jets.size() + parts.model.terms.mobilities())
        && plan.grid().size() >= LARGE) {
      System.gc();
    }
  }

  /** Starts at the initial state, or goes on from a stored one. */
  static Run open(Plan plan, @Nullable StateSource source, @Nullable GivenStart given)
      throws IOException {
    TransformKernels kernels = plan.backend() == Backend.VECTOR
        ? VectorModule.kernels()
        : new PortableKernels(4, new ScalarArithmetic());
    int lanes = plan.backend() == Backend.VECTOR ? kernels.lanes() : 1;
    TransformKernels transforms =
        plan.grid().dimensions() == 1 ? new PortableKernels(1, kernels.arithmetic()) : kernels;
    Space.Factory spaces = plan.options().spaces;
    Space space = spaces != null
        ? spaces.create(plan.grid(), transforms, plan.threads())
        : new TiledSpace(plan.grid(), transforms, plan.threads());
    boolean opened = false;
    try {
      Run run = new Evolution(plan, space, lanes, source, given);
      opened = true;
      return run;
    } catch (ModelException mistake) {
      String hints = TableAdvice.hints(plan.model());
      throw hints.isEmpty() ? mistake : new ModelException(mistake.getMessage() + hints);
    } finally {
      if (!opened) {
        space.close();
      }
    }
  }

  @Override
  public List<String> columns() {
    return columns.names;
  }

  @Override
  public Row last() {
    return last;
  }

  @Override
  public Row stepToward(double target) {
    if (!(target > control.time())) {
      throw new IllegalArgumentException("t = " + target + " is not after t = " + control.time());
    }
    StepControl.Taken taken = step(target);
    Verdict verdict = taken.verdict();
    Double rate = plan.settings().steady();
    double end = Math.max(plan.settings().horizon(), target);
    steady = rate != null && rest.isReached(taken, control.accepted(), control.time(), rate, end);
    last = row(taken.h(), verdict.energy(), verdict.dissipation(), 1 + verdict.s(), taken.kind());
    return last;
  }

  @Override
  public long rejected() {
    return control.rejected();
  }

  @Override
  public long transforms() {
    return control.effort().transforms();
  }

  @Override
  public long iterations() {
    return control.effort().iterations();
  }

  @Override
  public Scheme scheme() {
    return control.scheme();
  }

  @Override
  public Flux flux() {
    return control.hasLocalFlux() ? Flux.LOCAL : Flux.SPECTRAL;
  }

  @Override
  public List<String> notes() {
    return advice.notes();
  }

  @Override
  public boolean isSteady() {
    return steady;
  }

  @Override
  public boolean isHeldBack() {
    return advice.hasWarnedOfLag();
  }

  @Override
  public List<String> warnings() {
    return advice.texts();
  }

  @Override
  public List<String> outputs() {
    return Collections.unmodifiableList(outputs);
  }

  @Override
  public GridValues open(int output) {
    GridWorkspace workspace = parts.formulas.at(now, last.time());
    GridValues values = workspace.read(
        output < parts.model.fields.size()
            ? workspace.field(output)
            : show(outputs.get(output), workspace));
    return new GridValues() {
      @Override
      public long size() {
        return values.size();
      }

      @Override
      public void copy(long from, double[] into, int count) {
        values.copy(from, into, count);
      }

      @Override
      public void pick(long[] indices, double[] into, int count) {
        values.pick(indices, into, count);
      }

      @Override
      public void close() {
        workspace.close();
      }
    };
  }

  @Override
  public int fields() {
    return parts.model.fields.size();
  }

  @Override
  public boolean isStartTiedToGrid(int field) {
    return InitialState.isTiedToGrid(parts.formulas, parts.model.fields.get(field).spec);
  }

  @Override
  public PowerSpectrum spectrum(int field) {
    return shells.spectrum(tile -> now.modes(tile, parts.model.fields.get(field)));
  }

  @Override
  public PowerSpectrum spectrumOf(Consumer<GridSink> source) {
    Space space = parts.model.space;
    try (Lease points = space.leasePoints();
        Lease modes = space.leaseModes();
        GridWorkspace workspace = parts.formulas.at(now, last.time())) {
      GridSink sink = space.writePoints(points);
      source.accept(sink);
      sink.finish();
      workspace.toModes(GridWorkspace.of(points), 0, modes);
      return shells.spectrum(tile -> modes);
    }
  }

  @Override
  public void checkResolution() {

    if (control.lastStep() > 0 && !advice.hasWarnedOfGrid()) {
      resolution.check(last.time(), control.lastStep(), control.sizes());
    }
  }

  @Override
  public void save(StateSink sink) throws IOException {
    control.save(sink);
    sink.put("row", new double[] {
      last.dt(),
      last.energy(),
      last.dissipation(),
      last.eta(),
      KINDS.indexOf(last.kind()),
      steady ? 1 : 0
    });
    advice.save(sink);
    rest.save(sink);
    sink.put("tails", resolution.initialTails);
    Origin.save(parts, now, sink);
  }

  @Override
  public void close() {
    parts.model.space.close();
  }

  private StepControl.Taken step(double target) {
    try {
      return control.stepToward(target);
    } catch (RunException stop) {
      String hints = TableAdvice.hints(plan.model());
      if (control.accepted() == 0) {
        // The start's domains were checked, but not those of a forcing.
        hints += InitialState.angleHint(parts.model.angles)
            .map(hint -> "\n  hint: " + hint)
            .orElse("");
      }
      throw hints.isEmpty() ? stop : new RunException(stop.getMessage() + hints);
    }
  }

  private GridFunction show(String name, GridWorkspace workspace) {
    Located<Formula> show = Objects.requireNonNull(plan.model().shows().get(name));
    GridFunction values = workspace.stored(show.value().evaluate(workspace));
    WorstPoint.notFinite(parts.model.space, workspace, values)
        .ifPresent(
            fault -> advice.noteNotFinite(name, show.place(), fault.toString(), last.time()));
    return values;
  }

  /** A file that is read at the start cannot fail or change in the middle of the run. */
  private void readLastingFiles() {
    List<Located<Formula>> later = new ArrayList<>(plan.model().shows().values());
    for (FieldOperators field : parts.model.fields) {
      Optional.ofNullable(field.spec.forcing()).ifPresent(later::add);
    }
    for (Located<Formula> formula : later) {
      try (GridWorkspace workspace = parts.formulas.at(now, last.time())) {
        formula.value().evaluate(workspace);
      }
    }
  }

  private Row begin() {
    double energy = parts.observables.energy(now);
    double dissipation = Math.max(
        0,
        parts.observables.dissipation(now)
            - parts.constraints.startMultipliers(now, parts.observables));
    if (!Double.isFinite(energy + dissipation)) {
      throw new ModelException(
          plan.definition().fileName() + ": error: the "
              + (Double.isFinite(energy) ? "energy's derivative" : "energy")
              + " is not finite in the initial state"
              + "\n  hint: look for an overflow, a division by zero, or a root whose argument is 0 somewhere");
    }
    Integrator integrator = control.start();
    resolution.start();
    return row(0, energy, integrator.dissipation(now).orElse(dissipation), 1, "initial");
  }

  private Row restore(StateSource source) throws IOException {
    control.restore(source);
    rest.restore(source);
    source.get("tails", resolution.initialTails);
    double[] row = new double[6];
    source.get("row", row);
    if (!(row[4] >= 0 && row[4] < KINDS.size())) {
      throw new IOException("its last step is of an unknown kind");
    }
    steady = row[5] != 0;
    return row(row[0], row[1], row[2], row[3], KINDS.get((int) row[4]));
  }

  private Row row(double dt, double energy, double dissipation, double eta, String kind) {
    double time = control.time();
    return new Row(
        control.accepted(),
        time,
        dt,
        energy,
        dissipation,
        eta,
        kind,
        columns.names,
        columns.measure(now, time));
  }
}
