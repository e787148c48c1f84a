package org.gflow.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Text to a syntax tree. A wrong statement is reported and the others are still read. */
public final class ModelParser {
  /** How deep brackets, bars, signs and powers may nest. */
  public static final int MAX_NESTING = 256;

  /** The most tokens in a model. It bounds the memory that ANTLR's tree takes. */
  public static final int MAX_TOKENS = 250_000;

  /** The longest name, in UTF-8 bytes. Names become parts of file names, which end at 255. */
  public static final int MAX_NAME_BYTES = 128;

  private final Source source;
  private final StatementLines layout;
  private final List<Statement> statements = new ArrayList<>();
  private final List<Diagnostic> mistakes = new ArrayList<>();
  private final TokenHash hash = new TokenHash();

  private ModelParser(Source source) {
    this.source = source;
    layout = new StatementLines(Tokens.byLine(source));
  }

  /** Throws {@link CompileException} only past {@link #MAX_TOKENS}. */
  public static SyntaxTree parse(Source source) {
    return DeepStack.call(() -> new ModelParser(source).parseAll());
  }

  private SyntaxTree parseAll() {
    int line = 0;
    while (line < layout.lineCount() && mistakes.size() <= CompileException.MAX_SHOWN) {
      line = parseStatement(line, layout.end(line));
    }
    return new SyntaxTree(
        List.copyOf(statements), List.copyOf(mistakes), line == layout.lineCount(), hash.finish());
  }

  /** Returns the line on which the next statement starts. */
  private int parseStatement(int first, int end) {
    List<Token> tokens = layout.tokens(first, end);
    try {
      statements.addAll(new StatementParser(source, tokens).parse());
      hash.add(tokens);
      return end;
    } catch (SyntaxMistake mistake) {
      int next = layout.recover(first);
      if (next < end) {
        return parseStatement(first, next);
      }
      mistakes.add(mistake.diagnostic());
      statements.add(broken(tokens));
      return end;
    }
  }

  /** What a wrong statement seems to define: the names before its first `=` or `in`, or any `=`. */
  private static Statement broken(List<Token> tokens) {
    Keyword keyword = SyntaxAdvice.intended(tokens).orElse(null);
    List<String> names = new ArrayList<>();
    boolean head = keyword != Keyword.ENERGY && keyword != Keyword.CONSTRAIN;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      head &= token.getType() != GflowLexer.EQUALS && token.getType() != GflowLexer.IN;
      boolean listed = i > 0 && tokens.get(i - 1).getType() == GflowLexer.COMMA;
      boolean assigned = i + 1 < tokens.size() && tokens.get(i + 1).getType() == GflowLexer.EQUALS;
      if (Tokens.isName(token) && (head || assigned || (listed && keyword == Keyword.PARAM))) {
        names.add(token.getText());
      }
    }
    return new Statement.Broken(keyword, List.copyOf(names));
  }
}
