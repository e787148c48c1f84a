package org.gflow.internal.vocabulary;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Sorts fields into the blocks that something couples. */
public final class Blocks {
  private Blocks() {}

  /** The fields of each list share a block. The blocks are in the order of their first fields. */
  public static List<Set<Integer>> of(List<List<Integer>> coupled) {
    Map<Integer, Set<Integer>> blocks = new TreeMap<>();
    for (List<Integer> fields : coupled) {
      Set<Integer> joined = new TreeSet<>(fields);
      fields.forEach(field -> joined.addAll(blocks.getOrDefault(field, Set.of())));
      joined.forEach(field -> blocks.put(field, joined));
    }
    return blocks.values().stream().distinct().toList();
  }
}
