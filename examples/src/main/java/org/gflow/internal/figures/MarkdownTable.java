package org.gflow.internal.figures;

import java.util.Collections;
import java.util.Locale;

/** A Markdown table. */
final class MarkdownTable {
  private final StringBuilder text = new StringBuilder();

  MarkdownTable(String... headings) {
    row((Object[]) headings);
    row(Collections.nCopies(headings.length, "---").toArray());
  }

  /** Numbers as {@link String#format} writes them, in any locale. */
  static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value).replaceAll("e\\+?(-?)0?(\\d)", "e$1$2");
  }

  void row(Object... cells) {
    for (Object cell : cells) {
      text.append("| ").append(cell).append(' ');
    }
    text.append("|\n");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
