package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gflow.RunException;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.kernel.Extent;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Draws;
import org.gflow.internal.state.FieldState;
import org.gflow.internal.state.GridWorkspace;
import org.gflow.internal.state.State;
import org.gflow.internal.state.Transforms;
import org.jspecify.annotations.Nullable;

/** The modes of f: the forcing that the model gives, and thermal noise. */
final class Forcing {
  /** Sets the streams of the noise apart from those of initial states. */
  private static final long NOISE_STREAMS = 0x6e6f697365L;

  private final State state;
  private final GridWorkspace workspace;
  private final Mobilities mobilities;
  private final Transforms transforms;
  private final @Nullable Span[] totals;
  private final @Nullable Span[] noises;
  private final double[] temperatures;

  Forcing(State state, GridWorkspace workspace, Mobilities mobilities) {
    this.state = state;
    this.workspace = workspace;
    this.mobilities = mobilities;
    transforms = new Transforms(state.space);
    totals = new Span[state.fields.size()];
    noises = new Span[totals.length];
    temperatures = new double[totals.length];
    for (FieldState field : state.fields) {
      temperatures[field.index] = temperature(field.spec);
      noises[field.index] = temperatures[field.index] > 0 ? state.space.modes() : null;
      totals[field.index] =
          field.spec.forcing() != null ? state.space.modes() : noises[field.index];
    }
  }

  /** Whether anything drives the system, so that its energy may rise. */
  boolean isPresent() {
    return anyOf(totals);
  }

  boolean hasNoise() {
    return anyOf(noises);
  }

  /** A field's f, as of the last {@link #evaluate}; null if it has none. */
  @Nullable
  Span of(FieldState field) {
    return totals[field.index];
  }

  /** √(2TG / (h · cell volume)) ξ, with the frozen G. Every attempt at one step draws the same ξ. */
  void drawNoise(Attempt attempt) {
    for (FieldState field : state.fields) {
      Span noise = noises[field.index];
      if (noise == null) {
        continue;
      }
      long stream = Draws.stream(Draws.stream(NOISE_STREAMS, attempt.index()), field.index);
      double size =
          Math.sqrt(2 * temperatures[field.index] / (attempt.noiseSpan() * state.cellVolume));
      Channel channel = state.spareChannel(0, 0);
      transforms.send(workspace.at(attempt.time()).normal(stream), channel);
      state.space.overModes(tile -> {
        Span root = tile.scratchTable(0);
        scaledRoot(tile.tables(), root, size, mobilities.diagonal(tile, field, root));
        tile.receive(channel, noise);
        state.math.multiply(tile, noise, root, noise);
      });
      List<Mobilities.Flux> fluxes = mobilities.fluxes(field);
      for (int i = 0; i < fluxes.size(); i++) {
        addFluxNoise(
            fluxes.get(i),
            workspace.at(attempt.time()).normal(Draws.stream(stream, i)),
            size,
            noise);
      }
    }
  }

  /** Adds the model's forcing at this time to the noise that was last drawn. */
  void evaluate(double time) {
    for (FieldState field : state.fields) {
      Located<Formula> formula = field.spec.forcing();
      Span total = totals[field.index];
      if (formula == null || total == null) {
        continue;
      }
      double[] values = formula.value().evaluate(workspace.at(time));
      Optional<String> fault = workspace.findFault(values);
      if (fault.isPresent()) {
        throw new RunException("the forcing of `" + field.spec.name() + "` ("
            + formula.place().position() + ") is " + fault.get() + ", t = " + Digits.brief(time));
      }
      Channel channel = state.spareChannel(0, 0);
      transforms.send(values, channel);
      Span noise = noises[field.index];
      state.space.overModes(tile -> {
        tile.receive(channel, total);
        state.nyquist.takeOut(tile, field, total);
        if (noise != null) {
          state.math.combine(tile, total, 1, total, 1, noise);
        }
      });
    }
  }

  double highestTemperature() {
    return Arrays.stream(temperatures).max().orElse(0);
  }

  /** Whether a forcing differs from its present self, at one of a few times up to {@code until}. */
  boolean changes(double time, double until, double rate) {
    for (FieldState field : state.fields) {
      Located<Formula> formula = field.spec.forcing();
      if (formula == null) {
        continue;
      }
      double allowed = rate * largestDifference(workspace.at(time).field(field.index), null);
      // Shares of the golden ratio fall on no period, and halving them reaches the near future too.
      for (double share = 1; share > 1e-9; share *= 0.3819660112501051) {
        double[] now = formula.value().evaluate(workspace.at(time));
        double[] later = formula.value().evaluate(workspace.later(time + share * (until - time)));
        if (largestDifference(now, later) > allowed) {
          return true;
        }
      }
    }
    return false;
  }

  private static double largestDifference(double[] a, double @Nullable [] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - (b == null ? 0 : b[i])));
    }
    return largest;
  }

  /** Dᵀ √M ξ has the covariance Dᵀ M D. */
  private void addFluxNoise(Mobilities.Flux flux, double[] draws, double size, Span noise) {
    state.space.overPoints(List.of(), List.of(flux.channel()), tile -> {
      Span values = tile.scratch(0);
      Span root = tile.scratch(1);
      tile.importPoints(draws, values);
      scaledRoot(tile, root, size, mobilities.values[flux.coefficient()]);
      state.math.multiply(tile, values, root, values);
      tile.send(values, flux.channel());
    });
    Span table = mobilities.table(flux);
    state.space.overModes(tile -> mobilities.addAdjoint(tile, flux, table, noise));
  }

  private static void scaledRoot(Extent extent, Span out, double factor, Span in) {
    for (int i = extent.at; i < extent.at + extent.length; i++) {
      out.data[out.offset + i] = factor * Math.sqrt(in.data[in.offset + i]);
    }
  }

  private static boolean anyOf(@Nullable Span[] arrays) {
    for (Span array : arrays) {
      if (array != null) {
        return true;
      }
    }
    return false;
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
