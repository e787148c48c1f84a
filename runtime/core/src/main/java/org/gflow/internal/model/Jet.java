package org.gflow.internal.model;

/**
 * An operator applied to a field: one argument of F or of a mobility.
 *
 * @param name unique in the model, such as {@code diff(h, x)}; checkpoints store the jet under it
 * @param inEnergy whether F or a constraint depends on it; otherwise only a mobility does
 * @param atWall whether it is a value at a wall, which counts only in the cells beside that
 */
public record Jet(String name, int field, Operator operator, boolean inEnergy, boolean atWall) {
  public Jet(String name, int field, Operator operator, boolean inEnergy) {
    this(name, field, operator, inEnergy, false);
  }
}
