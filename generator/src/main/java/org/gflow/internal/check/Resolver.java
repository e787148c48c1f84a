package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Expression.Name;
import org.gflow.internal.syntax.Range;
import org.jspecify.annotations.Nullable;

/**
 * Checks the names and the shape of the calls in an expression as written. It sees what expansion
 * never reaches: unused functions, empty sums and the branch of an {@code if} that is not taken.
 */
final class Resolver {
  private final Declarations declarations;
  private final Mistakes mistakes;
  private final UnknownNames unknown;

  /** The local names in scope, and how many times each is bound. */
  private final Map<String, Integer> locals = new LinkedHashMap<>();

  private List<Reference> references = new ArrayList<>();

  /** The use of a parameter or a {@code let}. */
  record Reference(Definition target, Range range) {}

  Resolver(Declarations declarations, Mistakes mistakes) {
    this.declarations = declarations;
    this.mistakes = mistakes;
    unknown = new UnknownNames(declarations, mistakes);
  }

  /** Returns the definitions that the expression uses. */
  List<Reference> resolve(Expression expression, List<Name> bound) {
    locals.clear();
    bound.forEach(name -> locals.put(name.text(), 1));
    references = new ArrayList<>();
    walk(expression, false);
    return references;
  }

  /** The field or family that a statement is about; null after a mistake. */
  Definition.@Nullable Field field(Name name) {
    Definition definition = declarations.value(name.text());
    if (definition instanceof Definition.Field field) {
      return field;
    }
    if (definition != null) {
      String message = "the " + definition.noun() + " `" + name.text() + "` is not a field";
      mistakes.report(name.range(), message, null);
    } else if (!declarations.isDoubtful(name.text())) {
      unknown.value(name, List.of());
    }
    return null;
  }

  private void walk(Expression expression, boolean inSymbol) {
    if (expression instanceof Name name) {
      name(name, inSymbol);
    } else if (expression instanceof Expression.Call call) {
      call(call, inSymbol);
    } else if (expression instanceof Expression.Text) {
      mistakes.report(expression.range(), "text in quotes belongs in `file(\"...\")`", null);
    } else if (expression instanceof Expression.Binding) {
      mistakes.report(
          expression.range(),
          "a range cannot stand here",
          "write `sum(i in 1..4, e)`, or the same with `min` or `max`");
    } else {
      if (expression instanceof Expression.Indexed indexed) {
        name(indexed.family(), false);
      }
      expression.children().forEach(child -> walk(child, inSymbol));
    }
  }

  private void name(Name name, boolean inSymbol) {
    String text = name.text();
    Definition definition = declarations.value(text);
    boolean local = locals.containsKey(text);
    if (inSymbol && declarations.isWave(text) && local) {
      mistakes.reportOnce(
          text + " in a symbol",
          name.range(),
          "`" + text + "` is declared by the model, but in a Fourier symbol it is the wave vector",
          "give the model's `" + text + "` another name");
    }
    if (local || isBuiltIn(text)) {
      return;
    }
    if (definition != null) {
      references.add(new Reference(definition, name.range()));
    } else if (!declarations.isWave(text) && !isDoubtful(text)) {
      unknown.value(name, locals.keySet());
    }
  }

  private static boolean isBuiltIn(String name) {
    return name.equals("pi") || name.equals("t");
  }

  private boolean isDoubtful(String name) {
    return declarations.isDoubtful(name)
        || (name.startsWith("k") && declarations.isDoubtful(name.substring(1)))
        || (declarations.axes().isEmpty() && name.matches("k?[xyz]"));
  }

  private void call(Expression.Call call, boolean inSymbol) {
    String name = call.function().text();
    List<Expression> arguments = call.arguments();
    Definition.Let own = declarations.function(name);
    Signature signature = own == null ? Signature.of(name) : Signature.of(own);
    if (own != null) {
      references.add(new Reference(own, call.function().range()));
    }
    boolean fits = signature != null && signature.accepts(arguments.size());
    if (!declarations.isDoubtful(name)) {
      if (signature == null) {
        unknown.function(call, locals.containsKey(name));
      } else if (!fits) {
        mistakes.report(
            call.range(),
            "`" + name + "` takes " + signature.arity() + ", not " + arguments.size(),
            "write `" + signature.usage() + "`");
      }
    }
    boolean builtIn = own == null && fits;
    if (builtIn && signature != null && Signature.takesPath(name)) {
      if (arguments.get(0) instanceof Expression.Text) {
        arguments.stream().skip(1).forEach(argument -> walk(argument, inSymbol));
      } else {
        mistakes.report(
            arguments.get(0).range(),
            "`" + name + "` takes a path in quotes",
            "write `" + signature.usage() + "`");
      }
    } else if (builtIn && name.equals("sum") && !(arguments.get(0) instanceof Expression.Binding)) {
      mistakes.report(
          arguments.get(0).range(),
          "`sum` starts with an index and its range",
          "write `i in 1..4`");
    } else {
      arguments(call, inSymbol, builtIn && name.equals("fourier"), !fits);
    }
  }

  /** Ranges and paths pass unremarked in a wrong call: it may be a misspelt sum or file. */
  private void arguments(Expression.Call call, boolean inSymbol, boolean fourier, boolean wrong) {
    String function = call.function().text();
    boolean ranged = Signature.takesRange(function)
        && declarations.function(function) == null
        && call.arguments().size() == 2;
    List<String> indices = new ArrayList<>();
    boolean first = true;
    for (Expression argument : call.arguments()) {
      if (argument instanceof Expression.Binding binding && (wrong || (ranged && first))) {
        binding.children().forEach(bound -> walk(bound, inSymbol));
        declarations.isFree(binding.index());
        indices.add(binding.index().text());
        locals.merge(binding.index().text(), 1, Integer::sum);
      } else if (!(wrong && argument instanceof Expression.Text)) {
        walk(argument, inSymbol || (fourier && first));
      }
      first = false;
    }
    for (String index : indices) {
      locals.computeIfPresent(index, (name, count) -> count == 1 ? null : count - 1);
    }
  }
}
