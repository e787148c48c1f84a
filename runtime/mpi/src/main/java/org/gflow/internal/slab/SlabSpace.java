package org.gflow.internal.slab;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gflow.ModelException;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.Tally;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;

/**
 * A grid that is split among ranks. Each holds a slab of the points and a slab of the modes, as a {@link TiledSpace} with its own
 * threads. A tile is the same as in one process, and so are all its bits. This class adds what passes between the slabs.
 */
public final class SlabSpace implements Space {
  private final Ranks ranks;
  private final TiledSpace slab;
  private final Transposes transposes;
  private final Lines lines;
  private final SharedTally.Passes passes;

  public SlabSpace(Grid grid, TransformKernels kernels, int threads, Ranks ranks) {
    if (ranks.largest(kernels.lanes()) != kernels.lanes()) {
      throw new ModelException(
          "error: the processors of the ranks have vectors of different widths\n  hint: ask for nodes of one kind, or use --backend portable");
    }
    this.ranks = ranks;
    slab = new TiledSpace(grid, kernels, threads, ranks.rank(), ranks.count());
    transposes = new Transposes(ranks, slab.slots());
    lines = new Lines(ranks, slab);
    passes = new SharedTally.Passes();
  }

  @Override
  public Grid grid() {
    return slab.grid();
  }

  @Override
  public Ranks ranks() {
    return ranks;
  }

  @Override
  public Arithmetic arithmetic() {
    return slab.arithmetic();
  }

  @Override
  public int workers() {
    return slab.workers();
  }

  @Override
  public int pointTiles() {
    return slab.pointTiles();
  }

  @Override
  public int modeTiles() {
    return slab.modeTiles();
  }

  @Override
  public Lease leasePoints() {
    return slab.leasePoints();
  }

  @Override
  public Lease leaseModes() {
    return slab.leaseModes();
  }

  @Override
  public Lease leaseTable() {
    return slab.leaseTable();
  }

  @Override
  public Channel leaseChannel(int oddAxes) {
    return slab.leaseChannel(oddAxes);
  }

  @Override
  public boolean trim(int keep) {
    return slab.trim(keep);
  }

  @Override
  public Span table(ModeFunction function) {
    return slab.table(function);
  }

  @Override
  public Span buffer(int length) {
    return slab.buffer(length);
  }

  @Override
  public Tally tally(int slots) {
    return new SharedTally(slab, slots, ranks, passes);
  }

  @Override
  public void overPoints(List<Channel> received, List<Channel> sent, Consumer<Points> work) {
    for (Channel channel : received) {
      if (ranks.any(channel.awaitsPoints())) {
        transposes.swap(channel.contents(), false);
        channel.noteArrivalAtPoints();
      }
    }
    passes.run(() -> slab.overPoints(received, sent, work));
    for (Channel channel : sent) {
      transposes.swap(channel.contents(), true);
    }
  }

  @Override
  public void overModes(Consumer<Modes> work) {
    passes.run(() -> slab.overModes(work));
  }

  @Override
  public Optional<int[]> findMode(Predicate<int[]> test) {
    double[] found = ranks.gather(
        Arrays.stream(slab.findMode(test).orElse(new int[0])).asDoubleStream().toArray());
    return found.length == 0
        ? Optional.empty()
        : Optional.of(new int[] {(int) found[0], (int) found[1], (int) found[2]});
  }

  @Override
  public void fillLines(Span points, LineWork source) {
    lines.fill(points, source);
  }

  @Override
  public void readLines(Span points, LineWork sink) {
    lines.read(points, sink);
  }

  @Override
  public void inParallel(int count, Task task) {
    slab.inParallel(count, task);
  }

  /** A rank without tiles misses some. */
  @Override
  public long transforms() {
    return (long) ranks.largest((double) slab.transforms());
  }

  @Override
  public GridValues readPoints(Span points) {
    return new SplitArray(ranks, slab, points, false);
  }

  @Override
  public GridSink writePoints(Span points) {
    return new SplitSink(new SplitArray(ranks, slab, points, false), ranks);
  }

  @Override
  public GridValues readModes(Span modes) {
    return new SplitArray(ranks, slab, modes, true);
  }

  @Override
  public GridSink writeModes(Span modes) {
    overModes(tile -> tile.fill(modes, 0));
    return new SplitSink(new SplitArray(ranks, slab, modes, true), ranks);
  }

  @Override
  public void close() {
    slab.close();
  }
}
