package org.gflow.internal.exchange;

import java.io.IOException;

/** Takes the state of a run as named arrays. */
public interface StateSink {
  /** The values are the caller's again once this returns. */
  void put(String name, GridValues values) throws IOException;

  default void put(String name, double[] values) throws IOException {
    put(name, GridValues.of(values));
  }
}
