package org.gflow.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.gflow.internal.formula.Formulas;
import org.gflow.internal.formula.GridWorkspace;
import org.gflow.internal.formula.WorstPoint;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.GridFunction;
import org.gflow.internal.model.Mobility;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Span;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldBlock;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.Increment;
import org.gflow.internal.state.PointLoops;
import org.gflow.internal.state.Symbols;
import org.gflow.internal.state.Symmetric;
import org.jspecify.annotations.Nullable;

/**
 * The form of each field's mobility: G μ = C(k) μ + M₁ μ − div(M₂ grad μ). A {@link FrozenMobility}
 * has the coefficients M₁ and M₂ at one state.
 */
public final class Mobilities {
  /** One of the products M₁ μ and M₂ ∂μ; the derivative is null for the first. */
  record Flux(int coefficient, @Nullable Operator derivative) {
    int oddAxes() {
      return derivative == null ? 0 : Symbols.oddAxes(derivative);
    }
  }

  final Discretization model;

  /** The tables of k², and of its part that a dropped Nyquist mode lacks. */
  final Span squares, nyquistSquares;

  private final List<List<Flux>> fluxes = new ArrayList<>();
  /** The table of each timed symbol, by its coefficient; and the coefficients that may be negative. */
  final Map<Integer, Span> timedTables = new HashMap<>();

  final Set<Integer> signed = new HashSet<>();
  private final JitWarmUp warmUp = new JitWarmUp();
  private long iterations;

  Mobilities(Discretization model) {
    this.model = model;
    boolean any = model.terms.mobilities() > 0;
    squares = any ? model.symbols.table((kx, ky, kz) -> kx * kx + ky * ky + kz * kz) : Span.unset();
    nyquistSquares = any ? model.symbols.nyquistSquares() : squares;
    for (FieldOperators field : model.fields) {
      Mobility mobility = field.spec.mobility();
      List<Flux> own = new ArrayList<>();
      if (mobility.local() != Mobility.NONE) {
        own.add(new Flux(mobility.local(), null));
      }
      for (int axis = 0;
          mobility.conserved() != Mobility.NONE && axis < model.space.grid().dimensions();
          axis++) {
        own.add(new Flux(mobility.conserved(), Symbols.derivative(axis)));
      }
      fluxes.add(own);
      mobility
          .timed()
          .forEach(
              timed -> timedTables.put(timed.coefficient(), model.symbols.table(timed.symbol())));
    }
    for (FieldBlock block : model.blocks) {
      block.crossMobilities.forEach(cross ->
          signed.addAll(List.of(cross.mobility().local(), cross.mobility().conserved())));
    }
  }

  List<Flux> fluxes(FieldOperators field) {
    return fluxes.get(field.index);
  }

  /** A flux's derivative, or null for none. It may not be called in a pass. */
  @Nullable
  Span table(Flux flux) {
    Operator derivative = flux.derivative();
    if (derivative == null) {
      return null;
    }
    return model.nyquist.isDropped()
        ? model.symbols.table(derivative, 0)
        : model.symbols.flowTable(derivative);
  }

