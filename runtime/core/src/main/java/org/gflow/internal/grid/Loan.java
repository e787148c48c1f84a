package org.gflow.internal.grid;

/** Something that holds borrowed arrays or channels until it is closed. Closing twice does no harm. */
public interface Loan extends AutoCloseable {
  @Override
  void close();
}
