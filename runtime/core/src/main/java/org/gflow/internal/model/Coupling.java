package org.gflow.internal.model;

/** A constant times an operator, which acts on one field, the column, in the equation of another or the same, the row. */
public record Coupling(Role role, int row, int column, Operator operator, double weight) {
  /** What it acts on, and where it stands. */
  public enum Role {
    /** On a field, in μ: an entry of L off its diagonal. */
    ENERGY,
    /** On a field, in a forcing. */
    STATE,
    /** On the part Lφ of a μ, in a forcing. */
    POTENTIAL,
    /** On a rate, in a forcing. */
    RATE
  }
}
