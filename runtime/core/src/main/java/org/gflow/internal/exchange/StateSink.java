package org.gflow.internal.exchange;

import java.io.IOException;

/** Takes the state of a run as named arrays. */
public interface StateSink {
  /** The array is the caller's again once this returns. */
  void put(String name, double[] values) throws IOException;
}
