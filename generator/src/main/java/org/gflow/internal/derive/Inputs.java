package org.gflow.internal.derive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.syntax.Range;

/** The files that a model reads. Each has one leaf for each way of reading it. */
final class Inputs {
  private final Algebra algebra;
  private final Map<List<Object>, Expr> leaves = new HashMap<>();
  private final List<Sourced<String>> files = new ArrayList<>();

  Inputs(Algebra algebra) {
    this.algebra = algebra;
  }

  /** The paths and their first places, by the index of their leaves. */
  List<Sourced<String>> files() {
    return files;
  }

  /** The leaves of the tables. */
  List<Expr> tables() {
    return leaves.values().stream()
        .filter(leaf -> leaf.is(Kind.TABLE))
        .sorted((a, b) -> Integer.compare(a.file(), b.file()))
        .toList();
  }

  /** The leaf is named after the function of the language that reads the file. */
  Expr leaf(Kind kind, String function, String path, Range range) {
    return leaves.computeIfAbsent(List.of(function, path), key -> {
      files.add(new Sourced<>(path, range));
      return algebra.leaf(kind, files.size() - 1, function);
    });
  }
}
