package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;
import org.jspecify.annotations.Nullable;

/** One field's modes and its symbols. */
public final class FieldState {
  public final int index;
  public final FieldSpec spec;
  public final Track modes;

  /** The tables of L, unshifted, and of the constant part of G. */
  public final Span linear, mobility;

  public final boolean hasNegativeLinear;
  public final double largestMobility;

  /** Whether the stabiliser acts on φ − φⁿ, and not on all of φ as in the paper. */
  public boolean centred;

  /** The field's jets. */
  public final List<JetState> jets = new ArrayList<>();

  FieldState(int index, FieldSpec spec, Space space, Symbols symbols) {
    this.index = index;
    this.spec = spec;
    linear = symbols.table(spec.linear().value());
    double[] range = symbols.range(linear);
    if (!Double.isFinite(range[1] - range[0])) {
      throw spec.linear()
          .place()
          .mistake(
              "the symbol L of `" + spec.name() + "` is "
                  + symbols.findWhere(
                      spec.linear().value(), value -> !(Math.abs(value) < Double.MAX_VALUE / 2)),
              "look for a division by zero among the parameters");
    }
    hasNegativeLinear = range[0] < 0;
    Symbol constant = spec.mobility().constant();
    mobility = symbols.table(constant);
    range = symbols.range(mobility);
    if (!(range[0] == 0 && Double.isFinite(range[1]))) {
      throw spec.mobility()
          .place()
          .mistake(
              "the mobility of `" + spec.name() + "` is "
                  + (range[0] < 0 ? "negative" : "not finite") + ": its symbol is "
                  + symbols.findWhere(constant, value -> !(value >= 0 && Double.isFinite(value))),
              "the energy falls only if the mobility is finite and nowhere negative");
    }
    largestMobility = range[1];
    modes = new Track(space.modes(), space.modes(), space.modes(), space.modes());
  }

  /** The field's own values at the points, if F or a mobility needs them. */
  public @Nullable JetState identity() {
    for (JetState jet : jets) {
      if (jet.table == null) {
        return jet;
      }
    }
    return null;
  }
}
