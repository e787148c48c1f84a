package org.gflow.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gflow.internal.syntax.Expression;
import org.gflow.internal.syntax.Range;

/**
 * Gives each written {@code random}, {@code normal} and {@code draw} a stream of its own.
 *
 * <p>The definitions that draw are numbered in the order of their names, and the calls within each
 * from left to right. A stream thus survives moving statements about and editing those that do not
 * draw, and a model with one draw keeps it under any name. Single draws are numbered apart
 * from fields of draws. Results depend on this recipe.
 */
final class DrawStreams {
  /** By the offset of the call. */
  private final Map<Integer, Long> streams = new HashMap<>();

  /** By the same: under how many indices a single draw was first met. */
  private final Map<Integer, Integer> depths = new HashMap<>();

  /** The single draws so far that stand in no definition. */
  private int others;

  DrawStreams(Declarations declarations) {
    Map<String, Expression> owners = new TreeMap<>();
    for (Definition.Field field : declarations.fields()) {
      if (field.initial() != null) {
        owners.put(field.name().text(), field.initial());
      }
    }
    for (Definition formula : declarations.formulas()) {
      if (formula instanceof Definition.Let let) {
        owners.put(let.name().text() + (let.arguments().isEmpty() ? "" : "()"), let.value());
      }
    }
    number(owners.values(), Set.of("random", "normal"), 0, declarations);
    number(owners.values(), Set.of("draw"), 1, declarations);
  }

  private void number(
      Collection<Expression> owners, Set<String> functions, long key, Declarations declarations) {
    long rank = 0;
    for (Expression owner : owners) {
      List<Range> calls = new ArrayList<>();
      collect(owner, functions, declarations, calls);
      for (int i = 0; i < calls.size(); i++) {
        streams.put(calls.get(i).start(), mix(mix(key, rank), i));
      }
      rank += calls.isEmpty() ? 0 : 1;
    }
  }

  private static void collect(
      Expression expression, Set<String> functions, Declarations declarations, List<Range> calls) {
    if (expression instanceof Expression.Call call) {
      String name = call.function().text();
      if (functions.contains(name) && declarations.function(name) == null) {
        calls.add(call.range());
      }
    }
    for (Expression child : expression.children()) {
      collect(child, functions, declarations, calls);
    }
  }

  /** The stream of a call under the given indices. Calls outside initial states are mistakes. */
  long stream(Range call, LocalNames scope) {
    return mix(streams.getOrDefault(call.start(), 0L), scope.indices());
  }

  /** The same for a single draw. Those in other statements are numbered as they are met. */
  long singleStream(Range call, LocalNames scope) {
    streams.computeIfAbsent(call.start(), start -> mix(2, others++));
    return stream(call, scope);
  }

  /** Whether a call was met before under indices, but under another number of them. */
  boolean changesDepth(Range call, LocalNames scope) {
    return scope.depth() > 0
        && depths.computeIfAbsent(call.start(), start -> scope.depth()) != scope.depth();
  }

  /** Folds a value into a key with the finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  static long mix(long key, long value) {
    long z = key * 0xD1342543DE82EF95L + value + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
