package org.gflow.internal.check;

/** Something that an expression may depend on, and that some statements forbid. */
enum Use {
  /** A name of the model that a Fourier symbol would take for the wave vector, such as {@code k}. */
  WAVE_NAME("a name of the wave vector that the model also declares"),
  WAVE("the wave vector"),
  MU("`mu`"),
  RATE("a field's rate of change"),
  RANDOM("random draws"),
  DRAW("a random draw"),
  FILE("a file"),
  TABLE("a table"),
  /** {@code at} of something that depends on the fields. */
  POINT("a field's value at one point"),
  FIELD("the fields"),
  TIME("the time"),
  COORDINATE("the coordinates"),
  /** A derivative, multiplier or reduction. */
  GRID("the grid"),

  /** {@code maximum} or {@code minimum} of something that depends on the fields. */
  EXTREME("a maximum or minimum over the grid");

  final String description;

  Use(String description) {
    this.description = description;
  }
}
