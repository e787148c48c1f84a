package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.model.Digits;
import org.gflow.internal.model.Located;
import org.gflow.internal.model.Operator;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;

/** Turns operators and symbols into tables over the modes. */
public final class Symbols {
  private record Entry(Operator operator, int oddAxes, boolean keepsNyquist, Span table) {}

  private final Space space;
  private final Grid.Line[] axes;
  private final List<Entry> operators = new ArrayList<>();

  Symbols(Space space) {
    this.space = space;
    axes = space.grid().axes().toArray(new Grid.Line[0]);
  }

  /** Bit i is set if the operator has an odd derivative along axis i. */
  public static int oddAxes(Operator operator) {
    return operator.x() % 2 | (operator.y() % 2) << 1 | (operator.z() % 2) << 2;
  }

  static boolean isIdentity(Operator operator) {
    return operator.x() + operator.y() + operator.z() == 0 && operator.multiplier() == null;
  }

  /** The derivative along one axis. */
  public static Operator derivative(int axis) {
    return new Operator(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, null);
  }

  public Span table(Symbol symbol) {
    return space.table((mx, my, mz) -> average(symbol, mx, my, mz));
  }

  /** The part of k² that div grad lacks if a first derivative drops the Nyquist mode. */
  public Span nyquistSquares() {
    return space.table(
        (mx, my, mz) -> nyquistSquare(0, mx) + nyquistSquare(1, my) + nyquistSquare(2, mz));
  }

  /** 0 at the Nyquist modes of the given axes, and 1 elsewhere. */
  Span withoutNyquist(int axes) {
    return space.table((mx, my, mz) -> isNyquist(axes, mx, my, mz) ? 0 : 1);
  }

  /** Whether a mode is the Nyquist mode along one of the given axes. */
  boolean isNyquist(int axes, int mx, int my, int mz) {
    return (axes & nyquistAxes(mx, my, mz)) != 0;
  }

  /** The table of an operator whose odd derivatives keep the Nyquist mode; see {@link Nyquist}. */
  public Span flowTable(Operator operator) {
    return table(operator, 0, true);
  }

  /** The table of an operator in a formula, for a field with the given parity across the walls. */
  public Span table(Operator operator, int oddAxes) {
    return table(operator, oddAxes, false);
  }