  /** Whether the varying mobilities are finite at φⁿ + p + s q. */
  boolean areDefinedAfter(Accepted now, Increment increment, double s) {
    if (model.terms.mobilities() == 0 || model.terms.domains().isEmpty()) {
      return true;
    }
    Tally tally = model.space.tally(1);
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        List<Span> steps = new ArrayList<>();
        for (int j = 0; j < model.jets.size(); j++) {
          steps.add(scratch.keep(tile.scratch()));
          model.math.combine(tile, steps.get(j), 1, increment.jetP(j), s, increment.jetQ(j));
        }
        for (Span values : evaluate(tile, now, steps, scratch)) {
          tally.add(tile, 0, 0 * model.math.sum(tile, values));
        }
      }
    });
    return tally.sum(0) == 0;
  }

  /** Refuses a varying mobility that is undefined in the initial state, or negative beyond round-off. */
  public void check(Accepted now, Formulas formulas) {
    for (FieldOperators field : model.fields) {
      for (int coefficient :
          new int[] {field.spec.mobility().local(), field.spec.mobility().conserved()}) {
        if (coefficient != Mobility.NONE) {
          check(now, formulas, field, coefficient);
        }
      }
      for (Mobility.Timed timed : field.spec.mobility().timed()) {
        check(now, formulas, field, timed.coefficient());
        if (!(model.symbols.range(Objects.requireNonNull(timedTables.get(timed.coefficient())))[0]
            == 0)) {
          throw field
              .spec
              .mobility()
              .place()
              .mistake(
                  "a symbol in the mobility of `" + field.spec.name()
                      + "` is negative or not finite",
                  "each term that depends on `t` must be at least 0 by itself");
        }
      }
    }
    for (FieldBlock block : model.blocks) {
      if (!block.crossMobilities.isEmpty() && block.varies()) {
        checkMatrix(now, formulas, block, Mobility::local);
        checkMatrix(now, formulas, block, Mobility::conserved);
      }
    }
  }

  /** The coefficients of one form in a block's matrix, by row and column; NONE where there is none. */
  public static int[][] matrix(FieldBlock block, ToIntFunction<Mobility> form) {
    int[][] matrix = new int[block.fields.size()][block.fields.size()];
    for (int i = 0; i < matrix.length; i++) {
      Arrays.fill(matrix[i], Mobility.NONE);
      matrix[i][i] = form.applyAsInt(block.fields.get(i).spec.mobility());
    }
    for (CrossMobility cross : block.crossMobilities) {
      matrix[block.place(cross.first())][block.place(cross.second())] =
          form.applyAsInt(cross.mobility());
      matrix[block.place(cross.second())][block.place(cross.first())] =
          form.applyAsInt(cross.mobility());
    }
    return matrix;
  }

  /** Fills a matrix with the values of its coefficients at one point. */
  static void load(int[][] coefficients, List<? extends Span> values, int point, Symmetric into) {
    for (int i = 0; i < coefficients.length; i++) {
      for (int j = 0; j <= i; j++) {
        Span entry = coefficients[i][j] == Mobility.NONE ? null : values.get(coefficients[i][j]);
        into.entries[i][j] = entry == null ? 0 : entry.data[entry.offset + point];
      }
    }
  }

  private void checkMatrix(
      Accepted now, Formulas formulas, FieldBlock block, ToIntFunction<Mobility> form) {
    int[][] coefficients = matrix(block, form);
    try (Lease least = now.leasePoints();
        GridWorkspace workspace = formulas.at(now, 0)) {
      model.space.overPoints(tile -> {
        try (Loans scratch = new Loans()) {
          List<Span> values = evaluate(tile, now, List.of(), scratch);
          Symmetric matrix = new Symmetric(coefficients.length);
          for (int i = tile.at; i < tile.at + tile.length; i++) {
            load(coefficients, values, i, matrix);
            least.data[least.offset + i] = matrix.negativePart();
          }
        }
      });
      Optional<WorstPoint> worst = WorstPoint.of(
          model.space,
          workspace,
          GridWorkspace.of(least),
          value -> Double.isNaN(value) ? 1 : -value);
      if (worst.isPresent()) {
        throw block.notPositive("in the initial state it is about " + worst.get());
      }
    }
  }

  /** The largest value of a coefficient. */
  public double largest(Accepted now, int coefficient) {
    Tally tally = model.space.tally(1);
    model.space.overPoints(tile -> {
      try (Loans scratch = new Loans()) {
        tally.raise(
            tile,
            0,
            model.math.largest(tile, 1, evaluate(tile, now, List.of(), scratch).get(coefficient)));
      }
    });
    return tally.largest(0);
  }

  public void countIteration() {
    iterations++;
  }

  /** The iterations of all solves with these operators. */
  public long iterations() {
    return iterations;
  }

  /** For each field, how many times a coefficient's largest value is its least; 1 for none, or if it is all 0. */
  public double[] ranges(Accepted now) {
    int count = model.terms.mobilities();

    Tally tally = model.space.tally(2 * count);
    tally.clearForMaxima();
    if (count > 0) {
      model.space.overPoints(tile -> {
        try (Loans scratch = new Loans()) {
          List<Span> values = evaluate(tile, now, List.of(), scratch);
          for (int i = 0; i < count; i++) {
            tally.raise(tile, 2 * i, model.math.largest(tile, 1, values.get(i)));
            tally.raise(tile, 2 * i + 1, model.math.largest(tile, -1, values.get(i)));
          }
        }
      });
    }
    double[] ranges = new double[model.fields.size()];
    for (FieldOperators field : model.fields) {
      ranges[field.index] = 1;
      for (Flux flux : fluxes(field)) {
        double largest = tally.largest(2 * flux.coefficient());
        double least = Math.max(0, -tally.largest(2 * flux.coefficient() + 1));
        ranges[field.index] =
            largest > ranges[field.index] * least ? largest / least : ranges[field.index];
      }
    }
    return ranges;
  }

  private void check(Accepted now, Formulas formulas, FieldOperators field, int coefficient) {
    try (Lease array = now.leasePoints();
        GridWorkspace workspace = formulas.at(now, 0)) {
      model.space.overPoints(tile -> {
        try (Loans scratch = new Loans()) {
          tile.copy(evaluate(tile, now, List.of(), scratch).get(coefficient), array);
        }
      });
      GridFunction values = GridWorkspace.of(array);
      double roundOff = 1e-13 * Math.max(0, workspace.maximum(values));
      Optional<String> fault = WorstPoint.notFinite(model.space, workspace, values)
          .map(point -> "not finite in the initial state: it is " + point)
          .or(() -> WorstPoint.of(model.space, workspace, values, m -> m < -roundOff ? -m : 0)
              .map(point -> "negative in the initial state: it is " + point));
      if (fault.isPresent()) {
        throw field
            .spec
            .mobility()
            .place()
            .mistake(
                "the mobility of `" + field.spec.name() + "` is " + fault.get(),
                "start where it is at least 0, or write it with `max(0, ...)`");
      }
    }
  }

  /** The coefficients on a tile as the model gives them, at φⁿ plus the steps, if there are any. */
  public List<Span> evaluate(Points tile, Accepted now, List<Span> steps, Loans scratch) {
    PointLoops.Call call = model.loops.on(tile);
    for (int j = 0; j < model.jets.size(); j++) {
      call.bind(call.block.state[j], now.jet(tile, j));
      call.bind(call.block.lastStep[j], steps.isEmpty() ? now.jet(tile, j) : steps.get(j));
    }
    List<Span> values = new ArrayList<>();
    for (Span view : call.block.mobility) {
      values.add(scratch.keep(tile.scratch()));
      call.bind(view, values.get(values.size() - 1));
    }
    call.run(warmUp, (block, code) -> code.loops().mobility(block, steps.isEmpty() ? 0 : 1));
    return values;
  }
}
