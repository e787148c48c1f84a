package org.gflow.internal.vocabulary;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** "Did you mean": the known word that a misspelt one is closest to. */
public final class Suggestions {
  private static final int MAX_EDITS = 3;

  private Suggestions() {}

  /** The first of the closest words, if it is close enough to be a slip of the hand. */
  public static Optional<String> closest(String word, Collection<String> known) {
    String typed = fold(word);
    String best = null;
    int allowed = Math.min((typed.length() + 1) / 3, MAX_EDITS);
    for (String candidate : known) {
      String folded = fold(candidate);
      while (!candidate.equals(word) && within(allowed, typed, 0, folded, 0)) {
        best = candidate;
        allowed--;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Case and the variants of a letter (ϕ, φ) are no distance at all. */
  private static String fold(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Whether so many edits turn a from i on into b from j on. Swapping two neighbours is one. */
  private static boolean within(int edits, String a, int i, String b, int j) {
    if (Math.abs((a.length() - i) - (b.length() - j)) > edits) {
      return false;
    }
    while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
      i++;
      j++;
    }
    if (i == a.length() || j == b.length()) {
      return true;
    }
    boolean swapped = a.regionMatches(i + 1, b, j, 1) && a.regionMatches(i, b, j + 1, 1);
    return within(edits - 1, a, i + 1, b, j + 1)
        || within(edits - 1, a, i + 1, b, j)
        || within(edits - 1, a, i, b, j + 1)
        || (swapped && within(edits - 1, a, i + 2, b, j + 2));
  }
}
