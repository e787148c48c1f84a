package org.gflow.internal.files;

import java.util.function.Consumer;

/** Turns doubts about how a file is meant into warnings that name it. */
record Doubts(String file, Consumer<String> warnings) {
  void warn(String doubt, String hint) {
    warnings.accept("in `" + file + "`, " + doubt + "\n  hint: " + hint);
  }
}
