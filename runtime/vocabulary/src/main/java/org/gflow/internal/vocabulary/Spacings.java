package org.gflow.internal.vocabulary;

/** A wall's terms need the grid's spacing, which a flag may change. The runtime passes it as a parameter that no user can name. */
public final class Spacings {
  private Spacings() {}

  public static String parameter(String axis) {
    return "spacing(" + axis + ")";
  }
}
