package org.gflow.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Decides which lines make up one statement. */
final class StatementLines {
  private final List<List<Token>> lines;

  StatementLines(List<List<Token>> lines) {
    this.lines = lines;
  }

  int lineCount() {
    return lines.size();
  }

  /**
   * The line after the statement that starts on line {@code first}. A statement goes on inside
   * brackets or bars, after an operator or a comma, before a line that starts with one, and after
   * a keyword that stands alone.
   */
  int end(int first) {
    Brackets brackets = new Brackets();
    int next = first;
    do {
      for (Token token : lines.get(next++)) {
        brackets.accept(token);
      }
    } while (next < lines.size()
        && (brackets.unfinished()
            || Tokens.isInfix(lines.get(next).get(0))
            || (next == first + 1 && isLoneKeyword(lines.get(first)))));
    return next;
  }

  private static boolean isLoneKeyword(List<Token> line) {
    return line.size() == 1 && Tokens.keyword(line.get(0)).isPresent();
  }

  /**
   * Where to go on after a statement that is wrong: at the next line that looks like a statement.
   * An unclosed bracket then costs one statement and not the rest of the file.
   */
  int recover(int first) {
    int next = first + 1;
    int end = end(first);
    while (next < end && !looksLikeStatement(lines.get(next))) {
      next++;
    }
    return next;
  }

  private static boolean looksLikeStatement(List<Token> line) {
    if (line.size() < 2 || !Tokens.isName(line.get(0))) {
      return false;
    }
    Token second = line.get(1);
    if (line.get(0).getType() == GflowLexer.ENERGY) {
      return second.getType() == GflowLexer.MINUS || !Tokens.isInfix(second);
    }
    return Tokens.isName(second); // No expression has two names in a row.
  }

  List<Token> tokens(int first, int end) {
    List<Token> tokens = new ArrayList<>();
    for (List<Token> line : lines.subList(first, end)) {
      tokens.addAll(line);
    }
    return tokens;
  }
}
