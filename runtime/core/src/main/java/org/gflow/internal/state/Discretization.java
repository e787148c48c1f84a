package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Place;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;

/** A model on a grid: its operators as tables, and its loops. It holds no state of the fields. */
public final class Discretization {
  public final Space space;

  /** The calls of {@code atan} on a quotient that may be 0/0. */
  public final List<Place> angles;

  public final Arithmetic math;
  public final Symbols symbols;
  public final Nyquist nyquist;
  public final PointwiseTerms terms;
  public final PointLoops loops;
  public final Densities densities;
  public final Nesting nesting;
  private final boolean hasDensities;

  /** The sets of fields that L, G or a forcing couples; and those alone that a forcing or a constraint depends on, or that are instant. */
  public final List<FieldBlock> blocks;

  public final List<FieldOperators> fields = new ArrayList<>();
  public final List<JetOperator> jets = new ArrayList<>();

  /** The volume of the box, which turns a sum over the modes into an integral, and of a cell. */
  public final double volume, cellVolume;

  /** {@code lanes} is the width of the model's vector loops, or 1 for its scalar ones. */
  public Discretization(Model model, Space space, int lanes) {
    this.space = space;
    angles = model.angles();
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
      int nested = spec.field() - fields.size();
      JetOperator jet = new JetOperator(
          jets.size(), spec, nested < 0 ? null : terms.nested().get(nested), symbols);
      jets.add(jet);
      if (nested < 0) {
        fields.get(spec.field()).jets.add(jet);
      }
    }
    loops = new PointLoops(space, terms, lanes);
    nyquist = new Nyquist(space, symbols, fields);
    densities = new Densities(loops);
    hasDensities = !terms.nested().isEmpty() || !terms.constraints().isEmpty();
    nesting = new Nesting(this);
    blocks = FieldBlock.of(model, this);
  }

  /** Whether anything is nested or constrained. */
  public boolean hasDensities() {
    return hasDensities;
  }

  /** Whether L and F″ in the bulk tell all of the flow's stiffness. */
  public boolean isPlain() {
    return blocks.isEmpty() && !hasDensities && jets.stream().noneMatch(jet -> jet.spec.atWall());
  }

  /** The real fields that a density depends on, also through nested jets. */
  public Set<Integer> fieldsOf(Density density) {
    Set<Integer> found = new TreeSet<>();
    for (int jet : density.jets()) {
      int field = jets.get(jet).spec.field();
      found.addAll(
          field < fields.size()
              ? Set.of(field)
              : fieldsOf(terms.nested().get(field - fields.size()).density()));
    }
    return found;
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

  /** Adds one field's row of L, applied to an array for each field. */
  public void addLinear(
      Modes tile, FieldOperators field, Function<FieldOperators, Span> arrays, Span sum) {
    math.multiplyAdd(tile, sum, field.linear, arrays.apply(field));
    FieldBlock block = field.block();
    if (block != null) {
      block.addCrossLinear(tile, field, arrays, sum);
    }
  }

  /** The mean of the product of two lists of modes, summed over their arrays. */
  public double dot(List<? extends Span> a, List<? extends Span> b) {
    return sumOverModes(tile -> {
      double sum = 0;
      for (int i = 0; i < a.size(); i++) {
        sum += math.dot(tile, a.get(i), b.get(i));
      }
      return sum;
    });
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
