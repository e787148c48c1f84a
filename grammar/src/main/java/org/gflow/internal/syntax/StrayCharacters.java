package org.gflow.internal.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to say about a character that is no part of the language. */
final class StrayCharacters {
  private StrayCharacters() {}

  static SyntaxMistake mistake(int c, Range range) {
    if (c == Encodings.UNKNOWN) {
      return new SyntaxMistake(
          range,
          "this character is in an unknown encoding",
          "save the file as UTF-8; other code pages are read only in comments");
    }
    if (c == '"' || c == '\'') {
      return new SyntaxMistake(
          range,
          "this quote is never closed",
          c == '"' ? "a path stays on one line" : "a derivative is written `diff(u, x)`");
    }
    String character = Character.toString(c);
    boolean visible = Excerpts.printable(character).equals(character) && Character.isDefined(c);
    String code = String.format(Locale.ROOT, "U+%04X", c);
    String shown = !visible ? code : "`" + character + "`" + (c < 0x80 ? "" : " (" + code + ")");
    return new SyntaxMistake(range, "unexpected character " + shown, hint(c));
  }

  private static @Nullable String hint(int c) {
    return switch (c) {
      case '∇' -> "write `grad(u)`, `div(v)` or `laplacian(u)`";
      case '∂' -> "write `diff(u, x)`";
      case '√' -> "write `sqrt(a)`";
      case '∫' -> "`energy` takes the density; elsewhere write `integral(e)`";
      case '∑' -> "write `sum(i in 1..4, e)`";
      case '∈' -> "write `in`";
      case '…' -> "a range is written `1..4`";
      case '½', '¼', '¾', '⅓' -> "write a fraction as `1/2`";
      case '{', '}' -> "group with `(` and `)`";
      case ';' -> "write one statement a line, with nothing at its end";
      case ':' -> "a definition is written with `=`, a range as `1..4`";
      case '%' -> "a comment starts with `#`, and a remainder is `mod(a, b)`";
      case '&' -> "write `and`";
      case '!', '~' -> "write `not`, or `!=` to compare";
      case '\\' -> "a line goes on by itself after an operator, or before one";
      case '.' -> "operators act point by point as they are: write `*`, `/` and `^`";
      default -> null;
    };
  }
}
