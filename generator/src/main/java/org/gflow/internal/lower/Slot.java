package org.gflow.internal.lower;

/** One span of a block, such as {@code block.slope[2]}; or {@code block.result}, which has no index. */
public record Slot(String group, int index) {
  public static final Slot RESULT = only("result");

  /** The one span of its name. */
  static Slot only(String name) {
    return new Slot(name, -1);
  }

  /** As Java code. */
  public String path() {
    return "block." + group + (index < 0 ? "" : "[" + index + "]");
  }
}
