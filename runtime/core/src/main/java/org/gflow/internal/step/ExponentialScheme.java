package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Shift;
import org.jspecify.annotations.Nullable;

/**
 * ETDRK4 in Krogstad's form (J. Comput. Phys. 203, 2005), written for increments. With r = −Gμ + f at
 * φⁿ, and D = r(φⁿ + δ) − r + Λδ at each stage δ:
 *
 * <pre>
 * δ₂ = (h/2) φ₁(z/2) r        δ₃ = δ₂ + h φ₂(z/2) D₂        δ₄ = h φ₁ r + 2h φ₂ D₃
 * d  = h φ₁ r + h φ₂ D₄ + h (2φ₂ − 4φ₃)(D₂ + D₃ − D₄)
 * </pre>
 *
 * The first two terms of d are a second-order step, which is its rival.
 */
public final class ExponentialScheme implements Integrator {
  private static final double[] TIMES = {0, 0.5, 0.5, 1};

  private final StepParts parts;
  private final Discretization model;
  private final Arithmetic math;
  private final List<Exponentials> tables = new ArrayList<>();
  private double tabulated = Double.NaN;

  public ExponentialScheme(StepParts parts) {
    this.parts = parts;
    model = parts.model;
    math = model.math;
    model.fields.forEach(field -> tables.add(new Exponentials(model.space)));
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt) {
    return new Stages(now, attempt, List.of()).run();
  }

  @Override
  public Trial attempt(Accepted now, Attempt attempt, Comparison comparison) {
    try (Loans loans = new Loans()) {
      List<Lease> rival = model.leaseModes(loans);
      Trial trial = new Stages(now, attempt, rival).run();
      if (trial.verdict().isFinite()) {
        comparison.compare(trial, rival);
      }
      return trial;
    }
  }

  @Override
  public double stepFactor(double errorFactor) {
    return Math.cbrt(errorFactor);
  }

  private void tabulate(double h, FrozenMobility mobility) {
    for (FieldOperators field : model.fields) {
      if (h != tabulated || field.spec.mobility().varies()) {
        model.space.overModes(tile -> {
          try (Lease room = tile.scratchTable()) {
            Span bound = mobility.bound(tile, field, room);
            tables
                .get(field.index)
                .compute(
                    tile, bound, field.linear, parts.stabilizer.fixed(field), growth(field), h);
          }
        });
      }
    }
    tabulated = h;
  }

  private static @Nullable Span growth(FieldOperators field) {
    FieldBlock block = field.block();
    return block == null
        ? null
        : block.ofState.part(block.place(field.index), block.place(field.index), false);
  }

  /** One attempt. */
  private final class Stages {
    private final Accepted now;
    private final Attempt attempt;
    private final List<Lease> rival;
    private final Loans held = new Loans();
    /** The dissipation. */
    private final Tally tally = model.space.tally(1);

    /** The present stage's δ, and in the end d. */
    private final Increment increment;

    /** For each field: r; and D₂ + D₃, which gives way to d − δ₄ in the end. */
    private final List<Lease> firstRate, sum;

    Stages(Accepted now, Attempt attempt, List<Lease> rival) {
      this.now = now;
      this.attempt = attempt;
      this.rival = rival;
      increment = held.keep(now.newIncrement());
      firstRate = model.leaseModes(held);
      sum = model.leaseModes(held);
    }

