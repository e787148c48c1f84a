package org.gflow.internal.step;

import java.util.List;
import java.util.Optional;
import org.gflow.RunException;
import org.gflow.internal.formula.Draws;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.formula.WorstPoint;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.jspecify.annotations.Nullable;

/** The modes of f: the forcing that the model gives, and thermal noise. */
public final class Forcing {
  /** The modes of f for each field that has any. */
  public static final class Values implements Loan {
    static final Values NONE = new Values(0);

    private final @Nullable Span[] modes;
    private final Loans loans = new Loans();

    private Values(int fields) {
      modes = new Span[fields];
    }

    public @Nullable Span of(FieldOperators field) {
      return modes.length == 0 ? null : modes[field.index];
    }

    @Override
    public void close() {
      loans.close();
    }
  }

  /** Sets the streams of the noise apart from those of initial states. */
  private static final long NOISE_STREAMS = 0x6e6f697365L;

  private final Discretization model;
  private final Formulas formulas;
  private final double[] temperatures;

  /** The table of √C(k), for each field with noise. */
  private final @Nullable Span[] roots;

  private final boolean hasFormula;

  Forcing(Discretization model, Formulas formulas) {
    this.model = model;
    this.formulas = formulas;
    temperatures = new double[model.fields.size()];
    roots = new Span[temperatures.length];
    boolean any = false;
    for (FieldOperators field : model.fields) {
      any |= field.spec.forcing() != null;
      temperatures[field.index] = temperature(field.spec);
      if (temperatures[field.index] > 0) {
        Span root = model.space.leaseTable();
        model.space.overModes(tile -> writeRoot(tile.tables(), root, field.mobility));
        roots[field.index] = root;
      }
    }
    hasFormula = any;
  }

  /** Whether anything drives the system, so that its energy may rise. */
  boolean isPresent() {
    return hasFormula || hasNoise();
  }

  public boolean hasNoise() {
    return highestTemperature() > 0;
  }

  public double highestTemperature() {
    double highest = 0;
    for (double temperature : temperatures) {
      highest = Math.max(highest, temperature);
    }
    return highest;
  }

  /** √(2TG / (h · cell volume)) ξ. Every attempt at one step draws the same ξ. */
  Values noise(Attempt attempt, FrozenMobility mobility) {
    if (!hasNoise()) {
      return Values.NONE;
    }
    Values values = new Values(temperatures.length);
    for (FieldOperators field : model.fields) {
      Span root = roots[field.index];
      if (root == null) {
        continue;
      }
      Span noise = values.loans.keep(model.space.leaseModes());
      values.modes[field.index] = noise;
      long stream = Draws.stream(Draws.stream(NOISE_STREAMS, attempt.index()), field.index);
      double size =
          Math.sqrt(2 * temperatures[field.index] / (attempt.noiseSpan() * model.cellVolume));
      try (GridWorkspace workspace = formulas.withoutFields();
          Channel channel = model.space.leaseChannel(0)) {
        workspace.overTiles(
            workspace.normal(stream), List.of(channel), (tile, xi) -> tile.send(xi, channel));
        model.space.overModes(tile -> {
          tile.receive(channel, noise);
          model.math.multiply(tile, noise, root, noise);
          model.math.scale(tile, noise, size, noise);
        });
      }
      List<Mobilities.Flux> fluxes = mobility.forms.fluxes(field);
      for (int i = 0; i < fluxes.size(); i++) {
        addFluxNoise(mobility, fluxes.get(i), Draws.stream(stream, i), size, noise);
      }
    }
    return values;
  }

  /** The model's forcing at a time. */
  public Values at(Accepted now, double time) {
    return at(now, time, Values.NONE);
  }

  /** The model's forcing at a time, plus the noise, which must stay open as long. */
  Values at(Accepted now, double time, Values noise) {
    if (!isPresent()) {
      return Values.NONE;
    }
    Values values = new Values(temperatures.length);
    for (FieldOperators field : model.fields) {
      Located<Formula> formula = field.spec.forcing();
      Span kicks = noise.of(field);
      values.modes[field.index] = kicks;
      if (formula == null) {
        continue;
      }
      Span total = values.loans.keep(model.space.leaseModes());
      values.modes[field.index] = total;
      try (GridWorkspace workspace = formulas.at(now, time);
          Channel channel = model.space.leaseChannel(0)) {
        GridFunction f = formula.value().evaluate(workspace);
        workspace.overTiles(f, List.of(channel), (tile, span) -> tile.send(span, channel));
        double mean = model.sumOverModes(tile -> {
          tile.receive(channel, total);
          model.nyquist.takeOut(tile, field, total);
          if (kicks != null) {
            model.math.combine(tile, total, 1, total, 1, kicks);
          }
          return tile.mean(total);
        });
        // One value that is not finite spoils the mean.
        Optional<WorstPoint> fault = Double.isFinite(mean)
            ? Optional.empty()
            : WorstPoint.notFinite(model.space, workspace, f);
        if (fault.isPresent()) {
          throw new RunException("the forcing of `" + field.spec.name() + "` ("
              + formula.place().position() + ") is " + fault.get() + ", t = " + Digits.brief(time));
        }
      }
    }
    return values;
  }

  /** Whether a forcing will yet change by over {@code rate} times its field's size, at one of a few times. */
  public boolean changes(Accepted now, double time, double until, double rate) {
    for (FieldOperators field : model.fields) {
      Located<Formula> formula = field.spec.forcing();
      if (formula == null) {
        continue;
      }
      try (GridWorkspace present = formulas.at(now, time)) {
        GridFunction u = present.field(field.index);
        double allowed = rate * Math.max(present.maximum(u), -present.minimum(u));
        GridFunction f = formula.value().evaluate(present);
        // Shares in the golden ratio fall on no period, and reach the near future too.
        for (double share = 1; share > 1e-9; share *= 0.3819660112501051) {
          try (GridWorkspace later = formulas.at(now, time + share * (until - time))) {
            if (later.distance(f, formula.value().evaluate(later)) > allowed) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Dᵀ √M ξ has the covariance Dᵀ M D. */
  private void addFluxNoise(
      FrozenMobility mobility, Mobilities.Flux flux, long stream, double size, Span noise) {
    Span table = mobility.forms.table(flux);
    try (GridWorkspace workspace = formulas.withoutFields();
        Channel channel = model.space.leaseChannel(flux.oddAxes())) {
      workspace.overTiles(workspace.normal(stream), List.of(channel), (tile, xi) -> {
        try (Lease values = tile.scratch()) {
          writeRoot(tile, values, mobility.values.get(flux.coefficient()));
          model.math.scale(tile, values, size, values);
          model.math.multiply(tile, values, values, xi);
          tile.send(values, channel);
        }
      });
      model.space.overModes(
          tile -> JetChannels.addAdjoint(model.math, tile, channel, table, noise));
    }
  }

  private static void writeRoot(Extent extent, Span out, Span in) {
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      out.data[out.offset + i] = Math.sqrt(in.data[in.offset + i]);
    }
  }

  private static double temperature(FieldSpec field) {
    Located<Double> temperature = field.temperature();
    if (temperature != null
        && !(Double.isFinite(temperature.value()) && temperature.value() >= 0)) {
      throw temperature
          .place()
          .mistake(
              "the temperature of `" + field.name() + "` is " + Digits.brief(temperature.value()),
              "it must be finite, and not negative");
    }
    return temperature == null ? 0 : temperature.value();
  }
}
