package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** A small complex matrix for each wave vector, as a table for each part of each entry. A part that is null is zero. */
public final class ModeMatrix {
  private final Arithmetic math;

  /** By row, by column, and by real or imaginary part. */
  private final @Nullable Span[][][] parts;

  /** Zero, with no tables yet. */
  public ModeMatrix(Arithmetic math, int size) {
    this.math = math;
    parts = new Span[size][size][2];
  }

  /** With a table for every part, whose contents are yet to be written. */
  public static ModeMatrix dense(
      Arithmetic math, int size, boolean complex, Supplier<Span> tables) {
    ModeMatrix matrix = new ModeMatrix(math, size);
    for (@Nullable Span[][] row : matrix.parts) {
      for (@Nullable Span[] entry : row) {
        entry[0] = tables.get();
        entry[1] = complex ? tables.get() : null;
      }
    }
    return matrix;
  }

  public @Nullable Span part(int row, int column, boolean imaginary) {
    return parts[row][column][imaginary ? 1 : 0];
  }

  public void set(int row, int column, boolean imaginary, Span table) {
    parts[row][column][imaginary ? 1 : 0] = table;
  }

  /** The real part of an entry on the diagonal, which must have a table. */
  public Span diagonal(int row) {
    return Objects.requireNonNull(parts[row][row][0]);
  }

  public boolean isComplex() {
    return Arrays.stream(parts).flatMap(Arrays::stream).anyMatch(entry -> entry[1] != null);
  }

  public boolean isZero() {
    return Arrays.stream(parts)
        .flatMap(Arrays::stream)
        .allMatch(entry -> entry[0] == null && entry[1] == null);
  }

  /** Adds one row of the matrix times the columns' arrays to {@code sum}, which is none of them. */
  public void addRow(Modes tile, int row, IntFunction<Span> columns, Span sum) {
    for (int column = 0; column < parts.length; column++) {
      Span real = parts[row][column][0];
      Span imaginary = parts[row][column][1];
      if (real != null) {
        math.multiplyAdd(tile, sum, real, columns.apply(column));
      }
      if (imaginary != null) {
        try (Lease turned = tile.scratch()) {
          tile.turn(turned, columns.apply(column));
          math.multiplyAdd(tile, sum, imaginary, turned);
        }
      }
    }
  }

  /** Multiplies arrays by the matrix, in their place. */
  public void apply(Modes tile, List<? extends Span> arrays) {
    if (parts.length == 1 && parts[0][0][1] == null) {
      math.multiply(tile, arrays.get(0), diagonal(0), arrays.get(0));
      return;
    }
    try (Loans scratch = new Loans()) {
      List<Span> copies = new ArrayList<>();
      for (Span array : arrays) {
        copies.add(scratch.keep(tile.scratch()));
        tile.copy(array, copies.get(copies.size() - 1));
      }
      for (int row = 0; row < parts.length; row++) {
        tile.fill(arrays.get(row), 0);
        addRow(tile, row, copies::get, arrays.get(row));
      }
    }
  }

  /** The rest act on one tile of a {@link #dense} matrix. */
  public void clear(Modes tile) {
    for (int row = 0; row < parts.length; row++) {
      for (int column = 0; column < parts.length; column++) {
        clear(tile, row, column);
      }
    }
  }

  public void clear(Modes tile, int row, int column) {
    for (Span part : parts[row][column]) {
      if (part != null) {
        tile.tables().fill(part, 0);
      }
    }
  }

  /** Adds a multiple of another matrix. */
  public void add(Modes tile, double factor, ModeMatrix other) {
    for (int row = 0; row < parts.length; row++) {
      for (int column = 0; column < parts.length; column++) {
        for (int part = 0; part < 2; part++) {
          Span own = parts[row][column][part];
          Span more = other.parts[row][column][part];
          if (own != null && more != null) {
            math.combine(tile.tables(), own, 1, own, factor, more);
          }
        }
      }
    }
  }

  public void addToDiagonal(Modes tile, int row, double value) {
    Span table = diagonal(row);
    for (int k = table.offset + tile.tableAt, end = k + tile.tableLength; k < end; k++) {
      table.data[k] += value;
    }
  }

  /** Adds the product of two other matrices. */
  public void addProduct(Modes tile, ModeMatrix left, ModeMatrix right) {
    for (int row = 0; row < parts.length; row++) {
      for (int column = 0; column < parts.length; column++) {
        for (int inner = 0; inner < parts.length; inner++) {
          addProduct(
              tile, parts[row][column], 1, left.parts[row][inner], right.parts[inner][column]);
        }
      }
    }
  }

  /** A matrix with the tables of this one, and others on the diagonal. */
  public ModeMatrix withDiagonal(IntFunction<Span> diagonal) {
    ModeMatrix matrix = new ModeMatrix(math, parts.length);
    for (int row = 0; row < parts.length; row++) {
      for (int column = 0; column < parts.length; column++) {
        matrix.parts[row][column] = parts[row][column].clone();
      }
      matrix.parts[row][row][0] = diagonal.apply(row);
    }
    return matrix;
  }

  /** Gauss and Jordan's elimination, without pivoting. Where a pivot is zero, that unknown is left out. */
  public void invert(Modes tile) {
    try (Loans scratch = new Loans()) {
      @Nullable
      Span[] held = dense(math, 1, parts[0][0][1] != null, () -> scratch.keep(tile.scratchTable()))
          .parts[0][0];
      for (int pivot = 0; pivot < parts.length; pivot++) {
        @Nullable Span[] inverse = parts[pivot][pivot];
        reciprocate(tile, Objects.requireNonNull(inverse[0]), inverse[1]);
        for (int column = 0; column < parts.length; column++) {
          if (column != pivot) {
            move(tile, parts[pivot][column], held);
            addProduct(tile, parts[pivot][column], 1, inverse, held);
          }
        }
        for (int row = 0; row < parts.length; row++) {
          if (row != pivot) {
            move(tile, parts[row][pivot], held);
            for (int column = 0; column < parts.length; column++) {
              addProduct(tile, parts[row][column], -1, held, parts[pivot][column]);
            }
          }
        }
      }
    }
  }

  /** Copies an entry, and leaves zero in its place. */
  private static void move(Modes tile, @Nullable Span[] from, @Nullable Span[] to) {
    for (int part = 0; part < 2; part++) {
      Span source = from[part];
      if (source != null) {
        tile.tables().copy(source, Objects.requireNonNull(to[part]));
        tile.tables().fill(source, 0);
      }
    }
  }

  private void addProduct(
      Modes tile, @Nullable Span[] sum, int sign, @Nullable Span[] a, @Nullable Span[] b) {
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        Span left = a[i];
        Span right = b[j];
        if (left != null && right != null) {
          Span into = Objects.requireNonNull(sum[i ^ j]);
          try (Lease product = tile.scratchTable()) {
            math.multiply(tile.tables(), product, left, right);
            math.combine(tile.tables(), into, 1, into, i + j == 2 ? -sign : sign, product);
          }
        }
      }
    }
  }

  private static void reciprocate(Modes tile, Span real, @Nullable Span imaginary) {
    for (int k = tile.tableAt; k < tile.tableAt + tile.tableLength; k++) {
      double x = real.data[real.offset + k];
      if (imaginary == null) {
        real.data[real.offset + k] = x == 0 ? 0 : 1 / x;
        continue;
      }
      double y = imaginary.data[imaginary.offset + k];
      double square = x * x + y * y;
      double scale = square == 0 ? 0 : 1 / square;
      real.data[real.offset + k] = x * scale;
      imaginary.data[imaginary.offset + k] = -y * scale;
    }
  }
}
