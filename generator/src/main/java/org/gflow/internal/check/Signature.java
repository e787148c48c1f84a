package org.gflow.internal.check;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.gflow.internal.function.Builtin;
import org.gflow.internal.function.Traits;
import org.gflow.internal.syntax.Expression.Name;
import org.jspecify.annotations.Nullable;

/**
 * A built-in function's name and arguments.
 *
 * @param usage a call as the hint should show it
 */
record Signature(String name, int least, int most, String usage) {
  private static final Map<String, Signature> ALL = table();

  private static Map<String, Signature> table() {
    Map<String, Signature> all = new LinkedHashMap<>();
    for (Builtin function : Builtin.values()) {
      if (function.traits().inLanguage()) {
        all.put(function.word(), of(function.word(), function.traits()));
        function.traits().aliases().forEach(name -> all.put(name, of(name, function.traits())));
      }
    }
    for (String name : "grad laplacian integral mean maximum minimum".split(" ", -1)) {
      all.put(name, new Signature(name, 1, 1, name + "(e)"));
    }
    for (Signature signature : List.of(
        new Signature("if", 3, 3, "if(a < b, yes, no)"),
        new Signature("sum", 2, 2, "sum(i in 1..4, e)"),
        new Signature("div", 1, 1, "div(v)"),
        new Signature("dot", 2, 2, "dot(v, w)"),
        new Signature("diff", 2, Integer.MAX_VALUE, "diff(e, x)` or `diff(e, x, y)"),
        new Signature("fourier", 1, 2, "fourier(symbol, e)"),
        new Signature("conserved", 1, 1, "conserved(M)"),
        new Signature("zeromean", 1, 1, "zeromean(M)"),
        new Signature("mu", 1, 1, "mu(u)"),
        new Signature("random", 2, 2, "random(a, b)"),
        new Signature("normal", 2, 2, "normal(mean, deviation)"),
        new Signature("draw", 2, 2, "draw(a, b)"),
        new Signature("hypot", 2, Integer.MAX_VALUE, "hypot(a, b)"),
        new Signature("at", 2, Integer.MAX_VALUE, "at(u, x0, y0)"),
        new Signature("table", 2, 2, "table(\"f.csv\", c)"),
        new Signature("resample", 1, 1, "resample(\"u0.npy\")"),
        new Signature("file", 1, 1, "file(\"u0.npy\")"))) {
      all.put(signature.name, signature);
    }
    return all;
  }

  private static Signature of(String name, Traits traits) {
    int most = traits.takesMore() ? Integer.MAX_VALUE : traits.arity();
    return new Signature(
        name, traits.arity(), most, Objects.requireNonNullElse(traits.usage(), name + "(a)"));
  }

  static @Nullable Signature of(String name) {
    return ALL.get(name);
  }

  static Signature of(Definition.Let function) {
    String name = function.name().text();
    int count = function.arguments().size();
    String usage = function.arguments().stream()
        .limit(8)
        .map(Name::text)
        .collect(Collectors.joining(", ", name + "(", count > 8 ? ", ...)" : ")"));
    return new Signature(name, count, count, usage);
  }

  static Set<String> names() {
    return ALL.keySet();
  }

  /** Whether the built-in function of this name starts with a path. */
  static boolean takesPath(String name) {
    return name.equals("file") || name.equals("resample") || name.equals("table");
  }

  /** Whether it may start with an index and its range. */
  static boolean takesRange(String name) {
    return name.equals("sum") || name.equals("min") || name.equals("max");
  }

  boolean accepts(int count) {
    return least <= count && count <= most;
  }

  /** Such as "2 arguments". */
  String arity() {
    String count = most == least ? "" : most == least + 1 ? " or " + most : " or more";
    return least + count + (most == 1 ? " argument" : " arguments");
  }
}
