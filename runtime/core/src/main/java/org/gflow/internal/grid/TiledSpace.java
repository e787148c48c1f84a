package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gflow.internal.exchange.GridSink;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.ranks.Share;

/** A grid in one process, or one rank's slab of it, laid out as {@link Layout} describes. */
public final class TiledSpace implements Space {
  private final Layout layout;
  private final Arithmetic arithmetic;
  private final Arena arena;
  private final Team team;
  private final PointTile[] pointTiles;
  private final ModeTile[] modeTiles;
  private final GridOrder order;
  private final Pool pointArrays, modeArrays, tables, buffers;
  private final List<Channel> channels = new ArrayList<>();

  /** By the odd axes of a channel, and by tile. */
  private final NyquistTurns[][] turns = new NyquistTurns[8][0];

  private long transforms;

  public TiledSpace(Grid grid, TransformKernels kernels, int threads) {
    this(grid, kernels, threads, 0, 1);
  }

  /** A slab. It knows nothing of the others: its owner swaps its channels, and gathers its sums and values. */
  public TiledSpace(Grid grid, TransformKernels kernels, int threads, int rank, int ranks) {
    layout = new Layout(grid, kernels.lanes(), rank, ranks);
    arithmetic = kernels.arithmetic();
    arena = new Arena(grid.size() >= 4096);
    order = new GridOrder(layout);
    pointArrays = new Pool(arena, layout.points());
    modeArrays = new Pool(arena, Math.multiplyExact(layout.modeTiles, 2 * layout.half));
    tables = new Pool(arena, Math.multiplyExact(layout.modeTiles, layout.tableLength));
    buffers = new Pool(arena, layout.channelLength());
    Redundancy[] redundancies = new Redundancy[layout.modeTiles];
    for (int tile = 0; tile < redundancies.length; tile++) {
      redundancies[tile] = Redundancy.of(layout, tile);
    }
    int workers =
        Math.max(1, Math.min(threads, Math.max(layout.pointShare.size(), layout.modeTiles)));
    pointTiles = new PointTile[workers];
    modeTiles = new ModeTile[workers];
    int room = (Math.max(layout.size[0], layout.size[1]) + 1) * layout.width;
    for (int worker = 0; worker < workers; worker++) {
      Span[] scratch = {arena.allocate(room), arena.allocate(room)};
      List<AxisTransform> later = new ArrayList<>();
      for (int i = 1; i < grid.dimensions(); i++) {
        later.add(new AxisTransform(layout, i, kernels, scratch));
      }
      pointTiles[worker] = new PointTile(
          worker, arena, layout, new FirstAxis(layout, kernels, scratch, arena), later);
      modeTiles[worker] = new ModeTile(worker, arena, layout, kernels, later, redundancies);
    }
    team = new Team(workers);
  }

  @Override
  public Grid grid() {
    return layout.grid;
  }

  @Override
  public Ranks ranks() {
    return Ranks.ALONE;
  }

  public GridOrder order() {
    return order;
  }

  /** Those of a slab. */
  public Slots slots() {
    return Objects.requireNonNull(layout.slots);
  }

  /** The numbers of a rank's units of points and of modes, as a {@link Tally} has them. */
  public int units(int rank, boolean ofModes) {
    return Share.of(ofModes ? layout.modeUnits : layout.pointUnits, rank, layout.ranks)
        .size();
  }

  @Override
  public Arithmetic arithmetic() {
    return arithmetic;
  }

  @Override
  public int workers() {
    return pointTiles.length;
  }

  @Override
  public int pointTiles() {
    return layout.pointShare.size() * layout.tilesPerUnit();
  }

  @Override
  public int modeTiles() {
    return layout.modeTiles;
  }

  @Override
  public Lease leasePoints() {
    return pointArrays.lease(0);
  }

  @Override
  public Lease leaseModes() {
    return modeArrays.lease(0);
  }

  @Override
  public Lease leaseTable() {
    return tables.lease(0);
  }

  @Override
  public boolean trim(int keep) {
    return pointArrays.trim(keep);
  }

  @Override
  public Span table(ModeFunction function) {
    Span table = buffer(layout.modeTiles * layout.tableLength);
    overModes(tile -> {
      int[] mode = new int[3];
      for (int part = 0; part * layout.half < tile.tableLength; part++) {
        int position = table.offset + tile.tableAt + part * layout.half;
        for (int row = 0; row < layout.rows; row++) {
          for (int lane = 0; lane < layout.lanes; lane++, position++) {
            if (layout.findMode(tile.index, part, row, lane, mode)) {
              table.data[position] = function.at(mode[0], mode[1], mode[2]);
            }
          }
        }
      }
    });
    return table;
  }

  @Override
  public Span buffer(int length) {
    return arena.allocate(length);
  }

