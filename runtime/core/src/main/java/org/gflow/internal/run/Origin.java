package org.gflow.internal.run;

import java.io.IOException;
import org.gflow.internal.control.Advice;
import org.gflow.internal.control.StoredArrays;
import org.gflow.internal.exchange.StateSink;
import org.gflow.internal.exchange.StateSource;
import org.gflow.internal.formula.GivenStart;
import org.gflow.internal.formula.InitialState;
import org.gflow.internal.implicit.Settling;
import org.gflow.internal.state.Accepted;
import org.gflow.internal.state.Nyquist;
import org.gflow.internal.step.StepParts;
import org.jspecify.annotations.Nullable;

/** Where a run's first state comes from, and the choices that are made once from it. */
final class Origin {
  private static final String DROPS_NYQUIST = "drops Nyquist", CENTRED = "centred";

  private Origin() {}

  /** The model's initial state, once it is known to be allowed. */
  static Accepted initial(StepParts parts, @Nullable GivenStart given, Advice advice) {
    Accepted loaded = InitialState.load(
        parts.formulas,
        given,
        (field, values) -> advice.checkEdges(field, values, parts.model.space.ranks()));
    InitialState.checkDomains(parts.formulas, loaded);
    Accepted now = choose(parts, loaded);
    parts.mobilities.check(now, parts.formulas);
    parts.constraints.start(now);
    Settling.settle(parts, now, advice::tell);
    return now;
  }

  /** A checkpoint's state. If the choices are not stored with it, they are made now. */
  static Accepted stored(StepParts parts, StateSource source) throws IOException {
    parts.constraints.restore(source);
    if (!source.has(DROPS_NYQUIST)) {
      return choose(parts, StoredArrays.restore(parts.model, source));
    }
    double[] dropped = new double[1];
    source.get(DROPS_NYQUIST, dropped);
    if (dropped[0] != 0) {
      parts.model.nyquist.drop();
    }
    source.get(CENTRED, parts.stabilizer.centred);
    return StoredArrays.restore(parts.model, source);
  }

  static void save(StepParts parts, Accepted now, StateSink sink) throws IOException {
    sink.put(DROPS_NYQUIST, new double[] {parts.model.nyquist.isDropped() ? 1 : 0});
    sink.put(CENTRED, parts.stabilizer.centred);
    parts.constraints.save(sink);
    StoredArrays.save(now, sink);
  }

  /** A field that has a domain keeps its Nyquist modes if it is too near the edge to lose any. */
  private static Accepted choose(StepParts parts, Accepted given) {
    Nyquist nyquist = parts.model.nyquist;
    Accepted now = given;
    if (!parts.forcing.hasNoise()
        && nyquist.mayBeDropped(now)
        && !(nyquist.wouldChangeState() && parts.singularities.isNearAnEdge(now))) {
      nyquist.drop();
      now = nyquist.cleared(now);
    }
    parts.stabilizer.centreFor(now);
    return now;
  }
}
