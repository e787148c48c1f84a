package org.gflow.internal.formula;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.jspecify.annotations.Nullable;

/** What the workspaces of one run share. */
public final class Formulas {
  /** Writes the variational derivative of a field at a state: the whole, or only its part F′. */
  public interface Potential {
    void write(Accepted now, FieldOperators field, boolean whole, Span points);
  }

  /** Writes a field's rate of change at the points. */
  public interface Rates {
    void write(FieldOperators field, Span points);
  }

  final Discretization model;
  final Potential potential;
  private final InputFiles files;
  private final Map<List<Object>, Span> kept = new HashMap<>();
  private final long seed;
  private final List<Formula> timed = new ArrayList<>();
  private double coefficientTime;
  private final double[][] coordinates;
  private final @Nullable Draws[] draws;
  private final Map<Integer, JitWarmUp> warmUps = new ConcurrentHashMap<>();

  public Formulas(
      Discretization model,
      Potential potential,
      Path folder,
      Consumer<String> warnings,
      long seed) {
    this.model = model;
    this.potential = potential;
    files = new InputFiles(folder, warnings);
    this.seed = seed;
    Grid grid = model.space.grid();
    coordinates = new double[grid.dimensions()][];
    for (int axis = 0; axis < coordinates.length; axis++) {
      coordinates[axis] = grid.axes().get(axis).coordinates();
    }
    draws = new Draws[model.space.workers()];
    for (int position : model.terms.timedCoefficients()) {
      timed.add(model.terms.coefficients().get(position).value());
    }
  }

  /** A workspace for formulas that may use the fields. */
  public GridWorkspace at(Accepted now, double time) {
    return at(now, time, null);
  }

  /** The same for a forcing, which may use rates; without any, they are zero. */
  public GridWorkspace at(Accepted now, double time, @Nullable Rates rates) {
    setTime(time);
    return new GridWorkspace(this, now, time, rates, true);
  }

  /** A workspace for formulas in the coordinates and the time. */
  public GridWorkspace at(double time) {
    return new GridWorkspace(this, null, time, null, true);
  }

  /** Brings the coefficients of the energy, the mobilities and the constraints to a time. */
  public void setTime(double time) {
    if (time == coefficientTime) {
      return;
    }
    coefficientTime = time;
    for (int i = 0; i < timed.size(); i++) {
      Span values =
          model.loops.coefficients().get(model.terms.timedCoefficients().get(i));
      try (GridWorkspace workspace = at(time)) {
        workspace.overTiles(
            timed.get(i).evaluate(workspace), List.of(), (tile, span) -> tile.copy(span, values));
      }
    }
  }

  /** A workspace for formulas in the coordinates alone. They run once, so their files are not kept. */
  public GridWorkspace withoutFields() {
    return new GridWorkspace(this, null, 0, null, false);
  }

  double[] coordinates(int axis) {
    return coordinates[axis];
  }

  JitWarmUp warmUp(int loop) {
    return warmUps.computeIfAbsent(loop, any -> new JitWarmUp());
  }

  void draw(long stream, boolean normal, Span into) {
    model.space.fillLines(into, (worker, line, values) -> {
      Draws own = draws[worker];
      if (own == null) {
        own = new Draws(model.space.grid(), seed);
        draws[worker] = own;
      }
      own.fill(stream, line, normal, values);
    });
  }

  double draw(long stream) {
    return Draws.single(seed, stream);
  }

  void read(String path, boolean resampled, Place place, Span into) {
    GridSink sink = model.space.writePoints(into);
    if (resampled) {
      files.resample(path, place, model.space.grid(), sink);
    } else {
      files.read(path, place, model.space.grid(), sink);
    }
  }

  /** A file's values, which are read once and then kept for the whole run. */
  Span kept(String path, boolean resampled, Place place) {
    return kept.computeIfAbsent(List.of(path, resampled), key -> {
      Span values = model.space.leasePoints();
      read(path, resampled, place, values);
      return values;
    });
  }
}