  @Override
  public Channel leaseChannel(int oddAxes) {
    if (turns[oddAxes].length == 0) {
      boolean any = (oddAxes & layout.grid.nyquistAxes()) != 0;
      turns[oddAxes] = new NyquistTurns[layout.modeTiles];
      for (int tile = 0; tile < layout.modeTiles; tile++) {
        turns[oddAxes][tile] = any ? NyquistTurns.of(layout, tile, oddAxes) : NyquistTurns.NONE;
      }
    }
    Channel channel = new Channel(buffers.lease(0), oddAxes, turns[oddAxes], channels);
    channels.add(channel);
    return channel;
  }

  @Override
  public Tally tally(int slots) {
    return new Tally(layout, slots);
  }

  @Override
  public void overPoints(List<Channel> received, List<Channel> sent, Consumer<Points> work) {
    List<Channel> declared = new ArrayList<>(received);
    for (Channel channel : sent) {
      if (layout.pointShare.size() == 0) {
        channel.noteSending(Channel.Origin.POINTS);
      }
      if (!declared.contains(channel)) {
        declared.add(channel);
      }
    }
    for (PointTile tile : pointTiles) {
      tile.declare(declared);
    }
    team.run(layout.pointShare.size(), (worker, unit) -> {
      PointTile tile = pointTiles[worker];
      for (int i = 0; i < received.size() && layout.hasOwnPlanes(); i++) {
        tile.movePlane(unit, received.get(i), false);
      }
      for (int i = 0; i < layout.tilesPerUnit(); i++) {
        tile.moveTo(unit, i);
        work.accept(tile);
      }
      for (int i = 0; i < sent.size() && layout.hasOwnPlanes(); i++) {
        tile.movePlane(unit, sent.get(i), true);
      }
    });
    endPass();
  }

  @Override
  public void overModes(Consumer<Modes> work) {
    team.run(layout.modeTiles, (worker, task) -> {
      modeTiles[worker].moveTo(task);
      work.accept(modeTiles[worker]);
    });
    endPass();
  }

  @Override
  public Optional<int[]> findMode(Predicate<int[]> test) {
    List<int[]> found = new ArrayList<>();
    for (int tile = 0; tile < layout.modeTiles && found.isEmpty(); tile++) {
      layout.visit(tile, (mode, position) -> {
        if (found.isEmpty() && test.test(mode)) {
          found.add(mode.clone());
        }
      });
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  @Override
  public void fillLines(Span points, LineWork source) {
    overLines(points, source, false);
  }

  @Override
  public void readLines(Span points, LineWork sink) {
    overLines(points, sink, true);
  }

  @Override
  public void inParallel(int count, Task task) {
    team.run(count, task);
  }

  @Override
  public long transforms() {
    return transforms;
  }

  @Override
  public GridValues readPoints(Span points) {
    return values((first, into, count) -> order.movePoints(points, first, into, 0, count, true));
  }

  @Override
  public GridSink writePoints(Span points) {
    return (first, from, offset, count) ->
        order.movePoints(points, first, from, offset, count, false);
  }

  @Override
  public GridValues readModes(Span modes) {
    return values((first, into, count) -> order.moveModes(modes, first, into, 0, count, true));
  }

  @Override
  public GridSink writeModes(Span modes) {
    overModes(tile -> tile.fill(modes, 0));
    return (first, from, offset, count) ->
        order.moveModes(modes, first, from, offset, count, false);
  }

  @Override
  public void close() {
    team.close();
  }

  private void overLines(Span points, LineWork work, boolean reading) {
    int length = layout.grid.axes().get(layout.order.length - 1).points();
    Share planes = layout.grid.planes(layout.rank, layout.ranks);
    long start = planes.first() * layout.grid.stride(0) / length;
    long end = planes.end() * layout.grid.stride(0) / length;
    // Neighbouring lines share cache lines, so one thread takes a tile's width of them.
    team.run((int) ((end - start + layout.width - 1) / layout.width), (worker, task) -> {
      double[] values = new double[length];
      long first = start + (long) task * layout.width;
      for (long line = first; line < Math.min(end, first + layout.width); line++) {
        if (reading) {
          order.movePoints(points, line * length, values, 0, length, true);
        }
        work.run(worker, line, values);
        if (!reading) {
          order.movePoints(points, line * length, values, 0, length, false);
        }
      }
    });
  }

  private void endPass() {
    for (int i = 0; i < channels.size(); i++) {
      transforms += channels.get(i).endPass() ? 1 : 0;
    }
  }

  private interface Reader {
    void copy(long first, double[] into, int count);
  }

  private GridValues values(Reader reader) {
    return new GridValues() {
      @Override
      public long size() {
        return layout.grid.size();
      }

      @Override
      public void copy(long from, double[] into, int count) {
        reader.copy(from, into, count);
      }
    };
  }
}
