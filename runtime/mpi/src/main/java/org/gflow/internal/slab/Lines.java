package org.gflow.internal.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.gflow.internal.grid.Address;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.model.Span;
import org.gflow.internal.ranks.Batches;
import org.gflow.internal.ranks.Ranks;
import org.gflow.internal.ranks.Share;

/** Whole lines along the grid's last axis, for random draws and stencils. Unless a rank's {@link Grid#planes} are its slab, they travel. */
final class Lines {
  /** Routes take a double for each point, so a run keeps them only if it needs them more often than its start does. */
  private static final int KEPT_AFTER = 8;

  private final Ranks ranks;
  private final TiledSpace slab;
  private final int length;
  private final long first, end;
  private final int linesARound, rounds;
  private final boolean atHome;
  private final List<Route> kept = new ArrayList<>();
  private int uses;

  Lines(Ranks ranks, TiledSpace slab) {
    this.ranks = ranks;
    this.slab = slab;
    Grid grid = slab.grid();
    length = grid.shape()[grid.dimensions() - 1];
    long perPlane = grid.stride(0) / length;
    Share planes = grid.planes(ranks.rank(), ranks.count());
    first = planes.first() * perPlane;
    end = planes.end() * perPlane;
    long most = grid.planes(0, ranks.count()).size() * perPlane;
    linesARound = (int) Math.min(most, Math.max(1, Batches.LENGTH / length));
    rounds = (int) ((most + linesARound - 1) / linesARound);

    long[] corners = LongStream.range(planes.first(), planes.end())
        .map(plane -> plane * grid.stride(0))
        .toArray();
    slab.order().locate(corners, corners.length, false);
    atHome = !ranks.any(slab.order().splitAxis() != 0
        || Arrays.stream(corners).anyMatch(corner -> Address.rank(corner) != ranks.rank()));
  }

  void fill(Span points, Space.LineWork source) {
    if (atHome) {
      slab.fillLines(points, source);
    } else {
      travel(points, source, false);
    }
  }

  void read(Span points, Space.LineWork sink) {
    if (atHome) {
      slab.readLines(points, sink);
    } else {
      travel(points, sink, true);
    }
  }

  private void travel(Span points, Space.LineWork work, boolean reading) {
    uses = Math.min(KEPT_AFTER, uses + 1);
    double[] batch = new double[linesARound * length];
    double[][] values = new double[slab.workers()][length];
    for (int round = 0; round < rounds; round++) {
      long start = Math.min(end, first + (long) round * linesARound);
      int count = (int) Math.min(linesARound, end - start);
      Route route = round < kept.size()
          ? kept.get(round)
          : new SplitArray(ranks, slab, points, false)
              .route(LongStream.range(start * length, (start + count) * length).toArray());
      if (uses == KEPT_AFTER && round == kept.size()) {
        kept.add(route);
      }
      if (reading) {
        route.fetch(points, batch);
      }
      slab.inParallel(count, (worker, line) -> {
        if (reading) {
          System.arraycopy(batch, line * length, values[worker], 0, length);
        }
        work.run(worker, start + line, values[worker]);
        if (!reading) {
          System.arraycopy(values[worker], 0, batch, line * length, length);
        }
      });
      if (!reading) {
        route.store(batch, points);
      }
    }
  }
}
