package org.gflow.internal.model;

import java.util.EnumMap;
import java.util.Map;
import org.gflow.internal.vocabulary.RunKey;
import org.gflow.internal.vocabulary.RunKey.Kind;
import org.jspecify.annotations.Nullable;

/** The keys of a {@code run} statement, or the flags that override them. Null means not given. */
public final class RunKeys {
  private final Map<RunKey, Object> values = new EnumMap<>(RunKey.class);
  private final Map<RunKey, Place> places = new EnumMap<>(RunKey.class);

  /** Sets a key to a value of its {@link Kind}, or unsets it. */
  public void put(RunKey key, @Nullable Object value) {
    if (value == null) {
      values.remove(key);
    } else if (fits(key, value)) {
      values.put(key, value);
    } else {
      throw new IllegalArgumentException("`" + key.word() + "` cannot be " + value);
    }
  }

  /** Sets a key to a number that the model computes at the given place. */
  public void put(RunKey key, double number, Place place) {
    if (key.kind() != Kind.WHOLE) {
      put(key, number);
    } else if (number % 1 == 0) {
      put(key, (long) number);
    } else {
      throw place.mistake(
          "the " + key.word() + " is not a whole number", "write `" + key.word() + " = 1`");
    }
    places.put(key, place);
  }

  public @Nullable Object get(RunKey key) {
    return values.get(key);
  }

  public @Nullable Double number(RunKey key) {
    return (Double) values.get(key);
  }

  /** Where the model writes a number; null for a flag. */
  public @Nullable Place place(RunKey key) {
    return places.get(key);
  }

  private static boolean fits(RunKey key, Object value) {
    if (key.kind() == Kind.WORD) {
      return value instanceof String word && key.choices().contains(word);
    }
    return key.kind() == Kind.WHOLE ? value instanceof Long : value instanceof Double;
  }
}
