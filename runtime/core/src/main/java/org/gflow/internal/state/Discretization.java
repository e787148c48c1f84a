package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Symbol;

/** A model on a grid: its operators as tables, and its loops. It holds no state of the fields. */
public final class Discretization {
  public final Space space;
  public final Arithmetic math;
  public final Symbols symbols;
  public final Nyquist nyquist;
  public final PointwiseTerms terms;
  public final PointLoops loops;
  public final List<FieldOperators> fields = new ArrayList<>();
  public final List<JetOperator> jets = new ArrayList<>();

  /** The volume of the box, which turns a sum over the modes into an integral, and of a cell. */
  public final double volume, cellVolume;

  /** {@code lanes} is the width of the model's vector loops, or 1 for its scalar ones. */
  public Discretization(Model model, Space space, int lanes) {
    this.space = space;
    math = space.arithmetic();
    volume = space.grid().volume();
    cellVolume = volume / (double) space.grid().size();
    symbols = new Symbols(space);
    for (Located<Symbol> multiplier : model.multipliers()) {
      symbols.check(multiplier);
    }
    for (FieldSpec spec : model.fields()) {
      fields.add(new FieldOperators(fields.size(), spec, symbols));
    }
    terms = model.terms();
    for (Jet spec : terms.jets()) {
      JetOperator jet = new JetOperator(jets.size(), spec, symbols);
      jets.add(jet);
      fields.get(spec.field()).jets.add(jet);
    }
    loops = new PointLoops(space, terms, lanes);
    nyquist = new Nyquist(space, symbols, fields);
  }

  /** A pass over the modes that takes each field in turn while a tile is in cache. */
  public void overFields(BiConsumer<Modes, FieldOperators> work) {
    space.overModes(tile -> {
      for (int f = 0; f < fields.size(); f++) {
        work.accept(tile, fields.get(f));
      }
    });
  }

  /** The sum over the tiles of modes of what the work returns. */
  public double sumOverModes(ToDoubleFunction<Modes> part) {
    Tally tally = space.tally(1);
    space.overModes(tile -> tally.add(tile, 0, part.applyAsDouble(tile)));
    return tally.sum(0);
  }

  /** The same, over the fields too. */
  public double sumOverFields(ToDoubleBiFunction<Modes, FieldOperators> part) {
    Tally tally = space.tally(1);
    overFields((tile, field) -> tally.add(tile, 0, part.applyAsDouble(tile, field)));
    return tally.sum(0);
  }

  /** An array of modes for each field, which {@code owner} then holds. */
  public List<Lease> leaseModes(Loans owner) {
    List<Lease> arrays = new ArrayList<>();
    for (int f = 0; f < fields.size(); f++) {
      arrays.add(owner.keep(space.leaseModes()));
    }
    return arrays;
  }
}
