package org.gflow.internal.step;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Constraint;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Shift;
import org.jspecify.annotations.Nullable;

/**
 * A model's constraints: what each is held at, and the multipliers of the integral ones. A multiplier ℓ adds −ℓ c′ to μ, where
 * c′ is the variational derivative of the integral of the constraint's density.
 */
public final class Constraints {
  private static final String STORED = "constraints";

  public final List<Constraint> all;

  /** The positions of those that hold one number. */
  public final int[] integrals;

  /** Their multipliers in the last accepted step. */
  public final double[] multipliers;

  private final Discretization model;
  private final SlopePass slopes;

  /** The initial values that are kept: a mean, or one for each point. */
  private final double[] means;

  private final @Nullable Span[] starts;

  Constraints(Discretization model, SlopePass slopes) {
    this.model = model;
    this.slopes = slopes;
    all = model.terms.constraints();
    integrals = IntStream.range(0, all.size())
        .filter(i -> all.get(i).kind() == Constraint.Kind.INTEGRAL)
        .toArray();
    multipliers = new double[integrals.length];
    means = new double[all.size()];
    starts = new Span[all.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = all.get(i).keepsStart() && all.get(i).kind() != Constraint.Kind.INTEGRAL
          ? model.space.leasePoints()
          : null;
    }
  }

  boolean areTimed() {
    return all.stream().anyMatch(constraint -> constraint.density().timed());
  }

  /** Takes the values to keep from the initial state. */
  public void start(Accepted now) {
    Tally tally = model.space.tally(all.size());
    for (int i = 0; i < all.size(); i++) {
      int which = i;
      Span start = starts[i];
      if (all.get(i).keepsStart()) {
        model.space.overPoints(tile -> {
          try (Loans scratch = new Loans()) {
            Span values = model
                .densities
                .evaluate(tile, all.get(which).density(), Shift.extrapolation(now, 0), scratch)
                .value();
            if (start == null) {
              tally.add(tile, which, model.math.sum(tile, values));
            } else {
              tile.copy(values, start);
            }
          }
        });
      }
      means[i] = tally.sum(i) / (double) model.space.grid().size();
    }
  }

  /** How far a constraint is broken at each point of a tile. For an integral one it is the mean of this, less {@link #keptMean}. */
  public Span violation(Points tile, int which, Shift at, Loans scratch) {
    Span values =
        model.densities.evaluate(tile, all.get(which).density(), at, scratch).value();
    Span start = starts[which];
    if (start != null) {
      model.math.combine(tile, values, 1, values, -1, start);
    }
    return values;
  }

  public double keptMean(int which) {
    return means[which];
  }

  /** The modes of c′ for each field. */
  public List<Lease> normal(int which, Shift at, Loans loans) {
    Density density = all.get(which).density();
    List<Lease> normal = model.leaseModes(loans);
    try (JetChannels channels = new JetChannels(model)) {
      slopes.send(
          at,
          (tile, sums) -> {
            try (Loans scratch = new Loans()) {
              List<Span> gradient = model.densities.gradient(tile, density, at, scratch);
              for (int i = 0; i < gradient.size(); i++) {
                tile.copy(gradient.get(i), sums.get(density.jets().get(i)));
              }
            }
          },
          channels);
      Tally tally = model.space.tally(2 * normal.size());
      model.overFields((tile, field) -> {
        Span own = normal.get(field.index);
        channels.gather(tile, field, own);
        tally.add(tile, 2 * field.index, tile.mean(own));
        tally.add(tile, 2 * field.index + 1, squareAboutMean(tile, own));
      });
      for (FieldOperators field : model.fields) {
        // The round-off of a uniform c′ would let a conserved field meet a constraint that it keeps
        // anyway, with a huge multiplier.
        if (Math.sqrt(tally.sum(2 * field.index + 1))
            <= 1e-13 * Math.abs(tally.sum(2 * field.index))) {
          keepOnlyMean(normal.get(field.index));
        }
      }
    }
    return normal;
  }

  /** Sets the multipliers of the initial state, and returns what they take from its (Gμ, μ). */
  public double startMultipliers(Accepted now, Observables observables) {
    if (integrals.length == 0) {
      return 0;
    }
    try (Loans loans = new Loans()) {
      List<Lease> potentials = model.leaseModes(loans);
      List<Lease> fluxes = model.leaseModes(loans);
      FrozenMobility mobility =
          loans.keep(observables.writePotentials(now, potentials)).mobility();
      List<List<Lease>> normals = Arrays.stream(integrals)
          .mapToObj(which -> normal(which, Shift.extrapolation(now, 0), loans))
          .toList();
      double[][] matrix = new double[integrals.length][];
      double[] right = new double[integrals.length];
      for (int i = 0; i < right.length; i++) {
        mobility.apply(normals.get(i), fluxes);
        matrix[i] =
            normals.stream().mapToDouble(normal -> model.dot(normal, fluxes)).toArray();
        right[i] = model.dot(potentials, fluxes);
      }
      System.arraycopy(SmallSystem.solve(matrix, right), 0, multipliers, 0, right.length);
      return model.volume
          * IntStream.range(0, right.length)
              .mapToDouble(i -> multipliers[i] * right[i])
              .sum();
    }
  }

  /** The λ of each integral constraint, by its column in history.csv. */
  public Map<String, Double> columns() {
    Map<String, Double> columns = new LinkedHashMap<>();
    for (double multiplier : multipliers) {
      columns.put("lambda" + (columns.size() + 1), multiplier * model.volume);
    }
    return columns;
  }

  public void save(StateSink sink) throws IOException {
    if (all.isEmpty()) {
      return;
    }
    sink.put(STORED + " means", means);
    sink.put(STORED + " multipliers", multipliers);
    for (int i = 0; i < starts.length; i++) {
      Span start = starts[i];
      if (start != null) {
        sink.put(STORED + " start " + i, model.space.readPoints(start));
      }
    }
  }

  public void restore(StateSource source) throws IOException {
    if (all.isEmpty()) {
      return;
    }
    source.get(STORED + " means", means);
    source.get(STORED + " multipliers", multipliers);
    for (int i = 0; i < starts.length; i++) {
      Span start = starts[i];
      if (start != null) {
        source.get(
            STORED + " start " + i, model.space.grid().size(), model.space.writePoints(start));
      }
    }
  }

  private double squareAboutMean(Modes tile, Span modes) {
    if (!tile.holdsMean()) {
      return model.math.dot(tile, modes, modes);
    }
    try (Lease wave = tile.scratch()) {
      tile.copy(modes, wave);
      tile.takeMean(wave);
      return model.math.dot(tile, wave, wave);
    }
  }

  private void keepOnlyMean(Span modes) {
    model.space.overModes(tile -> {
      try (Lease wave = tile.scratch()) {
        tile.copy(modes, wave);
        tile.takeMean(wave);
        model.math.combine(tile, modes, 1, modes, -1, wave);
      }
    });
  }
}
