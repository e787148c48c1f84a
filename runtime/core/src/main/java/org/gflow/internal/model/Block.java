package org.gflow.internal.model;

/** A stretch of grid points, in no stated order. Spans that a loop writes never overlap those that it reads. */
public final class Block extends Stretch {
  /** The jets of φⁿ, of the last increment d⁻, of the increment at η = 1, and of its slope in η. */
  public final Span[] state, lastStep, p, q;

  /** ∂F/∂(jet), to be written. */
  public final Span[] slope;

  /** The two parts of each row of F's Hessian, to be written. */
  public final Span[] diagonal, coupling;

  /** The values of {@link PointwiseTerms#coefficients}. */
  public final Span[] coefficient;

  /** The varying mobilities, to be written. */
  public final Span[] mobility;

  /** What one of a formula's loops reads. */
  public final Span[] input;

  /** The numbers that it reads. */
  public double[] numbers = new double[0];

  /** The values of that loop, or the distances from a singularity, to be written. */
  public final Span result = Span.unset();

  /** The change of a density, to be written. */
  public final Span change = Span.unset();

  /** Room for values that one loop hands to the next. */
  public final Span[] spare;

  public Block(PointwiseTerms terms) {
    super(Math.max(terms.jets().size(), terms.degree() + 2));
    int jets = terms.jets().size();
    state = Span.unset(jets);
    lastStep = Span.unset(jets);
    p = Span.unset(jets);
    q = Span.unset(jets);
    slope = Span.unset(jets);
    diagonal = Span.unset(jets);
    coupling = Span.unset(jets);
    coefficient = Span.unset(terms.coefficients().size());
    mobility = Span.unset(terms.mobilities());
    input = Span.unset(terms.inputs());
    spare = Span.unset(terms.spares());
  }
}
