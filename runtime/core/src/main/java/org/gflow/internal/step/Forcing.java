package org.gflow.internal.step;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gflow.RunException;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.formula.WorstPoint;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Loan;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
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

  private final Discretization model;
  private final Formulas formulas;
  private final Noise noise;
  private final boolean hasFormula;

  Forcing(Discretization model, Formulas formulas) {
    this.model = model;
    this.formulas = formulas;
    noise = new Noise(model, formulas);
    hasFormula = model.fields.stream().anyMatch(field -> field.spec.forcing() != null);
  }

  /** Whether anything drives the system, so that its energy may rise. */
  boolean isPresent() {
    return hasFormula || hasNoise();
  }

  public boolean hasNoise() {
    return noise.isPresent();
  }

  public double highestTemperature(double time) {
    return Arrays.stream(noise.temperatures(time)).max().orElse(0);
  }

  Values noise(Attempt attempt, FrozenMobility mobility) {
    if (!hasNoise()) {
      return Values.NONE;
    }
    Values values = new Values(model.fields.size());
    noise.draw(attempt, mobility, values.modes, values.loans);
    return values;
  }

  /** The forcings that do not depend on the fields, at a time. */
  public Values at(Accepted now, double time) {
    return at(now, time, Values.NONE);
  }

  /** The model's forcing at a time, plus the noise, which must stay open as long. */
  Values at(Accepted now, double time, Values noise) {
    if (!isPresent()) {
      return Values.NONE;
    }
    Values values = new Values(model.fields.size());
    for (FieldOperators field : model.fields) {
      Located<Formula> formula = field.spec.forcing();
      Span kicks = noise.of(field);
      values.modes[field.index] = kicks;
      if (formula == null || field.spec.reaction() != null) {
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
}
