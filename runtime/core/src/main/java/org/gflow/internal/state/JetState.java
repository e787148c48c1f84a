package org.gflow.internal.state;

import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Space;
import org.gflow.internal.model.Jet;
import org.gflow.internal.model.Span;
import org.jspecify.annotations.Nullable;

/** One jet's values at the points, and its way to and from the modes. */
public final class JetState {
  public final int index;
  public final Jet spec;
  public final Track points;

  /** The operator's table; null for the identity. */
  public @Nullable Span table;

  /** The largest size of the operator's symbol. */
  public double weight;

  /** The first carries ∂F/∂(jet) to the modes and then p back; the second carries q. */
  public final Channel first, second;

  JetState(int index, Jet spec, Space space, Symbols symbols, Span q) {
    this.index = index;
    this.spec = spec;
    table = Symbols.isIdentity(spec.operator()) ? null : symbols.flowTable(spec.operator());
    weight = weight(table, symbols);
    points = new Track(space.points(), space.points(), space.points(), q);
    first = space.channel(2 * index, Symbols.oddAxes(spec.operator()));
    second = space.channel(2 * index + 1, Symbols.oddAxes(spec.operator()));
  }

  void dropNyquist(Symbols symbols) {
    table = table == null ? null : symbols.table(spec.operator(), 0);
    weight = weight(table, symbols);
  }

  private static double weight(@Nullable Span table, Symbols symbols) {
    double[] range = table == null ? new double[] {0, 1} : symbols.range(table);
    return Math.max(-range[0], range[1]);
  }
}
