package org.gflow.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.gflow.internal.model.CrossMobility;
import org.gflow.internal.model.FieldSpec;
import org.gflow.internal.model.Span;
import org.gflow.internal.model.Symbol;
import org.jspecify.annotations.Nullable;

/** One field's symbols, and its jets. */
public final class FieldOperators {
  public final int index;
  public final FieldSpec spec;

  /** The tables of L, unshifted, and of the constant part of G. */
  public final Span linear, mobility;

  public final boolean hasNegativeLinear;
  public final double largestMobility;

  /** The field's jets. */
  public final List<JetOperator> jets = new ArrayList<>();

  @Nullable
  FieldBlock block;

  FieldOperators(int index, FieldSpec spec, Symbols symbols) {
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
  }

  /** Null for a field that the generated solve takes on its own. */
  public @Nullable FieldBlock block() {
    return block;
  }

  /** Whether G couples it to another field. */
  public boolean hasCrossMobility() {
    return !crossMobilities().isEmpty();
  }

  /** Its entries of G with other fields. */
  public List<CrossMobility> crossMobilities() {
    return block == null
        ? List.of()
        : block.crossMobilities.stream()
            .filter(cross -> cross.first() == index || cross.second() == index)
            .toList();
  }

  /** Whether its G has a part that is the same at every point by its form. */
  public boolean hasUniformMobility() {
    return largestMobility > 0 || !spec.mobility().timed().isEmpty();
  }

  /** The table of L; or where L couples fields, of a bound on its eigenvalues from below. */
  public Span leastLinear() {
    return block == null ? linear : block.leastLinear(this);
  }

  /** The field's own values at the points, if F or a mobility needs them. */
  public @Nullable JetOperator identity() {
    for (JetOperator jet : jets) {
      if (jet.table() == null) {
        return jet;
      }
    }
    return null;
  }
}
