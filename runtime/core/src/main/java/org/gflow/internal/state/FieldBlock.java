package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gflow.ModelException;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.model.Coupling;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Model;
import org.gflow.internal.model.Span;
import org.gflow.internal.vocabulary.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * Fields that are solved together in each mode, and the matrices that couple them. With R on the rates, their flow is
 * φ_t = −G(Lφ + F′) + Aφ + Rφ_t + the rest of f.
 */
public final class FieldBlock {
  public final List<FieldOperators> fields;

  /** L and the constant part of G, without their diagonals. */
  public final ModeMatrix linear, mobility;

  /** A and R. */
  public final ModeMatrix ofState, ofRates;

  public final List<CrossMobility> crossMobilities;

  private final Discretization model;
  private final @Nullable Span leastLinear;

  private FieldBlock(Model source, Discretization model, List<FieldOperators> fields) {
    this.model = model;
    this.fields = fields;
    linear = matrix(source, Coupling.Role.ENERGY);
    ofState = matrix(source, Coupling.Role.STATE);
    ofRates = matrix(source, Coupling.Role.RATE);
    addPotentials(matrix(source, Coupling.Role.POTENTIAL));
    crossMobilities = source.crossMobilities().stream()
        .filter(cross -> place(cross.first()) >= 0)
        .toList();
    mobility = new ModeMatrix(model.math, fields.size());
    for (CrossMobility cross : crossMobilities) {
      Span table = model.symbols.table(cross.mobility().constant());
      mobility.set(place(cross.first()), place(cross.second()), false, table);
      mobility.set(place(cross.second()), place(cross.first()), false, table);
    }
    checkMobility();
    // An instant field may be at a maximum of the energy, which needs no stabiliser.
    leastLinear = linear.isZero()
        ? null
        : negativePart(
            linear.withDiagonal(i -> fields.get(i).linear), field -> !field.spec.instant());
    fields.forEach(field -> field.block = this);
  }

  static List<FieldBlock> of(Model source, Discretization model) {
    List<List<Integer>> coupled = new ArrayList<>();
    source.couplings().forEach(coupling -> coupled.add(List.of(coupling.row(), coupling.column())));
    source.crossMobilities().forEach(cross -> coupled.add(List.of(cross.first(), cross.second())));
    model.fields.stream()
        .filter(field -> field.spec.reaction() != null || field.spec.instant())
        .forEach(field -> coupled.add(List.of(field.index)));
    model
        .terms
        .constraints()
        .forEach(constraint ->
            model.fieldsOf(constraint.density()).forEach(field -> coupled.add(List.of(field))));
    List<FieldBlock> blocks = new ArrayList<>();
    for (Set<Integer> block : Blocks.of(coupled)) {
      blocks.add(
          new FieldBlock(source, model, block.stream().map(model.fields::get).toList()));
    }
    return blocks;
  }

  /** A field's row, or −1. */
  public int place(int field) {
    return fields.indexOf(model.fields.get(field));
  }

  public boolean isComplex() {
    return linear.isComplex() || ofState.isComplex() || ofRates.isComplex();
  }

  /** Whether some entry of G is given at the points. */
  public boolean varies() {
    return fields.stream().anyMatch(field -> field.spec.mobility().varies());
  }

  /** The block's own of the arrays, which are by field. */
  public <T> List<T> select(List<T> arrays) {
    return fields.stream().map(field -> arrays.get(field.index)).toList();
  }

  /** Adds what L takes from the other fields' arrays to one field's μ. */
  public void addCrossLinear(
      Modes tile, FieldOperators field, Function<FieldOperators, Span> arrays, Span sum) {
    linear.addRow(tile, fields.indexOf(field), column -> arrays.apply(fields.get(column)), sum);
  }

  Span leastLinear(FieldOperators field) {
    return leastLinear == null ? field.linear : leastLinear;
  }

  private ModeMatrix matrix(Model source, Coupling.Role role) {
    ModeMatrix matrix = new ModeMatrix(model.math, fields.size());
    for (Coupling coupling : source.couplings()) {
      if (coupling.role() == role && place(coupling.row()) >= 0) {
        Span symbol = model.symbols.table(coupling.operator(), 0);
        Span entry = entry(
            matrix,
            place(coupling.row()),
            place(coupling.column()),
            Integer.bitCount(Symbols.oddAxes(coupling.operator())) % 2 == 1);
        model.space.overModes(
            tile -> model.math.combine(tile.tables(), entry, 1, entry, coupling.weight(), symbol));
      }
    }
    return matrix;
  }

  /** A forcing Bμ adds BL to A. */
  private void addPotentials(ModeMatrix ofPotentials) {
    if (ofPotentials.isZero()) {
      return;
    }
    boolean complex = ofPotentials.isComplex() || linear.isComplex();
    for (int row = 0; row < fields.size(); row++) {
      for (int column = 0; column < fields.size(); column++) {
        entry(ofState, row, column, false);
        if (complex) {
          entry(ofState, row, column, true);
        }
      }
    }
    model.space.overModes(tile ->
        ofState.addProduct(tile, ofPotentials, linear.withDiagonal(i -> fields.get(i).linear)));
  }

  private Span entry(ModeMatrix matrix, int row, int column, boolean imaginary) {
    Span table = matrix.part(row, column, imaginary);
    if (table == null) {
      table = model.space.table((mx, my, mz) -> 0);
      matrix.set(row, column, imaginary, table);
    }
    return table;
  }

  private void checkMobility() {
    if (crossMobilities.isEmpty()) {
      return;
    }
    double least = model
        .symbols
        .range(negativePart(mobility.withDiagonal(i -> fields.get(i).mobility), field -> true))[0];
    if (!(least == 0)) {
      throw notPositive("its symbol has the eigenvalue " + Digits.rough(least));
    }
  }

  /** The mistake of a matrix of mobilities that would let the energy rise. */
  public ModelException notPositive(String finding) {
    String names = fields.stream()
        .map(field -> "`" + field.spec.name() + "`")
        .collect(Collectors.joining(", "));
    return crossMobilities
        .get(0)
        .mobility()
        .place()
        .mistake(
            "the matrix of the mobilities of " + names + " has a negative eigenvalue: " + finding,
            "the energy falls only if it has none; for two fields, the pair's mobility may be at most the root of the product of their own");
  }

  /** The table of a Hermitian matrix's least eigenvalue, where that is negative. A + iB has those of the real matrix with A and ±B as its quarters. */
  private Span negativePart(ModeMatrix matrix, Predicate<FieldOperators> counts) {
    int[] rows = IntStream.range(0, fields.size())
        .filter(i -> counts.test(fields.get(i)))
        .toArray();
    int n = rows.length;
    int size = matrix.isComplex() ? 2 * n : n;
    Span least = model.space.leaseTable();
    model.space.overModes(tile -> {
      Symmetric real = new Symmetric(size);
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        for (int i = 0; i < size; i++) {
          for (int j = 0; j <= i; j++) {
            Span part = matrix.part(rows[i % n], rows[j % n], i / n != j / n);
            real.entries[i][j] = part == null ? 0 : part.data[part.offset + k];
          }
        }
        least.data[least.offset + k] = real.negativePart();
      }
    });
    return least;
  }
}
