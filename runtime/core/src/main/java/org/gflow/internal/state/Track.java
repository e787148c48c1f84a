package org.gflow.internal.state;

import org.gflow.internal.model.Span;

/** One evolving array: φⁿ, the last increment d⁻, and a trial increment p + s q. */
public final class Track {
  public Span now;
  public Span previous;
  public Span p;
  public final Span q;

  Track(Span now, Span previous, Span p, Span q) {
    this.now = now;
    this.previous = previous;
    this.p = p;
    this.q = q;
  }

  /** φⁿ, or the last increment. */
  public Span of(boolean increment) {
    return increment ? previous : now;
  }

  void swapIncrements() {
    Span other = previous;
    previous = p;
    p = other;
  }

  void swapStates() {
    Span other = previous;
    previous = now;
    now = other;
  }
}
