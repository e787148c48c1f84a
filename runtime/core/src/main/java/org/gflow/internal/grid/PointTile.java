package org.gflow.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.model.Span;

/** Lines along the first axis. Pairs of real lines share one complex transform. */
final class PointTile extends Points {
  private static final int LARGE_PLANE = 1 << 19;

  /** Keeps the JIT from dropping the loads of {@link #prefetch}. */
  long fetched;

  private final Layout layout;
  private final FirstAxis first;

  /** The transforms along the axes after the first. */
  private final List<AxisTransform> later;

  /** A narrow tile, widened with zeros. */
  private final Span widened;

  private final Arena arena;

  /** A plane for each channel of the present pass. */
  private final List<Span> planes = new ArrayList<>();

  private List<Channel> declared = List.of();
  private final Rows view = new Rows();
  private final Rows stored = new Rows();
  private int plane;
  private int firstLine;
  private int lines;

  PointTile(int worker, Arena arena, Layout layout, FirstAxis first, List<AxisTransform> later) {
    super(worker, arena, layout.size[0] * layout.width);
    this.arena = arena;
    this.layout = layout;
    this.first = first;
    this.later = later;
    widened = arena.allocate(layout.size[0] * layout.width);
  }

  /** Names the channels of the coming pass, each once. */
  void declare(List<Channel> channels) {
    declared = channels;
  }

  /** To a tile of one of this rank's units. */
  void moveTo(int unit, int tile) {
    boolean cube = layout.order.length == 3;
    task = unit;
    index = unit * layout.tilesPerUnit() + tile;
    plane = cube ? layout.pointShare.first() + unit : 0;
    firstLine = (cube ? tile : layout.pointShare.first() + unit) * layout.width;
    lines = Math.min(layout.width, layout.size[1] - firstLine);
    cover(unit * layout.unitPoints + tile * layout.width * layout.size[0], lines * layout.size[0]);
  }

  @Override
  public void send(Span values, Channel channel) {
    channel.noteSending(Channel.Origin.POINTS);
    int width = layout.width;

    if (lines < width) {
      Arrays.fill(widened.data, widened.offset, widened.offset + layout.size[0] * width, 0);
      repack(values, at, lines, widened, 0, width);
    }
    prefetch(channel.buffer);
    first.forward(points(values), channel.oddAxes, planeOf(channel), place(0));
  }

  @Override
  public void receive(Channel channel, Span into) {
    channel.requireFrom(Channel.Origin.MODES);
    int width = layout.width;
    Span buffer = planeOf(channel);
    prefetch(buffer);
    // Lines past the grid's end share a transform with real ones, so they must hold nothing.
    for (int block = 0; lines < width && block < layout.blocks; block++) {
      int start = buffer.offset + place(block);
      Arrays.fill(buffer.data, start + lines * width, start + width * width, 0);
    }
    first.backward(channel.oddAxes, buffer, place(0), points(into));
    if (lines < width) {
      repack(widened, 0, width, into, at, lines);
    }
  }

  /** Moves a unit's plane to or from its channel. In three dimensions that transforms it along the second axis. */
  void movePlane(int unit, Channel channel, boolean forward) {
    Span own = planeOf(channel);
    Slots slots = layout.slots;
    for (int block = 0; block < layout.blocks; block++) {
      if (slots != null && !forward) {
        slots.move(own, block, unit, channel.buffer, false);
      }
      if (layout.order.length == 3) {
        rows(own, block * layout.blockStride);
        Rows other = slots != null
            ? view
            : stored.at(
                channel.buffer,
                block * layout.blockStride + unit * layout.planeStride,
                layout.lanes,
                layout.width);
        if (forward) {
          later.get(0).forward(view, other, channel);
        } else {
          later.get(0).backward(other, view, channel);
        }
      }
      if (slots != null && forward) {
        slots.move(own, block, unit, channel.buffer, true);
      }
    }
  }

  /** Where the first axis meets a channel. A plane of this thread's own stays in cache, and so spares the channel a round trip to memory. */
  private Span planeOf(Channel channel) {
    int place = declared.indexOf(channel);
    if (place < 0) {
      throw new IllegalStateException("the pass did not name this channel");
    }
    if (!layout.hasOwnPlanes()) {
      return channel.buffer;
    }
    while (planes.size() <= place) {
      planes.add(arena.allocate(layout.planeStride));
    }
    return planes.get(place);
  }

  @Override
  public void fillAlong(int axis, double[] table, Span into) {
    int start = into.offset + at;
    if (axis == layout.order[0]) {
      int[] along = layout.gridPosition[0];
      for (int i = 0; i < along.length; i++) {
        Arrays.fill(into.data, start + i * lines, start + (i + 1) * lines, table[along[i]]);
      }
    } else if (axis == layout.order[1]) {
      for (int line = 0; line < lines; line++) {
        into.data[start + line] = table[layout.gridPosition[1][firstLine + line]];
      }
      for (int done = lines; done < length; done *= 2) {
        System.arraycopy(into.data, start, into.data, start + done, Math.min(done, length - done));
      }
    } else {
      fill(into, table[layout.gridPosition[2][plane]]);
    }
  }

  @Override
  public long gridIndex(int position) {
    int[] places = {(position - at) / lines, firstLine + (position - at) % lines, plane};
    long gridIndex = 0;
    for (int i = 0; i < layout.order.length; i++) {
      gridIndex += layout.gridPosition[i][places[i]] * layout.grid.stride(layout.order[i]);
    }
    return gridIndex;
  }

  /**
   * Asks for all of this tile's cache lines in a channel at once. On a large plane they are far
   * apart and out of cache, and the transposes would wait for them one after the other.
   */
  private void prefetch(Span buffer) {
    if (layout.hasOwnPlanes()
        || layout.order.length != 2
        || layout.blocks * layout.blockStride < LARGE_PLANE) {
      return;
    }
    long bits = 0;
    for (int block = 0; block < layout.blocks; block++) {
      int start = buffer.offset + place(block);
      for (int i = 0; i < layout.width * layout.width; i += 8) {
        bits |= Double.doubleToRawLongBits(buffer.data[start + i]);
      }
    }
    fetched = bits;
  }

  private int place(int block) {
    boolean alone = layout.order.length == 2 && layout.slots != null;
    return block * layout.blockStride + (alone ? 0 : firstLine * layout.width);
  }

  private Rows points(Span values) {
    return lines < layout.width ? rows(widened, 0) : rows(values, at);
  }

  private Rows rows(Span array, int offset) {
    return view.at(array, offset, layout.lanes, layout.width);
  }

  private void repack(
      Span source, int start, int stride, Span target, int targetStart, int targetStride) {
    for (int i = 0; i < layout.size[0]; i++) {
      System.arraycopy(
          source.data,
          source.offset + start + i * stride,
          target.data,
          target.offset + targetStart + i * targetStride,
          lines);
    }
  }
}
