package org.gflow.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The words that start a statement. */
public enum Keyword {
  MODEL("model Spinodal"),
  AXIS("axis x, y in [0, 2*pi] points 128"),
  PARAM("param a = 1, b = 2*a"),
  LET("let w = u^2` or `let h(p, q) = p*q"),
  FIELD("field u = sin(x)"),
  EXACT("exact u = exp(-t) * sin(x)"),
  ENERGY("energy |grad(u)|^2/2 + (u^2 - 1)^2/4"),
  MOBILITY("mobility u = conserved(1)"),
  FORCING("forcing u = sin(x - t)"),
  NOISE("noise u = 0.01"),
  STABILIZE("stabilize u = 2"),
  CONSTRAIN("constrain integral(u^2) = 1` or `constrain a^2 + b^2 = 1"),
  FIX("fix u = 1 on x = 0"),
  MONITOR("monitor peak = maximum(u)"),
  SHOW("show curvature = laplacian(u)"),
  SAVE("save every 10` or `save at 0.02, 0.1"),
  RUN("run until = 100, dt = 0.1");

  private final String example;

  Keyword(String example) {
    this.example = example;
  }

  /** As a model spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A correct statement of this kind, quoted for a hint. */
  public String example() {
    return "`" + example + "`";
  }

  static Optional<Keyword> of(String word) {
    for (Keyword keyword : values()) {
      if (keyword.word().equals(word)) {
        return Optional.of(keyword);
      }
    }
    return Optional.empty();
  }

  static List<String> words() {
    return Arrays.stream(values()).map(Keyword::word).toList();
  }
}
