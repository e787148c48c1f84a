package org.gflow.internal.state;

import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Nested;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** The operator that takes a field to one of its jets. */
public final class JetOperator {
  public final int index;
  public final Jet spec;
  private final @Nullable Nested of;
  private @Nullable Span table;
  private double weight;

  /** {@code of} is what the jet acts on, if that is no field. */
  JetOperator(int index, Jet spec, @Nullable Nested of, Symbols symbols) {
    this.of = of;
    this.index = index;
    this.spec = spec;
    weight = 1;
    if (of != null) {
      use(symbols.table(spec.operator(), of.oddAxes()), symbols);
    } else if (!Symbols.isIdentity(spec.operator())) {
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
    return Symbols.oddAxes(spec.operator()) ^ (of == null ? 0 : of.oddAxes());
  }

  /** Whether {@link Nesting} makes it, and not a field's modes. */
  public boolean isNested() {
    return of != null;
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
