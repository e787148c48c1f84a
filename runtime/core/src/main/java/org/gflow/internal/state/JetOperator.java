package org.gflow.internal.state;

import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** The operator that takes a field to one of its jets. */
public final class JetOperator {
  public final int index;
  public final Jet spec;
  private @Nullable Span table;
  private double weight;

  JetOperator(int index, Jet spec, Symbols symbols) {
    this.index = index;
    this.spec = spec;
    weight = 1;
    if (!Symbols.isIdentity(spec.operator())) {
      use(symbols.flowTable(spec.operator()), symbols);
    }
  }

  /** Null for the identity. */
  public @Nullable Span table() {
    return table;
  }

  /** The largest size of the symbol. */
  public double weight() {
    return weight;
  }

  public int oddAxes() {
    return Symbols.oddAxes(spec.operator());
  }

  void setNyquist(boolean dropped, Symbols symbols) {
    if (table != null) {
      use(
          dropped ? symbols.table(spec.operator(), 0) : symbols.flowTable(spec.operator()),
          symbols);
    }
  }

  private void use(Span symbol, Symbols symbols) {
    double[] range = symbols.range(symbol);
    table = symbol;
    weight = Math.max(-range[0], range[1]);
  }
}
