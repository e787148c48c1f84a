package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.Formula;
import org.gflow.internal.model.Reaction;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.JetChannels;
import org.gflow.internal.state.Jets;

/** The forcings that depend on the fields. */
public final class Reactions {
  /** The fields that have one, each after those whose rates it uses. */
  public final List<FieldOperators> fields = new ArrayList<>();

  private final Discretization model;
  private final Formulas formulas;

  Reactions(Discretization model, Formulas formulas) {
    this.model = model;
    this.formulas = formulas;
    model.fields.forEach(this::add);
  }

  /** Whether any has a part that no matrix holds, and so needs a whole state. */
  public boolean needState() {
    return fields.stream().anyMatch(field -> of(field).rest() != null);
  }

  /** How many rests that use rates stand in a row, each on the one before. */
  int depth() {
    return fields.stream().mapToInt(this::depth).max().orElse(0);
  }

  /** Adds the modes of a field's rest. {@code rates} gives the modes of each rate that it uses. */
  public void addRest(
      FieldOperators field,
      Accepted state,
      double time,
      Function<FieldOperators, Span> rates,
      Span sum) {
    Formula rest = field.spec.reaction() == null ? null : of(field).rest();
    if (rest == null) {
      return;
    }
    try (GridWorkspace workspace = formulas.at(
            state,
            time,
            (other, points) -> Jets.toPoints(model, null, 0, tile -> rates.apply(other), points));
        Channel channel = model.space.leaseChannel(0)) {
      workspace.overTiles(
          rest.evaluate(workspace), List.of(channel), (tile, span) -> tile.send(span, channel));
      model.space.overModes(tile -> {
        JetChannels.addAdjoint(model.math, tile, channel, null, sum);
        model.nyquist.takeOut(tile, field, sum);
      });
    }
  }

  /** Adds a field's rows of A and of R, applied to the fields and to their rates. */
  public static void addLinear(
      Modes tile,
      FieldOperators field,
      Function<FieldOperators, Span> state,
      Function<FieldOperators, Span> rates,
      Span sum) {
    FieldBlock block = Objects.requireNonNull(field.block());
    int row = block.place(field.index);
    block.ofState.addRow(tile, row, column -> state.apply(block.fields.get(column)), sum);
    block.ofRates.addRow(tile, row, column -> rates.apply(block.fields.get(column)), sum);
  }

  public static Reaction of(FieldOperators field) {
    return Objects.requireNonNull(field.spec.reaction());
  }

  private int depth(FieldOperators field) {
    int depth = 0;
    for (int other :
        field.spec.reaction() == null ? List.<Integer>of() : of(field).rates()) {
      depth = Math.max(
          depth,
          depth(model.fields.get(other)) + (of(field).ratesInRest().contains(other) ? 1 : 0));
    }
    return depth;
  }

  private void add(FieldOperators field) {
    if (field.spec.reaction() != null && !fields.contains(field)) {
      of(field).rates().forEach(other -> add(model.fields.get(other)));
      fields.add(field);
    }
  }
}