    Trial run() {
      try (held;
          Loans loans = new Loans()) {
        JetChannels channels = loans.keep(new JetChannels(model));
        parts.formulas.setTime(attempt.time());
        Slope slope = held.keep(parts.slopes.atState(now, false, channels));
        Forcing.Values noise = Forcing.Values.NONE;
        Forcing.Values forcing = Forcing.Values.NONE;
        for (int stage = 0; stage < TIMES.length; stage++) {
          double time = attempt.time() + TIMES[stage] * attempt.h();
          if (stage > 0) {
            slope.close();
            parts.formulas.setTime(time);
            slope = held.keep(parts.slopes.after(now, increment, channels));
          }
          if (!slope.isDefined()) {
            return Trial.failed(parts.guard.undefined, increment, slope.mobility(), held);
          }
          if (stage == 0) {
            tabulate(attempt.h(), slope.mobility());
            noise = loans.keep(parts.forcing.noise(attempt, slope.mobility()));
          }
          if (stage != 2) {
            forcing.close();
            forcing = loans.keep(parts.forcing.at(now, time, noise));
          }
          if (model.blocks.isEmpty()) {
            stage(stage, slope.mobility(), forcing, channels);
          } else {
            coupledStage(stage, time, slope.mobility(), forcing, channels);
          }
        }
        EnergySeries series = parts.series.receive(now, increment, channels, null);
        Guard.Quadratic quadratic =
            parts.observables.quadratic(now, increment, tally.sum(0) * model.volume);
        Verdict verdict = parts.guard.judge(now, increment, "etdrk4", 0, series, quadratic);
        FrozenMobility last = slope.mobility();
        return new Trial(
            parts.guard.confirm(now, increment, verdict),
            increment,
            last,
            viewer -> showDrag(last, viewer),
            held.handOver());
      }
    }

    private void stage(
        int stage, FrozenMobility mobility, Forcing.Values forcing, JetChannels channels) {
      model.overFields((tile, field) -> {
        if (!field.spec.mobility().varies()) {
          try (Lease potential = tile.scratch();
              Lease flux = tile.scratch()) {
            writePotential(tile, field, stage, channels, potential);
            math.multiply(tile, flux, field.mobility, potential);
            advance(tile, field, stage, potential, flux, forcing.of(field));
          }
          channels.spread(tile, field, increment.p(field));
        }
      });
      for (FieldOperators field : model.fields) {
        if (field.spec.mobility().varies()) {
          try (Lease potential = model.space.leaseModes();
              Lease flux = model.space.leaseModes()) {
            model.space.overModes(tile -> writePotential(tile, field, stage, channels, potential));
            mobility.apply(field, potential, flux);
            model.space.overModes(tile -> {
              advance(tile, field, stage, potential, flux, forcing.of(field));
              channels.spread(tile, field, increment.p(field));
            });
          }
        }
      }
    }

    /** The same where fields depend on each other, so that all rates are made before any δ moves. A forcing takes the others' rates at this stage. */
    private void coupledStage(
        int stage,
        double time,
        FrozenMobility mobility,
        Forcing.Values forcing,
        JetChannels channels) {
      try (Loans loans = new Loans()) {
        Accepted state =
            stage == 0 ? now : loans.keep(Shift.trial(now, increment, 0).copy());
        List<Lease> potentials = model.leaseModes(loans),
            fluxes = model.leaseModes(loans),
            drives = model.leaseModes(loans),
            rates = model.leaseModes(loans);
        model.overFields((tile, field) -> {
          channels.gather(tile, field, potentials.get(field.index));
          model.addLinear(
              tile, field, other -> state.modes(tile, other), potentials.get(field.index));
        });
        mobility.apply(potentials, fluxes);
        model.overFields((tile, field) -> {
          Span f = forcing.of(field);
          if (f == null) {
            tile.fill(drives.get(field.index), 0);
          } else {
            tile.copy(f, drives.get(field.index));
          }
          math.combine(
              tile,
              rates.get(field.index),
              1,
              drives.get(field.index),
              -1,
              fluxes.get(field.index));
        });
        for (FieldOperators field : parts.reactions.fields) {
          Span drive = drives.get(field.index);
          parts.reactions.addRest(field, state, time, other -> rates.get(other.index), drive);
          model.space.overModes(tile -> {
            Reactions.addLinear(
                tile,
                field,
                other -> state.modes(tile, other),
                other -> rates.get(other.index),
                drive);
            math.combine(tile, rates.get(field.index), 1, drive, -1, fluxes.get(field.index));
          });
        }
        model.overFields((tile, field) -> {
          advance(
              tile,
              field,
              stage,
              potentials.get(field.index),
              fluxes.get(field.index),
              drives.get(field.index));
          channels.spread(tile, field, increment.p(field));
        });
      }
    }

