package org.gflow.internal.control;

/**
 * Why a run takes very short steps, or none.
 *
 * @param text a clause that starts in lower case
 * @param hint the excerpt of the model if there is one, and then the hint, each after a line break
 */
record Cause(Kind kind, String text, String hint) {
  /** Checkpoints store these by position. */
  enum Kind {
    UNKNOWN,
    KINK,
    EDGE,
    STABILIZER,
    MOBILITY
  }

  /** The message that starts with what was seen. */
  String after(String symptom) {
    return symptom + (text.isEmpty() ? "" : "; " + text) + hint;
  }
}
