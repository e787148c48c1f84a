package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gflow.internal.check.CheckedModel.Named;
import org.gflow.internal.check.CheckedModel.Written;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Range;
import org.gflow.internal.vocabulary.Suggestions;
import org.jspecify.annotations.Nullable;

/** The keys of {@code run}. Values that follow a parameter are checked when the run starts. */
final class RunChecker {
  private static final List<String> KEYS = List.of(
      "until",
      "dt",
      "scheme",
      "tolerance",
      "dt_min",
      "dt_max",
      "safety",
      "seed",
      "steady",
      "sav_shift");
  private static final List<String> SCHEMES = List.of("bdf2", "cn", "euler", "sav", "etdrk4");
  private static final Set<String> POSITIVE = Set.of("dt", "tolerance", "dt_max", "safety");
  private static final Set<String> NOT_NEGATIVE = Set.of("until", "dt_min", "steady");
  private static final Map<String, String> SYNONYMS =
      Map.of("tol", "tolerance", "t", "until", "T", "until", "end", "until", "method", "scheme");

  private final Resolver resolver;
  private final Evaluator evaluator;
  private final Mistakes mistakes;
  private final Map<String, Range> given = new HashMap<>();
  private final List<Named> keys = new ArrayList<>();
  private @Nullable String scheme;

  RunChecker(Resolver resolver, Evaluator evaluator, Mistakes mistakes) {
    this.resolver = resolver;
    this.evaluator = evaluator;
    this.mistakes = mistakes;
  }

  void add(Name key, Expression value) {
    String name = key.text();
    if (!KEYS.contains(name)) {
      String hint = SYNONYMS.containsKey(name) ? didYouMean(SYNONYMS.get(name)) : hint(name, KEYS);
      mistakes.report(key.range(), "`" + name + "` is not a key of `run`", hint);
      return;
    }
    Range earlier = given.putIfAbsent(name, key.range());
    if (earlier != null) {
      mistakes.repeated(key.range(), "`" + name + "` is given", earlier);
    } else if (name.equals("scheme")) {
      readScheme(value);
    } else {
      number(name, value);
    }
  }

  private void readScheme(Expression value) {
    String word = value instanceof Name name ? name.text().toLowerCase(Locale.ROOT) : "";
    if (SCHEMES.contains(word)) {
      scheme = word;
    } else if (value instanceof Expression.Text) {
      mistakes.report(value.range(), "a scheme is written without quotes", "as in `scheme = cn`");
    } else {
      mistakes.report(
          value.range(), mistakes.quote(value.range()) + " is not a scheme", hint(word, SCHEMES));
    }
  }

  private void number(String name, Expression value) {
    resolver.resolve(value, List.of());
    Scalar scalar = evaluator.scalar(value, LocalNames.EMPTY, Role.constant("`" + name + "`"));
    if (scalar == null) {
      return;
    }
    double number = scalar.value();
    if (POSITIVE.contains(name) && number <= 0) {
      mistakes.report(value.range(), "`" + name + "` must be positive", null);
    } else if (NOT_NEGATIVE.contains(name) && number < 0) {
      mistakes.report(value.range(), "`" + name + "` cannot be negative", null);
    } else if (name.equals("seed") && scalar.known() && !isExactInteger(number)) {
      mistakes.report(
          value.range(), "`seed` must be a whole number below 2^53", "`--seed` takes larger ones");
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

  @Nullable
  String scheme() {
    return scheme;
  }
}
