package org.gflow.internal.exchange;

import java.io.IOException;

/** Gives back what a {@link StateSink} took, in any order. */
public interface StateSource {
  boolean has(String name);

  /** The length of an array, or 0 if it is missing. */
  int length(String name);

  /** Fills and finishes {@code into}; throws if the name is missing or was stored with another length. */
  void get(String name, long size, GridSink into) throws IOException;

  default void get(String name, double[] into) throws IOException {
    get(name, into.length, GridSink.into(into));
  }

  /** As {@link #get}, but leaves {@code into} as it is where the name is missing. */
  default void getIfPresent(String name, double[] into) throws IOException {
    if (has(name)) {
      get(name, into);
    }
  }
}
