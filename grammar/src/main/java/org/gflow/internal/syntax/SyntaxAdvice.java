package org.gflow.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.gflow.internal.vocabulary.Suggestions;

/**
 * Words the parser's failure for the person who wrote the statement.
 *
 * @param at the index of the token that does not fit; the number of tokens if one is missing
 * @param expected the token types that would fit
 * @param afterOperand whether a whole operand ends just before that token
 */
record SyntaxAdvice(
    Source source, List<Token> tokens, int at, IntervalSet expected, boolean afterOperand) {

  private static final Map<String, Keyword> SYNONYMS = Map.of(
      "parameter",
      Keyword.PARAM,
      "parameters",
      Keyword.PARAM,
      "const",
      Keyword.PARAM,
      "constant",
      Keyword.PARAM,
      "axes",
      Keyword.AXIS,
      "domain",
      Keyword.AXIS,
      "grid",
      Keyword.AXIS,
      "def",
      Keyword.LET,
      "function",
      Keyword.LET,
      "dirichlet",
      Keyword.FIX);

  /** The keyword that a statement starts with, or was meant to. */
  static Optional<Keyword> intended(List<Token> tokens) {
    Token first = tokens.get(0);
    if (first.getType() != GflowLexer.NAME) {
      return Tokens.keyword(first);
    }
    if (tokens.size() > 1 && tokens.get(1).getType() == GflowLexer.EQUALS) {
      return Optional.empty();
    }
    return Optional.ofNullable(SYNONYMS.get(first.getText()))
        .or(() -> Suggestions.closest(first.getText(), Keyword.words()).flatMap(Keyword::of));
  }

  SyntaxMistake mistake() {
    for (int i = 0; i + 2 < tokens.size() && i + 2 <= at; i++) {
      boolean bare = text(i).equals("file") || (text(i).matches("resample|table") && isDot(at));
      if (bare && is(i + 1, GflowLexer.OPEN) && !isQuote(i + 2)) {
        String rest = text(i).equals("table") ? "(\"f.csv\", c)`" : "(\"u0.npy\")`";
        return new SyntaxMistake(
            range(i + 2), "`" + text(i) + "` takes a path in quotes", "write `" + text(i) + rest);
      }
    }
    if (isDot(at) && is(at - 1, GflowLexer.NAME) && is(at + 1, GflowLexer.NAME)) {
      return dottedName();
    }
    if (is(at, GflowLexer.STRAY)) {
      return StrayCharacters.mistake(tokens.get(at).getText().codePointAt(0), range(at));
    }
    for (int i = Math.max(at - 1, 0); i <= at; i++) {
      if (is(i, GflowLexer.OVER)
          && (is(i + 1, GflowLexer.OVER) || (i == 0 && is(1, GflowLexer.TIMES)))) {
        Range both = range(i).through(range(i + 1));
        return new SyntaxMistake(both, "unexpected " + quote(both), "a comment starts with `#`");
      }
    }
    if (at == 0) {
      return noStatement();
    }
    return closeWish()
        .or(this::brackets)
        .or(this::misspeltWord)
        .or(this::missingOperator)
        .orElseGet(this::general);
  }

  private boolean isDot(int index) {
    return is(index, GflowLexer.STRAY) && text(index).equals(".");
  }

  /** Such as {@code np.sin} or {@code np.random.rand}. */
  private SyntaxMistake dottedName() {
    int last = at + 1;
    while (isDot(last + 1) && is(last + 2, GflowLexer.NAME)) {
      last += 2;
    }
    Range whole = range(at - 1).through(range(last));
    boolean library =
        text(at - 1).matches("(?i)j?np|numpy|math|sp|scipy|sympy|special|torch|std|base");
    String name = text(last).toLowerCase(Locale.ROOT);
    String meant = written(whole).contains(".random.")
        ? "random(a, b)` or `normal(mean, deviation)"
        : name.replaceFirst("^arc", "a").replaceFirst("^(min|max)imum$", "$1");
    return new SyntaxMistake(
        whole,
        quote(whole) + " is not a name: names have no dots",
        library
            ? "functions and `pi` need no prefix: write `" + meant + "`"
            : "write a function as in `mean(u)`, a derivative as `diff(u, x)`, and a product with `*`");
  }

  private boolean isQuote(int index) {
    return is(index, GflowLexer.STRING)
        || text(index).equals("\"")
        || text(index).equals("'");
  }

  private SyntaxMistake noStatement() {
    String hint = intended(tokens)
        .map(keyword -> "did you mean `" + keyword.word() + "`?")
        .orElse("a statement starts with one of: " + String.join(", ", Keyword.words()));
    if (is(0, GflowLexer.NAME) && is(1, GflowLexer.EQUALS)) {
      hint = "start the line with `param`, `let` or `run`, or end the line above with a comma";
    }
    return new SyntaxMistake(range(0), quote(range(0)) + " does not start a statement", hint);
  }

  /** What the language can do, asked for as another would have it. */
  private Optional<SyntaxMistake> closeWish() {
    if (is(0, GflowLexer.FIX)
        && at == tokens.size()
        && afterOperand
        && expected.contains(GflowLexer.ON)
        && isBalanced()) {
      return Optional.of(new SyntaxMistake(
          range(at - 1),
          "`fix` needs a wall",
          "add it, as in " + Keyword.FIX.example() + "; `constrain` holds at every point"));
    }
    if (at == tokens.size()) {
      return Optional.empty();
    }
    if (is(0, GflowLexer.AXIS)
        && text(at).toLowerCase(Locale.ROOT).matches("dirichlet|fixed|robin")) {
      return here(
          quote(range(at)) + " is not a kind of boundary",
          "write `neumann`, and then `fix u = 0 on x = 0` for a fixed value, or `energy u^2/2 on x = 0` for a wall's energy");
    }
    if (is(0, GflowLexer.MOBILITY)
        && is(at, GflowLexer.OPEN_INDEX)
        && expected.contains(GflowLexer.NUMBER)) {
      return here(
          "a mobility is not written as a matrix",
          "give each field its own `mobility a = 2`, and each pair `mobility a with b = 1`");
    }
    boolean atWall = (is(0, GflowLexer.ENERGY) || is(0, GflowLexer.FIX)) && afterOperand;
    if (atWall
        && (is(at, GflowLexer.AT) || is(at, GflowLexer.IN) || text(at).equals("where"))
        && is(at + 2, GflowLexer.EQUALS)) {
      return here("expected `on`, not " + quote(range(at)), "a wall is named as in `on x = 0`");
    }
    return Optional.empty();
  }

  private boolean isBalanced() {
    Brackets brackets = new Brackets();
    tokens.forEach(brackets::accept);
    return !brackets.unfinished();
  }

  private Optional<SyntaxMistake> brackets() {
    Brackets brackets = new Brackets();
    tokens.subList(0, at).forEach(brackets::accept);
    Token open = brackets.innermost().orElse(null);
    boolean closer = is(at, GflowLexer.CLOSE) || is(at, GflowLexer.CLOSE_INDEX);
    if (open == null) {
      long bars =
          tokens.stream().filter(token -> token.getType() == GflowLexer.BAR).count();
      return afterOperand && (closer || (is(at, GflowLexer.BAR) && bars % 2 == 1))
          ? here(quote(range(at)) + " closes nothing", "remove it, or open it earlier")
          : Optional.empty();
    }
    String partner = open.getText().replace('(', ')').replace('[', ']');
    if (at == tokens.size() || (closer && afterOperand && !partner.equals(text(at)))) {
      String place = at == tokens.size() ? "" : " before the " + quote(range(at));
      return Optional.of(new SyntaxMistake(
          Tokens.range(open),
          "this `" + open.getText() + "` is never closed",
          "add the matching `" + partner + "`" + place));
    }
    return Optional.empty();
  }

  /** A word in the place of {@code points}, a boundary, {@code every} or {@code at}. */
  private Optional<SyntaxMistake> misspeltWord() {
    if (!is(at, GflowLexer.NAME)) {
      return Optional.empty();
    }
    if (is(0, GflowLexer.AXIS) && expected.contains(Token.EOF) && at == tokens.size() - 1) {
      Optional<String> boundary = didYouMean(List.of("periodic", "neumann"));
      if (boundary.isPresent() || range(at).start() > range(at - 1).end()) {
        return here(
            quote(range(at)) + " is not a kind of boundary",
            boundary.orElse("an axis is `periodic` or `neumann`"));
      }
    }
    List<String> words = new ArrayList<>();
    for (int type : new int[] {GflowLexer.POINTS, GflowLexer.EVERY, GflowLexer.AT}) {
      if (expected.contains(type) && !expected.contains(GflowLexer.NAME)) {
        words.add(literal(type));
      }
    }
    return didYouMean(words)
        .flatMap(hint -> here("expected " + wanted() + ", not " + quote(range(at)), hint));
  }

  private Optional<String> didYouMean(List<String> words) {
    return Suggestions.closest(text(at), words).map(word -> "did you mean `" + word + "`?");
  }

  private Optional<SyntaxMistake> missingOperator() {
    if (!afterOperand || at == tokens.size()) {
      return Optional.empty();
    }
    boolean name = Tokens.isName(tokens.get(at));
    if (name && Tokens.keyword(tokens.get(at)).isPresent() && at + 1 < tokens.size()) {
      if (!Tokens.isInfix(tokens.get(at + 1))) {
        return here("a statement needs a line of its own", "break the line here");
      }
    }
    if ((name && is(at + 1, GflowLexer.EQUALS))
        || (is(0, GflowLexer.SAVE) && is(at, GflowLexer.NUMBER))
        || expected.contains(GflowLexer.COMMA)) {
      return Optional.empty();
    }
    if (!(name || is(at, GflowLexer.NUMBER) || is(at, GflowLexer.OPEN) || is(at, GflowLexer.BAR))) {
      return Optional.empty();
    }
    String hint = "put `*` between " + quote(range(at - 1)) + " and " + quote(range(at));
    if (is(at - 1, GflowLexer.NUMBER) && name) {
      boolean exponent = text(at).matches("[eE]|[dD][0-9]*");
      hint = "write `" + written(range(at - 1)) + " * " + written(range(at)) + "`";
      hint += exponent ? ", or a power of ten as in `2e-3`" : "";
    } else if (is(at - 1, GflowLexer.SUPERSCRIPT) && is(at, GflowLexer.OPEN)) {
      hint += "; the square of a function is written `sin(x)^2`";
    }
    return here("a product needs its `*`", hint);
  }

  private Optional<SyntaxMistake> here(String message, String hint) {
    return Optional.of(new SyntaxMistake(range(at), message, hint));
  }

  private SyntaxMistake general() {
    String hint = "as in " + intended(tokens).orElseThrow().example();
    if (at == tokens.size()) {
      return new SyntaxMistake(
          range(at - 1), "expected " + wanted() + " after " + quote(range(at - 1)), hint);
    }
    String found = quote(range(at));
    if (Tokens.isTaken(tokens.get(at)) && expected.contains(GflowLexer.NAME)) {
      return new SyntaxMistake(
          range(at),
          found + " is taken by the language, and cannot stand here",
          "`pi`, `t`, `in`, `and`, `or`, `not` and `auto` cannot be used as names");
    }
    if (afterOperand && is(at, GflowLexer.EQUALS) && !expected.contains(Token.EOF)) {
      hint = "compare with `==`, and write a range as `i in 1..4`";
    } else if (is(at, GflowLexer.MINUS) && expected.contains(GflowLexer.EQUALS)) {
      hint = "words in a name are joined with `_`, as in `dt_min`";
    } else if (afterOperand && is(at - 1, GflowLexer.SUPERSCRIPT)) {
      hint = "put brackets around the power";
    } else if (is(at, GflowLexer.OPEN_INDEX) && expected.contains(GflowLexer.NUMBER)) {
      hint = "group with `(` and `)`; square brackets hold an index";
    } else if (isDecimalComma(at) || isDecimalComma(at - 1)) {
      hint = "decimals are written with a point, as in `0.5`";
    } else if (afterOperand && (Tokens.isName(tokens.get(at)) || is(at, GflowLexer.NUMBER))) {
      return new SyntaxMistake(range(at), "expected `,` or `*` before " + found, hint);
    }
    return new SyntaxMistake(range(at), "expected " + wanted() + ", not " + found, hint);
  }

  private boolean isDecimalComma(int i) {
    return is(i, GflowLexer.COMMA)
        && is(i - 1, GflowLexer.NUMBER)
        && is(i + 1, GflowLexer.NUMBER)
        && range(i).end() == range(i + 1).start();
  }

  private String wanted() {
    if (expected.contains(GflowLexer.NAME)) {
      return expected.contains(GflowLexer.NUMBER) ? "an expression" : "a name";
    }
    StringJoiner words = new StringJoiner(" or ");
    for (int type : expected.toArray()) {
      words.add(type == Token.EOF ? "the end of the statement" : "`" + literal(type) + "`");
    }
    return words.toString();
  }

  private static String literal(int type) {
    return GflowLexer.VOCABULARY.getDisplayName(type).replace("'", "");
  }

  private boolean is(int index, int type) {
    return index >= 0 && index < tokens.size() && tokens.get(index).getType() == type;
  }

  private String text(int index) {
    return tokens.get(index).getText();
  }

  private Range range(int index) {
    return Tokens.range(tokens.get(index));
  }

  private String quote(Range range) {
    return "`" + written(range) + "`";
  }

  private String written(Range range) {
    return Excerpts.text(source, range);
  }
}
