package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gflow.internal.grid.Loans;
import org.gflow.internal.grid.Points;
import org.gflow.internal.kernel.JitWarmUp;
import org.gflow.internal.model.Density;
import org.gflow.internal.model.Span;

/** Runs the loops of a model's densities on a tile. What they return lasts as long as {@code scratch}. */
public final class Densities {
  /** A density at a shifted state, and its change from the accepted one. */
  public record Values(Span value, Span change) {}

  private final PointLoops loops;
  private final Map<Integer, JitWarmUp> warmUps = new ConcurrentHashMap<>();

  Densities(PointLoops loops) {
    this.loops = loops;
  }

  public Values evaluate(Points tile, Density density, Shift at, Loans scratch) {
    PointLoops.Call call = loops.on(tile);
    for (int jet : density.jets()) {
      call.bind(call.block.state[jet], at.now().jet(tile, jet));
      call.bind(call.block.p[jet], at.change(tile, jet, scratch));
    }
    Values values = new Values(scratch.keep(tile.scratch()), scratch.keep(tile.scratch()));
    call.bind(call.block.result, values.value);
    call.bind(call.block.change, values.change);
    call.run(
        warmUp(2 * density.loop()), (block, code) -> code.loops().density(block, density.loop()));
    return values;
  }

  /** Its slopes, in the order of its jets. */
  public List<Span> gradient(Points tile, Density density, Shift at, Loans scratch) {
    PointLoops.Call call = loops.on(tile);
    List<Span> slopes = new ArrayList<>();
    for (int jet : density.jets()) {
      slopes.add(scratch.keep(tile.scratch()));
      call.bind(call.block.state[jet], at.jet(tile, jet, scratch));
      call.bind(call.block.slope[jet], slopes.get(slopes.size() - 1));
    }
    call.run(
        warmUp(2 * density.loop() + 1),
        (block, code) -> code.loops().gradient(block, density.loop()));
    return slopes;
  }

  private JitWarmUp warmUp(int loop) {
    return warmUps.computeIfAbsent(loop, any -> new JitWarmUp());
  }
}
