package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gflow.Scheme;
import org.gflow.internal.grid.Lease;
import org.gflow.internal.grid.Points;
import org.gflow.internal.grid.Space;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.Block;
import org.gflow.internal.model.Loops;
import org.gflow.internal.model.PointwiseTerms;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Stepper;
import org.jspecify.annotations.Nullable;

/** Cuts tiles of points into the {@link Block}s that a model's loops take. */
public final class PointLoops {
  /** A model's loops and steppers in one kind of code, scalar or vector. */
  public record Code(Loops loops, Map<Scheme, Stepper> steppers) {
    Code(Loops loops) {
      this(loops, new EnumMap<>(Scheme.class));
      for (Scheme scheme : List.of(Scheme.EULER, Scheme.CN, Scheme.BDF2)) {
        steppers.put(scheme, loops.stepper(scheme));
      }
    }

    public Stepper stepper(Scheme scheme) {
      return Objects.requireNonNull(steppers.get(scheme));
    }
  }

  /** Work on one block, with code that suits its length. */
  public interface Work {
    void run(Block block, Code code);
  }

  /** A thread's run over one tile. Its spans are whole arrays, under the names that {@link Block} gives them. */
  public final class Call {
    private int first, end;
    private final List<Span> views = new ArrayList<>();
    private final List<Span> arrays = new ArrayList<>();

    /** The block to {@link #bind} the spans of. */
    public final Block block;

    private Call(Block block) {
      this.block = block;
    }

    /** Has one of the block's spans follow an array. */
    public void bind(Span view, Span array) {
      views.add(view);
      arrays.add(array);
    }

    /** Runs over the tile, and returns the block's sums, which were zero at first. Work that keeps to scalar code needs no warm-up. */
    public double[] run(@Nullable JitWarmUp warmUp, Work work) {
      Arrays.fill(block.sums, 0);
      for (int at = first; at < end; at += block.length) {
        int left = Math.min(capacity, end - at);
        block.length = left < lanes ? left : left - left % lanes;
        for (int i = 0; i < views.size(); i++) {
          views.get(i).pointAt(arrays.get(i), at);
        }
        for (int i = 0; i < coefficients.size(); i++) {
          block.coefficient[i].pointAt(coefficients.get(i), at);
        }
        if (lanes > 1 && warmUp != null && warmUp.isDue()) {
          warmUp.hurry(block, lanes, () -> work.run(block, fast));
        }
        work.run(block, left < lanes ? scalar : fast);
      }
      return block.sums;
    }
  }

  public final Code scalar, fast;

  /** The number of values that {@link #fast} takes at once. */
  public final int lanes;

  private final int capacity;
  private final Call[] calls;
  private final List<Span> coefficients = new ArrayList<>();

  PointLoops(Space space, PointwiseTerms terms, int lanes) {
    this.lanes = lanes;
    scalar = new Code(terms.loops());
    Loops vector = lanes > 1 ? terms.vectorLoops() : null;
    fast = vector != null ? new Code(vector) : scalar;
    // Loops that hand values to each other need them to stay in the first-level cache.
    capacity = terms.spares() > 2 ? 512 : 2048;
    calls = new Call[space.workers()];
    for (int worker = 0; worker < calls.length; worker++) {
      calls[worker] = new Call(new Block(terms));
      for (Span spare : calls[worker].block.spare) {
        spare.pointAt(space.buffer(capacity), 0);
      }
    }
  }

  /** Takes the next of {@link PointwiseTerms#coefficients}, for good. */
  public void addCoefficient(Lease values) {
    coefficients.add(values);
  }

  public boolean hasVectorCode() {
    return !fast.equals(scalar);
  }

  public List<Span> coefficients() {
    return coefficients;
  }

  /** The thread's call, with nothing bound. It ends the one before. */
  public Call on(Points tile) {
    Call call = calls[tile.worker];
    call.first = tile.at;
    call.end = tile.at + tile.length;
    call.views.clear();
    call.arrays.clear();
    return call;
  }
}
