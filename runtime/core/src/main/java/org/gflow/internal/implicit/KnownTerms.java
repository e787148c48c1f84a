package org.gflow.internal.implicit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Tile;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.Jets;
import org.gflow.internal.state.Shift;
import org.gflow.internal.step.Forcing;
import org.gflow.internal.step.Reactions;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/** Keeps each field's {@code known} up to date: the rest of its difference quotient, less its forcing. */
final class KnownTerms {
  final List<Lease> known;

  private final StepParts parts;
  private final Discretization model;
  private final Homes homes;
  private final Accepted now;
  private final List<Lease> x;

  /** Those quotients alone; empty if no forcing depends on the fields. */
  private final List<Lease> history;

  private double time;

  KnownTerms(StepParts parts, Homes homes, Accepted now, List<Lease> x, Loans loans) {
    this.parts = parts;
    this.homes = homes;
    this.now = now;
    this.x = x;
    model = parts.model;
    known = homes.lease(loans);
    history = parts.reactions.fields.isEmpty() ? List.of() : homes.lease(loans);
  }

  /** Takes the quotients from a writer, and the time at which the step ends. */
  void set(Homes.Writer memory, double end) {
    time = end;
    parts.formulas.setTime(time);
    try (Forcing.Values forcing = parts.forcing.at(now, time)) {
      homes.over((tile, field) -> {
        Span own = known.get(field.index);
        memory.write(tile, field, own);
        if (!history.isEmpty()) {
          tile.copy(own, history.get(field.index));
        }
        if (field.spec.instant()) {
          tile.fill(own, 0);
        }
        Span f = forcing.of(field);
        if (f != null && !homes.isAtPoints(field)) {
          model.math.combine(tile, own, 1, own, -1, f);
        }
      });
    }
    for (FieldOperators field : model.fields) {
      if (field.spec.forcing() != null
          && field.spec.reaction() == null
          && homes.isAtPoints(field)) {
        subtractAtPoints(field, now, null, known.get(field.index));
      }
    }
  }

  /** Takes the forcings that depend on the fields at φⁿ + x, which the increment has at the points. */
  void react(Increment increment, double a) {
    if (history.isEmpty()) {
      return;
    }
    try (Loans loans = new Loans()) {
      Map<Integer, Span> modesOfRates = new HashMap<>();
      for (FieldOperators field : parts.reactions.fields) {
        Reactions.of(field)
            .rates()
            .forEach(other -> modesOfRates.computeIfAbsent(
                other, any -> rate(model.fields.get(other), a, loans)));
      }
      Function<FieldOperators, Span> rates =
          field -> Objects.requireNonNull(modesOfRates.get(field.index));
      Accepted state = loans.keep(Shift.trial(now, increment, 0)
          .copy(field -> homes.isAtPoints(field) ? increment.p(field) : x.get(field.index)));
      for (FieldOperators field : parts.reactions.fields) {
        if (homes.isAtPoints(field)) {
          subtractAtPoints(
              field,
              state,
              (other, points) -> Jets.toPoints(model, null, 0, tile -> rates.apply(other), points),
              history.get(field.index));
        } else {
          subtractModes(field, state, rates);
        }
      }
    }
  }

  private void subtractModes(
      FieldOperators field, Accepted state, Function<FieldOperators, Span> rates) {
    Span own = known.get(field.index);
    model.space.overModes(tile -> {
      tile.fill(own, 0);
      Reactions.addLinear(tile, field, other -> state.modes(tile, other), rates, own);
    });
    parts.reactions.addRest(field, state, time, rates, own);
    model.space.overModes(tile -> model.math.combine(
        tile, own, -1, own, field.spec.instant() ? 0 : 1, history.get(field.index)));
  }

  private void subtractAtPoints(
      FieldOperators field, Accepted state, Formulas.@Nullable Rates rates, Span from) {
    try (GridWorkspace workspace = parts.formulas.at(state, time, rates)) {
      workspace.overTiles(
          Objects.requireNonNull(field.spec.forcing()).value().evaluate(workspace),
          List.of(),
          (tile, f) -> model.math.combine(tile, known.get(field.index), 1, from, -1, f));
    }
  }

  /** The modes of a field's difference quotient. */
  private Span rate(FieldOperators field, double a, Loans loans) {
    Span modes = loans.keep(model.space.leaseModes());
    BiConsumer<Tile, Span> write = (tile, into) ->
        model.math.combine(tile, into, a, x.get(field.index), 1, history.get(field.index));
    if (homes.isAtPoints(field)) {
      Jets.toModes(model, write::accept, modes);
    } else {
      model.space.overModes(tile -> write.accept(tile, modes));
    }
    return modes;
  }
}