    private void writePotential(
        Modes tile, FieldOperators field, int stage, JetChannels channels, Span into) {
      channels.gather(tile, field, into);
      math.multiplyAdd(tile, into, field.linear, now.modes(tile, field));
      if (stage > 0) {
        math.multiplyAdd(tile, into, field.linear, increment.p(field));
      }
    }

    /** From Gμ at this stage, which it overwrites, to the next stage's increment. */
    private void advance(
        Modes tile, FieldOperators field, int stage, Span potential, Span flux, @Nullable Span f) {
      Exponentials phi = tables.get(field.index);
      Span delta = increment.p(field);
      Span first = firstRate.get(field.index);
      Span both = sum.get(field.index);
      // Simpson's rule, so that h times the dissipation is the energy's fall to fourth order.
      tally.add(tile, 0, math.dot(tile, flux, potential) / (stage % 3 == 0 ? 6 : 3));
      Span rate = stage == 0 ? first : flux;
      math.combine(tile, rate, -1, flux, f == null ? 0 : 1, f == null ? flux : f);
      if (stage > 0) {
        math.combine(tile, rate, 1, rate, -1, first);
        math.multiplyAdd(tile, rate, phi.stiffness, delta);
      }
      switch (stage) {
        case 0 -> math.multiply(tile, delta, phi.halfFirst, rate);
        case 1 -> {
          tile.copy(rate, both);
          math.multiplyAdd(tile, delta, phi.halfSecond, rate);
        }
        case 2 -> {
          math.combine(tile, both, 1, both, 1, rate);
          math.multiply(tile, delta, phi.second, rate);
          math.combine(tile, delta, 1, delta, 1, delta);
          math.multiplyAdd(tile, delta, phi.first, first);
        }
        default -> finish(tile, field, rate);
      }
    }

    private void finish(Modes tile, FieldOperators field, Span rate) {
      Exponentials phi = tables.get(field.index);
      Span delta = increment.p(field);
      Span both = sum.get(field.index);
      try (Lease part = tile.scratch()) {
        math.combine(tile, part, 1, both, -1, rate);
        tile.copy(delta, both);
        math.multiply(tile, delta, phi.second, rate);
        math.multiplyAdd(tile, delta, phi.first, firstRate.get(field.index));
        if (!rival.isEmpty()) {
          tile.copy(delta, rival.get(field.index));
        }
        math.multiplyAdd(tile, delta, phi.middle, part);
        math.combine(tile, both, 1, delta, -1, both);
      }
    }

    /**
     * Shows what the step lost by taking Λ for GL, which is so with a stabiliser or a varying mobility:
     * (Λ − GL)(d − δ₄). In a step that Λ freezes, that is the whole rate.
     */
    private void showDrag(FrozenMobility mobility, Drag.Viewer viewer) {
      for (FieldOperators field : model.fields) {
        if (parts.stabilizer.fixed(field) == 0 && !field.spec.mobility().varies()) {
          continue;
        }
        Span gap = sum.get(field.index);
        try (Lease potential = model.space.leaseModes();
            Lease flux = model.space.leaseModes()) {
          model.space.overModes(tile -> math.multiply(tile, potential, field.linear, gap));
          mobility.apply(field, potential, flux);
          model.space.overModes(tile -> {
            math.multiply(tile, potential, tables.get(field.index).stiffness, gap);
            math.combine(tile, potential, 1, potential, -1, flux);
            Span growth = growth(field);
            if (growth != null) {
              math.multiplyAdd(tile, potential, growth, gap);
            }
            viewer.see(tile, field, potential);
          });
        }
      }
    }
  }
}
