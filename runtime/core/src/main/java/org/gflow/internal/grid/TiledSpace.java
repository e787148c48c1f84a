package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.gflow.internal.kernel.Arithmetic;
import org.gflow.internal.kernel.Kernels;
import org.gflow.internal.model.Span;

/** A grid in one machine's memory, laid out as {@link Layout} describes. */
public final class TiledSpace implements Space {
  private final Layout layout;
  private final Arithmetic arithmetic;
  private final Arena arena;
  private final Team team;
  private final PointTile[] pointTiles;
  private final ModeTile[] modeTiles;
  private final NyquistTurns[][] turns = new NyquistTurns[8][0];
  private final Map<Integer, Span> buffers = new HashMap<>();

  public TiledSpace(Grid grid, Kernels kernels, int threads) {
    layout = new Layout(grid, kernels.lanes());
    arithmetic = kernels.arithmetic();
    arena = new Arena(grid.size() >= 4096);
    Redundancy[] redundancies = new Redundancy[layout.modeTiles];
    for (int tile = 0; tile < redundancies.length; tile++) {
      redundancies[tile] = Redundancy.of(layout, tile);
    }
    int workers = Math.min(threads, Math.max(pointTasks(), layout.modeTiles));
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
      modeTiles[worker] = new ModeTile(worker, arena, layout, kernels, later, redundancies, turns);
    }
    team = new Team(workers);
  }

  @Override
  public Grid grid() {
    return layout.grid;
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
  public Span points() {
    return buffer(layout.grid.size());
  }

  @Override
  public Span modes() {
    return buffer(Math.multiplyExact(layout.modeTiles, 2 * layout.half));
  }

  @Override
  public Span table() {
    return buffer(Math.multiplyExact(layout.modeTiles, layout.tableLength));
  }

  @Override
  public Span table(ModeFunction function) {
    Span table = table();
    overModes(tile -> {
      int[] mode = new int[3];
      for (int part = 0; part * layout.half < tile.tableLength; part++) {
        int position = table.offset + tile.tableAt + part * layout.half;
        for (int row = 0; row < layout.rows; row++) {
          for (int lane = 0; lane < layout.lanes; lane++, position++) {
            if (layout.findMode(tile.task, part, row, lane, mode)) {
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
  public Channel channel(int index, int oddAxes) {
    Span buffer = buffers.get(index);
    if (buffer == null) {
      buffer = buffer(Math.multiplyExact(layout.size[2], layout.planeStride));
      buffers.put(index, buffer);
    }
    if (turns[oddAxes].length == 0) {
      boolean any = (oddAxes & layout.grid.nyquistAxes()) != 0;
      turns[oddAxes] = new NyquistTurns[layout.modeTiles];
      for (int tile = 0; tile < layout.modeTiles; tile++) {
        turns[oddAxes][tile] = any ? NyquistTurns.of(layout, tile, oddAxes) : NyquistTurns.NONE;
      }
    }
    return new Channel(buffer, oddAxes);
  }

  @Override
  public Tally tally(int slots) {
    return new Tally(Math.max(pointTasks(), layout.modeTiles), slots);
  }

  @Override
  public void overPoints(List<Channel> received, List<Channel> sent, Consumer<Tile> work) {
    team.run(pointTasks(), (worker, task) -> {
      PointTile tile = pointTiles[worker];
      if (layout.order.length < 3) {
        tile.moveTo(task, 0, task);
        work.accept(tile);
        return;
      }
      for (int i = 0; i < received.size(); i++) {
        tile.transformPlane(task, received.get(i), false);
      }
      for (int i = 0; i < layout.tilesPerPlane; i++) {
        tile.moveTo(task, task, i);
        work.accept(tile);
      }
      for (int i = 0; i < sent.size(); i++) {
        tile.transformPlane(task, sent.get(i), true);
      }
    });
  }

  @Override
  public void overModes(Consumer<Tile> work) {
    team.run(layout.modeTiles, (worker, task) -> {
      modeTiles[worker].moveTo(task);
      work.accept(modeTiles[worker]);
    });
  }

  @Override
  public void importModes(double[] from, Span to) {
    visitModes((mode, position) ->
        to.data[to.offset + position] = sign(mode, position) * from[index(mode, position)]);
  }

  @Override
  public void exportModes(Span from, double[] to) {
    visitModes((mode, position) ->
        to[index(mode, position)] = sign(mode, position) * from.data[from.offset + position]);
  }

  @Override
  public void visitModes(ModeVisitor visitor) {
    int[] mode = new int[3];
    for (int segment = 0; segment < 2 * layout.modeTiles; segment++) {
      int position = segment * layout.half;
      for (int row = 0; row < layout.rows; row++) {
        for (int lane = 0; lane < layout.lanes; lane++, position++) {
          if (layout.findMode(segment / 2, segment % 2, row, lane, mode)
              && !layout.isRedundant(mode, segment % 2)) {
            visitor.visit(mode, position);
          }
        }
      }
    }
  }

  @Override
  public void close() {
    team.close();
  }

  private int index(int[] mode, int position) {
    int own = layout.modeIndex(mode, false);
    int negative = layout.modeIndex(mode, true);
    return isSecondHalf(position) ? Math.max(own, negative) : Math.min(own, negative);
  }

  private int sign(int[] mode, int position) {
    return isSecondHalf(position) && layout.modeIndex(mode, false) > layout.modeIndex(mode, true)
        ? -1
        : 1;
  }

  private boolean isSecondHalf(int position) {
    return position / layout.half % 2 == 1;
  }

  /** In three dimensions a task is a whole plane, which stays in cache for the second axis. */
  private int pointTasks() {
    return layout.order.length == 3 ? layout.size[2] : layout.tilesPerPlane;
  }
}
