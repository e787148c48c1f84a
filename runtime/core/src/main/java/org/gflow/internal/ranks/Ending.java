package org.gflow.internal.ranks;

/**
 * How a command ended.
 *
 * @param error the message that is still to be shown; empty if there is none
 */
public record Ending(int status, String error) {
  public static Ending quiet(int status) {
    return new Ending(status, "");
  }
}
