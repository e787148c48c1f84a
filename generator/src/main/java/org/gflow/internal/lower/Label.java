package org.gflow.internal.lower;

/**
 * A name for a value in generated code.
 *
 * @param formula what it stands for, as a comment; empty for none
 * @param always whether it gets a variable even if it is used only once
 */
public record Label(String name, String formula, boolean always) {
  /** A name to use only if the value needs a variable anyway. */
  public static Label ifShared(String name) {
    return new Label(name, "", false);
  }

  public static Label of(String name, String formula) {
    return new Label(name, formula, true);
  }
}
