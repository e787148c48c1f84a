package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.vocabulary.Suggestions;

/** Reports names that nothing declares, with the likeliest intention. */
final class UnknownNames {
  /** What other languages and papers call the built-in functions. */
  private static final Map<String, String> ELSEWHERE = Map.ofEntries(
      Map.entry("gradient", "grad(e)"),
      Map.entry("nabla", "grad(e)"),
      Map.entry("divergence", "div(v)"),
      Map.entry("lap", "laplacian(e)"),
      Map.entry("laplace", "laplacian(e)"),
      Map.entry("Δ", "laplacian(e)"),
      Map.entry("dx", "diff(e, x)"),
      Map.entry("inner", "dot(v, w)"),
      Map.entry("norm", "|v|"),
      Map.entry("pow", "a^b"),
      Map.entry("rand", "random(a, b)"),
      Map.entry("uniform", "random(a, b)"),
      Map.entry("randn", "normal(mean, deviation)"),
      Map.entry("arcsin", "asin(a)"),
      Map.entry("arccos", "acos(a)"),
      Map.entry("arctan", "atan(a)"),
      Map.entry("log10", "log(a)/log(10)"),
      Map.entry("log2", "log(a)/log(2)"),
      Map.entry("sgn", "sign(a)"),
      Map.entry("ceil", "-floor(-a)"),
      Map.entry("round", "floor(a + 0.5)"),
      Map.entry("erfc", "1 - erf(a)"),
      Map.entry("arctan2", "atan2(y, x)"),
      Map.entry("interp", "table(\"f.csv\", c)"),
      Map.entry("where", "if(a < b, yes, no)"),
      Map.entry("average", "mean(e)"),
      Map.entry("μ", "mu(u)"));

  private final Declarations declarations;
  private final Mistakes mistakes;
  private final Map<String, Optional<String>> hints = new HashMap<>();

  UnknownNames(Declarations declarations, Mistakes mistakes) {
    this.declarations = declarations;
    this.mistakes = mistakes;
  }

  /** A name without brackets, or a family's. */
  void value(Name name, Collection<String> locals) {
    String text = name.text();
    Definition.Let own = declarations.function(text);
    Signature function = own == null ? Signature.of(text) : Signature.of(own);
    Optional<String> hint = hints.computeIfAbsent(text, word -> valueHint(word, locals));
    if (declarations.isOutput(text)) {
      hint = Optional.of("`monitor` and `show` only name output; share an expression with `let`");
    } else if (function != null && (own != null || hint.isEmpty())) {
      hint = Optional.of("the function of that name needs brackets: `" + function.usage() + "`");
    }
    mistakes.reportOnce(
        text,
        name.range(),
        "`" + text + "` is not declared",
        hint.orElse("declare it with `param`, `let`, `field` or `axis`"));
  }

  private Optional<String> valueHint(String word, Collection<String> locals) {
    for (Definition.Field field : declarations.fields()) {
      for (int member : field.members()) {
        if (field.outputName(member).equals(word)) {
          return Optional.of("did you mean `" + field.writtenName(member) + "`?");
        }
      }
    }
    List<String> known = new ArrayList<>(locals);
    known.addAll(declarations.valueNames());
    known.addAll(List.of("pi", "t"));
    // Two known names run together, as in `πx`, are likelier a product than a slip.
    String spelt = word.replace("π", "pi");
    for (int cut = 1; cut < spelt.length(); cut++) {
      String left = spelt.substring(0, cut);
      String right = spelt.substring(cut);
      if (isValue(left) && isValue(right) && !left.equals(right)) {
        return Optional.of("a product needs its `*`: did you mean `" + left + " * " + right + "`?");
      }
      if (left.equals("Δ") && isValue(right)) {
        return Optional.of("did you mean `laplacian(" + right + ")`?");
      }
    }
    return Suggestions.closest(word, known).map(this::suggest).or(() -> otherMeaning(word));
  }

  private static Optional<String> otherMeaning(String word) {
    if (word.equals("instant")) {
      return Optional.of("`instant` stands alone, as in `mobility u = instant`");
    }
    if (word.equals("e")) {
      return Optional.of("write `exp(a)` for e^a");
    }
    if (word.matches("k[xyz]")) {
      return Optional.of("the wave vector has a component for each axis: `k` and the axis's name");
    }
    return Suggestions.closest(word, List.of("auto")).map(auto -> "did you mean `auto`?");
  }

  private boolean isValue(String name) {
    return name.equals("pi") || name.equals("t") || declarations.value(name) != null;
  }

  private String suggest(String name) {
    Definition definition = declarations.value(name);
    String noun = definition == null ? "" : "the " + definition.noun() + " ";
    return "did you mean " + noun + "`" + name + "`?";
  }

  /** A name before round brackets. */
  void function(Expression.Call call, boolean local) {
    Name name = call.function();
    String text = name.text();
    if (local || isValue(text)) {
      mistakes.report(name.range(), "`" + text + "` is not a function", valueCalled(call, local));
      return;
    }
    String hint = hints
        .computeIfAbsent(text + "()", key -> functionHint(text))
        .orElse("define it with `let " + text + "(p) = ...`");
    mistakes.reportOnce(
        text + "()", name.range(), "the function `" + text + "` is not declared", hint);
  }

  /** What brackets after a value's name may have meant. */
  private String valueCalled(Expression.Call call, boolean local) {
    String name = call.function().text();
    String product = "a product needs its `*`: write `" + name + " * (...)`";
    Definition value = local ? null : declarations.value(name);
    if (value instanceof Definition.Field field && field.index() != null) {
      return "a member is written `" + name + "[i]`";
    }
    List<Expression> arguments = call.arguments();
    if (!(value instanceof Definition.Field || value instanceof Definition.Let)
        || arguments.isEmpty()) {
      return product;
    }
    if (arguments.stream().allMatch(this::isCoordinate)) {
      return "write `" + name + "` alone: it is a function of the coordinates already"
          + (arguments.size() == 1 ? "; or `" + name + " * (...)` for a product" : "");
    }
    String point = List.of("x0", "x0, y0", "x0, y0, z0")
        .get(Math.max(0, Math.min(2, declarations.dimensions() - 1)));
    String at = "its value at a point is `at(" + name + ", " + point + ")`";
    if (arguments.size() > 1 || arguments.get(0) instanceof Expression.Numeral) {
      return at;
    }
    return declarations.dimensions() == 1 ? product + "; " + at : product;
  }

  private boolean isCoordinate(Expression argument) {
    return argument instanceof Name name
        && (name.text().equals("t") || declarations.value(name.text()) instanceof Definition.Axis);
  }

  private Optional<String> functionHint(String word) {
    List<String> known = new ArrayList<>(declarations.functionNames());
    known.addAll(Signature.names());
    return Optional.ofNullable(ELSEWHERE.get(word))
        .or(() -> Suggestions.closest(word, known))
        .map(name -> "did you mean `" + name + "`?");
  }
}
