package org.gflow.internal.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers and the user's text as they may stand in Java source. */
final class Literals {
  /** A class file holds 65535 bytes for a string, and a character takes up to three. */
  private static final int LONGEST_STRING = 20_000;

  /** A method holds 65535 bytes of code, and passing a string takes up to eight. */
  private static final int MOST_LINES = 2000;

  private static final int LONGEST_COMMENT = 1200;
  private static final int COMMENT_WIDTH = 90;

  private Literals() {}

  static CodeBlock number(double value) {
    if (Double.isFinite(value)) {
      return CodeBlock.of("$L", Double.toString(value));
    }
    String name = value > 0 ? "POSITIVE_INFINITY" : value < 0 ? "NEGATIVE_INFINITY" : "NaN";
    return CodeBlock.of("$T.$L", Double.class, name);
  }

  /** A string literal in ASCII, which means the same whatever encoding javac assumes. */
  static CodeBlock string(String text) {
    StringBuilder literal = new StringBuilder("\"");
    String kept = shorten(text, LONGEST_STRING);
    for (int i = 0; i < kept.length(); i++) {
      char c = kept.charAt(i);
      if (c == '"' || c == '\\' || c == '\n') {
        literal.append('\\').append(c == '\n' ? 'n' : c);
      } else if (c < ' ' || c > '~') {
        literal.append(String.format(Locale.ROOT, c < ' ' ? "\\%03o" : "\\u%04x", (int) c));
      } else {
        literal.append(c);
      }
    }
    return CodeBlock.of("$L", literal.append('"'));
  }

  /** An expression for a text of any length: a literal for each line, or for several if need be. */
  static CodeBlock text(String text) {
    List<CodeBlock> pieces = new ArrayList<>(List.of(string("")));
    int shortest = text.length() / MOST_LINES;
    int start = 0;
    while (start < text.length()) {
      int feed = text.indexOf('\n', start + shortest);
      int end = Math.min(feed < 0 ? text.length() : feed + 1, start + LONGEST_STRING);
      pieces.add(string(text.substring(start, end)));
      start = end;
    }
    return CodeBlock.of("$T.join($L)", String.class, CodeBlock.join(pieces, ",\n"));
  }

  /** Text for a comment: it cannot end the comment, hold an escape or start a tag. */
  static String comment(String text) {
    String plain = shorten(text, LONGEST_COMMENT)
        .replaceAll("[\\p{C}\\p{Z}]+", " ")
        .replace("\\", "/")
        .replace("*/", "* /")
        .replace("@", "(at)");
    StringBuilder lines = new StringBuilder();
    int start = 0;
    for (String word : plain.split(" ", -1)) {
      if (lines.length() > start && lines.length() - start + word.length() > COMMENT_WIDTH) {
        start = lines.append('\n').length();
      } else if (!lines.isEmpty()) {
        lines.append(' ');
      }
      lines.append(word);
    }
    return lines.toString();
  }

  /** A paragraph of Javadoc. */
  static CodeBlock doc(String text) {
    return CodeBlock.of("$L\n", comment(text).replace("&", "&amp;").replace("<", "&lt;"));
  }

  private static String shorten(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length) + " ...";
  }
}
