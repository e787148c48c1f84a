package org.gflow.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.gflow.Backend;
import org.gflow.ModelException;
import org.gflow.internal.control.Advice;
import org.gflow.internal.control.Columns;
import org.gflow.internal.control.Resolution;
import org.gflow.internal.control.Rest;
import org.gflow.internal.control.StepControl;
import org.gflow.internal.control.StoredArrays;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.kernel.Kernels;
import org.gflow.internal.kernel.PortableKernels;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.kernel.VectorModule;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.GridWorkspace;
import org.gflow.internal.state.InitialState;
import org.gflow.internal.state.Nyquist;
import org.gflow.internal.state.State;
import org.gflow.internal.step.Schemes;
import org.gflow.internal.step.Trial;
import org.jspecify.annotations.Nullable;

/** A {@link Run}: it puts the state, the schemes and the step control together. */
final class Evolution implements Run {
  /** Checkpoints store these by position. */
  private static final List<String> KINDS =
      List.of("initial", "root", "unit", "damped", "sav", "etdrk4");

  /** From this many points on, the arrays that set up a run are worth a collection. */
  private static final int LARGE = 1 << 20;

  private final Plan plan;
  private final State state;
  private final Schemes schemes;
  private final Advice advice;
  private final StepControl control;
  private final Columns columns;
  private final Resolution resolution;
  private final Rest rest;
  private final List<String> outputs = new ArrayList<>();
  private Row last;
  private boolean steady;

  private Evolution(Plan plan, Space space, int lanes, @Nullable StateSource source)
      throws IOException {
    this.plan = plan;
    Model model = plan.model();
    state = new State(model, space);
    advice = new Advice(plan.grid(), plan.options().warnings);
    schemes = new Schemes(
        state, model.bulk(), plan.settings(), lanes, plan.options().folder, advice::note);

    control = new StepControl(plan.settings(), state, schemes, advice);
    columns = new Columns(model, plan.settings(), state, schemes, advice);
    resolution = new Resolution(state, schemes, advice);
    rest = new Rest(schemes);
    for (FieldState field : state.fields) {
      outputs.add(field.spec.name());
    }
    outputs.addAll(model.shows().keySet());
    last = source == null ? begin() : restore(source);
    if (schemes.workspace.releaseSpares() && plan.grid().size() >= LARGE) {
      System.gc();
    }
  }

  /** Starts at the initial state, or goes on from a stored one. */
  static Run open(Plan plan, @Nullable StateSource source) throws IOException {
    Kernels kernels = plan.backend() == Backend.VECTOR
        ? VectorModule.kernels()
        : new PortableKernels(4, new ScalarArithmetic());
    int lanes = plan.backend() == Backend.VECTOR ? kernels.lanes() : 1;
    Space space = new TiledSpace(
        plan.grid(),
        plan.grid().dimensions() == 1 ? new PortableKernels(1, kernels.arithmetic()) : kernels,
        plan.threads());
    boolean opened = false;
    try {
      Run run = new Evolution(plan, space, lanes, source);
      opened = true;
      return run;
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
    StepControl.Taken taken = control.stepToward(target);
    Trial trial = taken.trial();
    Double rate = plan.settings().steady();
    double end = Math.max(plan.settings().until(), target);
    steady = rate != null && rest.isReached(taken, control.accepted(), control.time(), rate, end);
    last = row(taken.h(), trial.energy(), trial.dissipation(), 1 + trial.s(), taken.kind());
    return last;
  }

  @Override
  public long rejected() {
    return control.rejected();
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
  public void read(int output, double[] into) {
    GridWorkspace workspace = schemes.workspace.at(last.time());
    if (output < state.fields.size()) {
      workspace.read(state.fields.get(output), into);
      return;
    }
    String name = outputs.get(output);
    Located<Formula> show = Objects.requireNonNull(plan.model().shows().get(name));
    System.arraycopy(show.value().evaluate(workspace), 0, into, 0, into.length);
    workspace
        .findFault(into)
        .ifPresent(fault -> advice.noteNotFinite(name, show.place(), fault, last.time()));
  }

  @Override
  public GridValues open(int output) {
    double[] values = new double[plan.grid().size()];
    read(output, values);
    return GridValues.of(values);
  }

  @Override
  public double[] scratch() {
    return schemes.workspace.at(control.time()).array();
  }

  @Override
  public void checkResolution() {

    if (control.lastStep() > 0 && !advice.hasWarnedOfGrid()) {
      resolution.check(last.time(), control.lastStep());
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
    new StoredArrays(state, scratch()).save(sink);
  }

  @Override
  public void close() {
    state.space.close();
  }

  private Row begin() {
    InitialState.load(state, schemes.workspace, advice::checkEdges);
    InitialState.checkDomains(plan.model().bulk(), schemes.workspace);
    dropNyquistIfSmooth();
    schemes.present.checkMobilities(schemes.workspace);
    double energy = schemes.present.energy();
    double dissipation = schemes.present.dissipation();
    if (!Double.isFinite(energy + dissipation)) {
      throw new ModelException(
          plan.definition().fileName() + ": error: the "
              + (Double.isFinite(energy) ? "energy's derivative" : "energy")
              + " is not finite in the initial state"
              + "\n  hint: look for an overflow, a division by zero, or a root whose argument is 0 somewhere");
    }
    control.start();
    resolution.start();
    return row(0, energy, dissipation, 1, "initial");
  }

  /** A field that has a domain keeps its modes if it is too near the edge to lose any. */
  private void dropNyquistIfSmooth() {
    Nyquist nyquist = state.nyquist;
    if (!schemes.hasNoise()
        && nyquist.mayBeDropped()
        && !(nyquist.wouldChangeState() && schemes.singularities.isNearAnEdge())) {
      nyquist.drop();
      nyquist.clearState();
    }
  }

  private Row restore(StateSource source) throws IOException {
    new StoredArrays(state, scratch()).restore(source);
    control.restore(source);
    advice.restore(source);
    if (!source.has("drops Nyquist")) {
      dropNyquistIfSmooth();
      control.centreStabilizers();
    }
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
        columns.measure(time));
  }
}
