package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gflow.internal.check.CheckedModel.Named;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.vocabulary.RunKey;
import org.gflow.internal.vocabulary.RunKey.Kind;
import org.gflow.internal.vocabulary.Suggestions;

/** The keys of {@code run}. Values that follow a parameter are checked when the run starts. */
final class RunChecker {
  private static final List<String> KEYS =
      Arrays.stream(RunKey.values()).map(RunKey::word).toList();
  private static final Map<String, String> SYNONYMS =
      Map.of("tol", "tolerance", "t", "until", "T", "until", "end", "until", "method", "scheme");

  private final Resolver resolver;
  private final Evaluator evaluator;
  private final Mistakes mistakes;
  private final Map<String, Range> given = new HashMap<>();
  private final List<Named> keys = new ArrayList<>();
  private final Map<RunKey, String> words = new EnumMap<>(RunKey.class);

  RunChecker(Resolver resolver, Evaluator evaluator, Mistakes mistakes) {
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
  }

  void add(Name key, Expression value) {
    String name = key.text();
    RunKey known = RunKey.named(name);
    if (known == null) {
      String hint = SYNONYMS.containsKey(name) ? didYouMean(SYNONYMS.get(name)) : hint(name, KEYS);
      mistakes.report(key.range(), "`" + name + "` is not a key of `run`", hint);
      return;
    }
    Range earlier = given.putIfAbsent(name, key.range());
    if (earlier != null) {
      mistakes.repeated(key.range(), "`" + name + "` is given", earlier);
    } else if (known.kind() == Kind.WORD) {
      word(known, value);
    } else {
      number(known, value);
    }
  }

  private void word(RunKey key, Expression value) {
    String word = value instanceof Name name ? name.text().toLowerCase(Locale.ROOT) : "";
    if (key.choices().contains(word)) {
      words.put(key, word);
    } else if (value instanceof Expression.Text) {
      mistakes.report(
          value.range(),
          "a " + key.word() + " is written without quotes",
          "as in `" + key.word() + " = " + key.choices().get(0) + "`");
    } else {
      mistakes.report(
          value.range(),
          mistakes.quote(value.range()) + " is not a " + key.word(),
          hint(word, key.choices()));
    }
  }

  private void number(RunKey key, Expression value) {
    String name = key.word();
    resolver.resolve(value, List.of());
    Scalar scalar = evaluator.scalar(value, LocalNames.EMPTY, Role.constant("`" + name + "`"));
    if (scalar == null) {
      return;
    }
    double number = scalar.value();
    if ((key.kind() == Kind.POSITIVE || key.kind() == Kind.SHARE) && number <= 0) {
      mistakes.report(value.range(), "`" + name + "` must be positive", null);
    } else if ((key.kind() == Kind.POSITIVE_IN_RUN || key.kind() == Kind.NOT_NEGATIVE)
        && number < 0) {
      mistakes.report(value.range(), "`" + name + "` cannot be negative", null);
    } else if (key.kind() == Kind.WHOLE && scalar.known() && !isExactInteger(number)) {
      mistakes.report(
          value.range(),
          "`" + name + "` must be a whole number below 2^53",
          "`" + key.option() + "` takes larger ones");
    }
    keys.add(new Named(name, new Written(scalar.term(), value.range())));
  }

  private static boolean isExactInteger(double number) {
    return number == Math.rint(number) && Math.abs(number) < 0x1p53;
  }

  private static String hint(String word, List<String> known) {
    return Suggestions.closest(word, known)
        .map(RunChecker::didYouMean)
        .orElse("choose from " + String.join(", ", known));
  }

  private static String didYouMean(String word) {
    return "did you mean `" + word + "`?";
  }

  List<Named> keys() {
    return List.copyOf(keys);
  }

  Map<RunKey, String> words() {
    return Collections.unmodifiableMap(words);
  }
}
