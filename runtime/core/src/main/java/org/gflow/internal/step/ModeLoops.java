package org.gflow.internal.step;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.gflow.Scheme;
import org.gflow.internal.grid.Modes;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.ModeBlock;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Stepper;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Discretization;
import org.gflow.internal.state.FieldOperators;
import org.gflow.internal.state.PointLoops;
import org.jspecify.annotations.Nullable;

/** Cuts tiles of modes into the {@link ModeBlock}s that a stepper takes. */
final class ModeLoops {
  /** The arrays of one solve on a tile. S is {@code uniform} in every mode, or else in its table. */
  record Operands(
      Accepted.Backlog backlog,
      Span slope,
      @Nullable Span forcing,
      double uniform,
      Span stabilizer,
      Span p,
      Span q) {}

  /** A block takes this much of the real parts, and then the imaginary ones while their tables are at hand. */
  private static final int LONGEST = 1280;

  private final PointLoops loops;
  private final ModeBlock[] blocks;

  /** For each thread, a block's length of one value of S. */
  private final Span[] uniforms;

  /** For each scheme, one for the stabiliser and one for each form of the solve. */
  private final Map<Scheme, JitWarmUp[]> warmUps = new EnumMap<>(Scheme.class);

  ModeLoops(Discretization model) {
    loops = model.loops;
    blocks = new ModeBlock[model.space.workers()];
    uniforms = new Span[blocks.length];
    for (int worker = 0; worker < blocks.length; worker++) {
      blocks[worker] = new ModeBlock();
      uniforms[worker] = model.space.buffer(LONGEST);
    }
    for (Scheme scheme : Scheme.values()) {
      JitWarmUp[] row = new JitWarmUp[5];
      warmUps.put(scheme, row);
      for (int i = 0; i < row.length; i++) {
        row[i] = new JitWarmUp();
      }
    }
  }

  /** Not if the model's vector loops were left out: its scalar ones round otherwise than the back end. */
  boolean mayAddLastStep() {
    return loops.lanes == 1 || loops.hasVectorCode();
  }

  /** Writes a tile of the least stabiliser. */
  void stabilize(
      Modes tile, LinearStep step, FieldOperators field, Span mobility, Span curvature, Span into) {
    ModeBlock block = begin(tile, step);
    block.length = tile.tableLength;
    block.linear.pointAt(field.leastLinear(), tile.tableAt);
    block.mobility.pointAt(mobility, tile.tableAt);
    block.curvature.pointAt(curvature, tile.tableAt);
    block.stabilizer.pointAt(into, tile.tableAt);
    Stepper stepper = code(tile).stepper(step.scheme());
    run(tile, block, warmUp(step, 4), () -> stepper.stabilize(block));
  }

  /** Solves for p and q; or only sums, for a field whose mobility varies. Returns the tile's sums. */
  double[] solve(
      Modes tile, LinearStep step, FieldOperators field, double ofState, Operands arrays) {
    ModeBlock block = begin(tile, step);
    Accepted.Backlog backlog = arrays.backlog();
    Span forcing = arrays.forcing();
    boolean tabulated = Double.isNaN(arrays.uniform());
    block.behind = backlog.behind() ? 1 : 0;
    block.lastS = backlog.s();
    block.forced = forcing != null;
    block.stabilized = arrays.uniform() != 0;
    block.ofState = ofState;
    Span uniform = uniforms[tile.worker];
    if (!tabulated && uniform.data[uniform.offset] != arrays.uniform()) {
      Arrays.fill(uniform.data, uniform.offset, uniform.offset + LONGEST, arrays.uniform());
    }
    Stepper stepper = code(tile).stepper(step.scheme());
    boolean varies = field.spec.mobility().varies();
    Runnable loop = varies ? () -> stepper.sum(block) : () -> stepper.solve(block);
    JitWarmUp warmUp = warmUp(step, (block.forced ? 2 : 0) + (block.stabilized ? 1 : 0));
    int pieces = (tile.tableLength + LONGEST - 1) / LONGEST;
    int stretch = ((tile.tableLength + pieces - 1) / pieces + 15) / 16 * 16;
    for (int done = 0; done < tile.tableLength; done += stretch) {
      int k = tile.tableAt + done;
      block.length = Math.min(stretch, tile.tableLength - done);
      block.linear.pointAt(field.linear, k);
      block.mobility.pointAt(field.mobility, k);
      block.stabilizer.pointAt(tabulated ? arrays.stabilizer() : uniform, tabulated ? k : 0);
      for (int at = tile.at + done; at < tile.at + tile.length; at += tile.tableLength) {
        block.state.pointAt(backlog.state(), at);
        block.lastStep.pointAt(backlog.lastStep(), at);
        block.lastQ.pointAt(backlog.lastQ(), at);
        block.slope.pointAt(arrays.slope(), at);
        block.forcing.pointAt(forcing == null ? arrays.slope() : forcing, at);
        block.p.pointAt(arrays.p(), at);
        block.q.pointAt(arrays.q(), at);
        run(tile, block, warmUp, loop);
      }
    }
    return block.sums;
  }

  private JitWarmUp warmUp(LinearStep step, int loop) {
    return Objects.requireNonNull(warmUps.get(step.scheme()))[loop];
  }

  private ModeBlock begin(Modes tile, LinearStep step) {
    ModeBlock block = blocks[tile.worker];
    Arrays.fill(block.sums, 0);
    block.h = step.h();
    block.w = step.w();
    block.reach = step.reach();
    return block;
  }

  private void run(Modes tile, ModeBlock block, JitWarmUp warmUp, Runnable loop) {
    if (isInVectors(tile) && warmUp.isDue()) {
      warmUp.hurry(block, loops.lanes, loop);
    }
    loop.run();
  }

  private PointLoops.Code code(Modes tile) {
    return isInVectors(tile) ? loops.fast : loops.scalar;
  }

  /** As {@link Arithmetic} chooses, so that both add the last step with the same rounding. */
  private boolean isInVectors(Modes tile) {
    return loops.lanes > 1 && tile.tableLength % loops.lanes == 0;
  }
}
