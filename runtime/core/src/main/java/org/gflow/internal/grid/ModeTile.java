package org.gflow.internal.grid;

import java.util.Arrays;
import java.util.List;
import org.gflow.internal.kernel.Rows;
import org.gflow.internal.kernel.TransformKernels;
import org.gflow.internal.model.Span;

/** Lines of modes along the axis that is transformed last. */
final class ModeTile extends Modes {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final Layout layout;
  private final TransformKernels kernels;
  private final List<AxisTransform> later;
  private final Redundancy[] redundancies;

  private final Rows modes = new Rows();
  private final Rows mixed = new Rows();
  private final double[] saved;

  ModeTile(
      int worker,
      Arena arena,
      Layout layout,
      TransformKernels kernels,
      List<AxisTransform> later,
      Redundancy[] redundancies) {
    super(worker, arena, 2 * layout.half);
    this.layout = layout;
    this.kernels = kernels;
    this.later = later;
    this.redundancies = redundancies;

    saved = new double[2 * layout.rows + 2];
    length = 2 * layout.half;
    tableLength = layout.tableLength;
  }

  void moveTo(int tile) {
    task = layout.pointShare.size() + tile;
    index = tile;
    at = tile * length;
    tableAt = tile * tableLength;
  }

  @Override
  public void receive(Channel channel, Span into) {
    channel.requireFrom(Channel.Origin.POINTS);
    view(into, channel);
    if (later.isEmpty()) {
      kernels.copy(mixed, modes, 0, layout.rows, 1);
    } else {
      later.get(later.size() - 1).forward(mixed, modes, channel);
    }
    int start = modes.re;
    int used = layout.rows * layout.lanes;
    Arrays.fill(into.data, start + used, start + layout.half, 0);
    Arrays.fill(into.data, start + layout.half + used, start + length, 0);
    channel.turns[index].turn(into.data, start, true);
    for (int place : redundancies[index].zeros) {
      into.data[start + place] = 0;
    }
    for (int place : redundancies[index].singles) {
      into.data[start + place] *= ROOT_HALF;
    }
  }

  @Override
  public void send(Span from, Channel channel) {
    channel.noteSending(Channel.Origin.MODES);
    view(from, channel);
    int[] singles = redundancies[index].singles;
    for (int i = 0; i < singles.length; i++) {
      saved[i] = from.data[modes.re + singles[i]];
      from.data[modes.re + singles[i]] *= ROOT_HALF;
    }
    channel.turns[index].turn(from.data, modes.re, false);
    if (later.isEmpty()) {
      kernels.copy(modes, mixed, 0, layout.rows, 1);
    } else {
      later.get(later.size() - 1).backward(modes, mixed, channel);
    }
    channel.turns[index].turn(from.data, modes.re, true);
    for (int i = 0; i < singles.length; i++) {
      from.data[modes.re + singles[i]] = saved[i];
    }
  }

  @Override
  public boolean holdsMean() {
    return index == 0 && layout.rank == 0;
  }

  @Override
  public double mean(Span array) {
    return holdsMean() ? array.data[array.offset + at] : 0;
  }

  @Override
  public double takeMean(Span array) {
    double mean = mean(array);
    if (holdsMean()) {
      array.data[array.offset + at] = 0;
    }
    return mean;
  }

  @Override
  public void turn(Span out, Span x) {
    System.arraycopy(x.data, x.offset + at, out.data, out.offset + at + layout.half, layout.half);
    for (int i = at; i < at + layout.half; i++) {
      out.data[out.offset + i] = -x.data[x.offset + i + layout.half];
    }
  }

  @Override
  public void visit(Visitor visitor) {
    layout.visit(index, visitor);
  }

  private void view(Span array, Channel channel) {
    modes.at(array, at, layout.half, layout.lanes);
    mixed.at(channel.buffer, layout.channelOffset(index), layout.lanes, layout.channelStride());
  }
}