  /** The real factor that takes a field to the basis of the result; see {@link Channel}. */
  @SuppressWarnings("ReferenceEquality") // A model makes each multiplier once.
  private Span table(Operator operator, int oddAxes, boolean inFlow) {
    boolean keepsNyquist = inFlow && (oddAxes(operator) & space.grid().nyquistAxes()) != 0;
    for (Entry entry : operators) {
      Operator known = entry.operator();
      if (entry.oddAxes() == oddAxes
          && entry.keepsNyquist() == keepsNyquist
          && known.multiplier() == operator.multiplier()
          && known.x() == operator.x()
          && known.y() == operator.y()
          && known.z() == operator.z()) {
        return entry.table();
      }
    }
    // Two quarter turns, of i or from cos to −sin to −cos, make a sign.
    int periodicTurns = 0;
    int signs = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      if (axes[axis].wall()) {
        signs += (operator.order(axis) + (oddAxes >> axis & 1)) / 2;
      } else {
        periodicTurns += operator.order(axis);
      }
    }
    double sign = (signs + periodicTurns / 2) % 2 == 0 ? 1 : -1;
    Symbol multiplier = operator.multiplier();
    Span table = space.table((mx, my, mz) -> sign
        * power(0, mx, operator.x(), keepsNyquist)
        * power(1, my, operator.y(), keepsNyquist)
        * power(2, mz, operator.z(), keepsNyquist)
        * (multiplier == null ? 1 : average(multiplier, mx, my, mz)));
    operators.add(new Entry(operator, oddAxes, keepsNyquist, table));
    return table;
  }

  /** Refuses a multiplier that is not finite, or that differs at k and its mirror images. */
  void check(Located<Symbol> multiplier) {
    Symbol symbol = multiplier.value();
    int walls = space.grid().walls();
    space.findMode(mode -> {
      double value = mirrored(symbol, mode[0], mode[1], mode[2], 0);
      if (!Double.isFinite(value)) {
        throw multiplier
            .place()
            .mistake(
                "this symbol is " + Digits.brief(value) + " at " + describe(mode),
                "a symbol may be singular only at k = 0");
      }
      for (int axis = -1; axis < axes.length; axis++) {
        int flips = axis < 0 ? 7 : walls & 1 << axis;
        double image = flips == 0 ? value : mirrored(symbol, mode[0], mode[1], mode[2], flips);
        if (!(Math.abs(image - value) <= 1e-12 * Math.abs(value))) {
          throw multiplier
              .place()
              .mistake(
                  "this symbol is not even"
                      + (axis < 0 ? "" : " across the walls of `" + axes[axis].name() + "`")
                      + ": it is "
                      + Digits.brief(value) + " at " + describe(mode) + ", and "
                      + Digits.brief(image) + " at its mirror image",
                  "write an odd derivative with `diff`");
        }
      }
      return false;
    });
  }

  /** Names the first wave vector at which a table fails a test. Call only if there is one. */
  String findWhere(Symbol symbol, DoublePredicate fault) {
    int[] mode =
        space.findMode(m -> fault.test(average(symbol, m[0], m[1], m[2]))).orElseThrow();
    return Digits.brief(average(symbol, mode[0], mode[1], mode[2])) + " at " + describe(mode);
  }

  /** Whether a table is that of the mean. */
  boolean isMean(Span table) {
    Tally others = space.tally(1);
    space.overModes(tile -> {
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        others.add(
            tile,
            0,
            Math.abs(
                table.data[table.offset + k] - (tile.holdsMean() && k == tile.tableAt ? 1 : 0)));
      }
    });
    return others.sum(0) == 0;
  }

  /** The least and the largest of 0 and a table's values; NaN if one of them is. */
  public double[] range(Span table) {
    Tally tally = space.tally(2);
    space.overModes(tile -> {
      double least = 0;
      double largest = 0;
      for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
        least = Math.min(least, table.data[table.offset + k]);
        largest = Math.max(largest, table.data[table.offset + k]);
      }
      tally.raise(tile, 0, -least);
      tally.raise(tile, 1, largest);
    });
    return new double[] {-tally.largest(0), tally.largest(1)};
  }

  /** A Nyquist mode stands for both of its signs. Adding 0 turns −0 into 0. */
  private double average(Symbol symbol, int mx, int my, int mz) {
    int nyquist = nyquistAxes(mx, my, mz);
    double sum = 0;
    for (int flips = 0; flips <= nyquist; flips++) {
      if ((flips & ~nyquist) == 0) {
        sum += mirrored(symbol, mx, my, mz, flips);
      }
    }
    return sum / (1 << Integer.bitCount(nyquist));
  }

  private double mirrored(Symbol symbol, int mx, int my, int mz, int flips) {
    return symbol.at(
        wave(0, (flips & 1) == 0 ? mx : -mx),
        wave(1, (flips & 2) == 0 ? my : -my),
        wave(2, (flips & 4) == 0 ? mz : -mz));
  }

  private double power(int axis, int mode, int order, boolean keepsNyquist) {
    double power = order % 2 == 1 && isNyquist(axis, mode) && !keepsNyquist ? 0 : 1;
    for (int i = 0; i < order; i++) {
      power *= wave(axis, mode);
    }
    return power;
  }

  private int nyquistAxes(int mx, int my, int mz) {
    return (isNyquist(0, mx) ? 1 : 0) | (isNyquist(1, my) ? 2 : 0) | (isNyquist(2, mz) ? 4 : 0);
  }

  private double nyquistSquare(int axis, int mode) {
    return isNyquist(axis, mode) ? wave(axis, mode) * wave(axis, mode) : 0;
  }

  private double wave(int axis, int mode) {
    return axis < axes.length ? axes[axis].waveNumber(mode) : 0;
  }

  private boolean isNyquist(int axis, int mode) {
    return axis < axes.length && axes[axis].isNyquist(mode);
  }

  private String describe(int[] mode) {
    StringJoiner text = new StringJoiner(", ");
    for (int axis = 0; axis < axes.length; axis++) {
      text.add("k" + axes[axis].name() + " = " + Digits.brief(wave(axis, mode[axis])));
    }
    return text.toString();
  }
}
