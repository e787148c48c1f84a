package org.gflow.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;

/**
 * The seam between the schemes and the grid's storage. Arrays are opaque, and are touched only
 * tile by tile, so that arithmetic runs while a transform has the data in cache.
 *
 * <p>A transform is two passes with a {@link Channel} between them: one over the points and one
 * over the modes. Modes are real coefficients in an orthonormal basis, so the mean of u v over the
 * points is the sum of û v̂ over the modes, the inverse transform is the adjoint, and no mode is
 * stored twice.
 */
public interface Space extends AutoCloseable {
  /** A function of the signed mode numbers along the axes; 0 for an axis that is missing. */
  interface ModeFunction {
    double at(int mx, int my, int mz);
  }

  /** One of a pass's independent pieces. */
  interface Task {
    void run(int worker, int index);
  }

  /** Makes a space with so many threads in this process. */
  interface Factory {
    Space create(Grid grid, TransformKernels kernels, int threads);
  }

  /** Makes or reads the values of a grid line along the last axis. Lines are numbered in the grid's order. */
  interface LineWork {
    void run(int worker, long line, double[] values);
  }

  Grid grid();

  /** The processes that the grid is split among. Each has its own tiles, and sums are over those of all. */
  Ranks ranks();

  Arithmetic arithmetic();

  /** The number of threads that may work on tiles at once. */
  int workers();

  /** The number of tiles of points in this process. */
  int pointTiles();

  int modeTiles();

  Lease leasePoints();

  Lease leaseModes();

  /** An array with one value for each wave vector. */
  Lease leaseTable();

  Channel leaseChannel(int oddAxes);

  /** Frees the idle arrays of points beyond a number. False if there were none. */
  boolean trim(int keep);

  /** A lasting table of the function's values. The function must be the same at m and −m. */
  Span table(ModeFunction function);

  /** A lasting array of the given length, aligned for vector loops. */
  Span buffer(int length);

  Tally tally(int slots);

  /** Runs on every tile of points. The work may receive from and send to the given channels. */
  void overPoints(List<Channel> received, List<Channel> sent, Consumer<Points> work);

  /** Runs on every tile of points, without a transform. */
  default void overPoints(Consumer<Points> work) {
    overPoints(List.of(), List.of(), work);
  }

  /** Runs on every tile of modes. */
  void overModes(Consumer<Modes> work);

  /** The mode numbers of a mode that passes a test. */
  Optional<int[]> findMode(Predicate<int[]> test);

  /** Fills an array of points line by line, on all threads. A rank has the lines of its {@link Grid#planes}. */
  void fillLines(Span points, LineWork source);

  /** Shows an array of points line by line, on all threads. */
  void readLines(Span points, LineWork sink);

  /** Runs independent tasks on all threads. */
  void inParallel(int count, Task task);

  /** The number of transforms of a whole field so far. */
  long transforms();

  /** An array of points by grid index, for files. */
  GridValues readPoints(Span points);

  GridSink writePoints(Span points);

  /**
   * An array of modes in the order that checkpoints use, which has one value for each grid index.
   * Where mode m has a lower index than −m, its real part lies at m and its imaginary part at −m.
   */
  GridValues readModes(Span modes);

  /** The reverse. It first clears the array. */
  GridSink writeModes(Span modes);

  /** Stops the threads. Later passes run on the calling thread. */
  @Override
  void close();
}
