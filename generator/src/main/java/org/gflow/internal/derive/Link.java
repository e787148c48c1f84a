package org.gflow.internal.derive;

/** A term with a constant coefficient that acts on one field, the column, in the equation of another or the same, the row. */
public record Link(Role role, int row, int column, Action action, Expr coefficient) {
  /** What it acts on, and where it stands; the names are those of the runtime. */
  public enum Role {
    /** On a field, in μ. */
    ENERGY,
    /** On a field, in a forcing. */
    STATE,
    /** On the part Lφ of a μ, in a forcing. */
    POTENTIAL,
    /** On a rate, in a forcing. */
    RATE
  }
}
