package org.gflow.internal.model;

/** A stretch of one field's modes. Its sums are those of {@link ModeSums}. */
public final class ModeBlock extends Stretch {
  /** φⁿ and the last increment d⁻. The solve brings them up to date, if they are {@link #behind}. */
  public final Span state = Span.unset(), lastStep = Span.unset();

  /** F′(φ*) and f. */
  public final Span slope = Span.unset(), forcing = Span.unset();

  /** The symbols L, G, S, and the bound H on F″. */
  public final Span linear = Span.unset(),
      mobility = Span.unset(),
      stabilizer = Span.unset(),
      curvature = Span.unset();

  /** The increment at η = 1, and its slope in η. */
  public final Span p = Span.unset(), q = Span.unset();

  /** The q of the last step, whose place {@link #q} may take. */
  public final Span lastQ = Span.unset();

  /** 1 if d⁻ is still to be made as {@code lastStep + lastS * lastQ} and added to the state; else both are 0. */
  public double behind, lastS;

  /** Whether there is an f, and an S that is not zero. */
  public boolean forced, stabilized;

  /** The step, its ratio to the last one, and how far along d⁻ the extrapolation went. */
  public double h, w, reach;

  /** 1 if S acts on all of φ, and 0 if it acts on φ − φⁿ. */
  public double ofState;

  public ModeBlock() {
    super(ModeSums.COUNT);
  }
}
