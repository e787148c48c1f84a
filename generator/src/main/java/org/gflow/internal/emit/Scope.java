package org.gflow.internal.emit;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Hands out Java identifiers that are as close to the user's names as Java allows. */
final class Scope {
  /** A variable with one of these names would hide a type or package that the code refers to. */
  private static final String HIDDEN =
      "Math Double DoubleVector VectorMath VectorOperators SPECIES Symbol Operator Special Spline org java jdk"
          + " parameters symbols places yield";

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** A scope in which the given names, with spaces between them, are already in use. */
  Scope(String reserved) {
    Collections.addAll(taken, reserved.split(" ", -1));
  }

  /** A scope for variables. */
  static Scope ofVariables(String reserved) {
    return new Scope(HIDDEN + " " + reserved);
  }

  /** A scope within this one, whose own names do not come back here. */
  Scope inner() {
    Scope inner = new Scope("");
    inner.taken.addAll(taken);
    return inner;
  }

  /** The name itself if it is free, or else with underscores after it. */
  String name(String wanted) {
    StringBuilder name = new StringBuilder();
    wanted
        .codePoints()
        .limit(200)
        .map(
            c -> Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c) ? c : '_')
        .forEach(name::appendCodePoint);
    if (!Character.isJavaIdentifierStart(name.codePointAt(0))) {
      name.insert(0, '_');
    }
    while (SourceVersion.isKeyword(name) || !taken.add(name.toString())) {
      name.append('_');
    }
    return name.toString();
  }

  /** The next of {@code t1}, {@code t2} and so on. */
  String numbered(String prefix) {
    return name(prefix + counts.merge(prefix, 1, Integer::sum));
  }
}
