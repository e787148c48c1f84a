package org.gflow.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gflow.internal.check.Value.Scalar;
import org.gflow.internal.syntax.Expression.Name;
import org.jspecify.annotations.Nullable;

/**
 * The local names around an expression: indices, and a function's arguments.
 *
 * @param indices a digest of the values of all indices being expanded, the callers' included
 * @param depth the number of those indices
 */
record LocalNames(Map<String, Value> names, @Nullable LocalNames outer, long indices, int depth) {
  static final LocalNames EMPTY = new LocalNames(Map.of(), null, 0, 0);

  LocalNames withIndex(Name index, int value) {
    return new LocalNames(
        Map.of(index.text(), Scalar.of(value)), this, DrawStreams.mix(indices, value), depth + 1);
  }

  /** The scope of a function's body, which sees none of the caller's names. */
  LocalNames calling(List<Name> arguments, List<Value> values) {
    Map<String, Value> bound = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      bound.put(arguments.get(i).text(), values.get(i));
    }
    return new LocalNames(bound, null, indices, depth);
  }

  @Nullable
  Value find(String name) {
    for (LocalNames scope = this; scope != null; scope = scope.outer) {
      Value value = scope.names.get(name);
      if (value != null) {
        return value;
      }
    }
    return null;
  }
}
